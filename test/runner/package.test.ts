import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { itc, itcJson, root, writeFiles } from '../support/itc.js';
import { exampleNamed, projectWithPackage } from '../support/packed.js';

const { cwd, installed, manifest, main, run, compile } = projectWithPackage();
const options = { cwd, main };

test('the tarball, with only its declared dependencies, runs the sample competition and its report', async () => {
  expect((await itc(['--version'], options)).stdout).toBe(`${manifest.version}\n`);
  expect(existsSync(join(installed, manifest.types))).toBe(true);
  for (const args of [
    ['init', 'cup'],
    ['init', 'mine', '--solver'],
  ])
    expect((await itc(args, options)).code).toBe(0);
  const { standings } = await itcJson(['run', 'cup'], options);
  expect(Object.fromEntries(standings.map(({ solver, cases }) => [solver, cases]))).toEqual({
    anneal: 6,
    'late-acceptance': 4,
    greedy: 6,
    random: 6,
  });
  expect((await itcJson(['results', 'cup'], options)).map(({ solution }) => solution)).toEqual(Array(24).fill('valid'));
  expect((await itc(['report', 'cup', '--out', 'site'], options)).code).toBe(0);
  expect((await itcJson(['rank', 'site/archive.xml.gz'], options)).standings).toEqual(standings);
});

test("the manual's experiment compiles under strict TypeScript, and runs", async () => {
  const example = exampleNamed('experiment.ts');
  expect(example.trim().split('\n').length).toBeLessThanOrEqual(22);
  writeFiles(cwd, { 'experiment.ts': example });
  mkdirSync(join(cwd, 'instances'));
  copyFileSync(join(root, 'instances/samples/small.xml'), join(cwd, 'instances/small.xml'));
  expect(compile('experiment.ts')).toEqual({ status: 0, output: '' });
  expect(run(process.execPath, ['experiment.js'])).toEqual({
    status: 0,
    output: expect.stringMatching(/^1\. anneal\n2\. greedy [^]*\n(SampleSmall \d+\n){2}/),
  });
  expect((await itc(['verify', 'site'], options)).code).toBe(0);
});

test('the types refuse a misspelt setting, and a field that a result may lack', () => {
  writeFiles(cwd, {
    'wrong.ts': `import { readResults } from 'itc-harness/competition';
      const [row] = await readResults({ folder: '.', settings: { instances: 'a.xml', timelimit: 3 } });
      row.objective.toFixed();`,
  });
  expect(compile('--noEmit', '--skipLibCheck', 'wrong.ts').output).toMatch(
    /'timelimit' does not exist[^]*'row.objective' is possibly 'null'/,
  );
});

test('within a project, init points editors to the schemas by a relative path', async () => {
  await itc(['init', 'with space/cup'], options);
  await itc(['init', 'with space/mine', '--language', 'python'], options);
  const titles = ['cup/competition.yaml', 'mine/solver.yaml'].map((name) => {
    const file = join(cwd, 'with space', name);
    const [, way] = /^# yaml-language-server: \$schema=(\.\.\/\S+)\n/.exec(readFileSync(file, 'utf8'));
    return JSON.parse(readFileSync(join(dirname(file), way), 'utf8')).title;
  });
  expect(titles).toEqual(['An itc-harness competition', "A submission's solver.yaml"]);
});
