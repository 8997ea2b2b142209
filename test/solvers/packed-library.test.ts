import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { greedy } from '../../solvers/library.js';
import { compareCosts } from '../../support/cost.js';
import { readInstance } from '../../xhstt/read/archive.js';
import { itc, root, writeFiles } from '../support/itc.js';
import { exampleNamed, projectWithPackage } from '../support/packed.js';
import { sample } from './archives.js';

const example = exampleNamed('threshold.ts');
const { cwd, main, run, tool, compile } = projectWithPackage();
const typeCheck = (...files) => compile('--noEmit', ...files);

test("a participant's solver type-checks, and once bundled passes itc check and improves on its start", async () => {
  writeFiles(cwd, { 'threshold.ts': example, 'entry/solver.yaml': 'command: [node, solver.mjs]' });
  expect(typeCheck('threshold.ts')).toEqual({ status: 0, output: '' });
  const bundle = ['threshold.ts', '--bundle', '--platform=node', '--format=esm', '--outfile=entry/solver.mjs'];
  expect(tool('esbuild', bundle).status).toBe(0);

  const check = ['check', 'entry', '--instances', sample('small'), '--time-limit', '2', '--format', 'json'];
  const { code, stdout, stderr } = await itc(check, { cwd, main });
  expect(code, stdout + stderr).toBe(0);
  const { message } = JSON.parse(stdout).find((finding) => finding.check === 'solution');
  const [infeasibility, objective] = /(\d+)\/(\d+) on/.exec(message).slice(1).map(Number);
  const seed = Number(/seed (\d+)/.exec(stderr)[1]);
  const start = greedy.start({ instance: readInstance(sample('small')), seconds: 2, seed });
  expect(compareCosts({ infeasibility, objective }, start.cost)).toBeLessThan(0);
});

test('a copy of a bundled solver needs nothing but the two entry points', () => {
  const copies = ['anneal', 'late-acceptance', 'greedy', 'random'].map((name) => [
    `copies/${name}.ts`,
    readFileSync(join(root, 'solvers', name, 'solver.ts'), 'utf8')
      .replace(/from '\.\.\/\.\.\/.*'/g, "from 'itc-harness'")
      .replace(/from '\..*'/g, "from 'itc-harness/solver'"),
  ]);
  writeFiles(cwd, Object.fromEntries(copies));
  expect(typeCheck('--skipLibCheck', ...copies.map(([file]) => file))).toEqual({ status: 0, output: '' });
});

test('importing the library and running a solver in process prints nothing, hears no signal and loads no native module', () => {
  const script = `
    import { readInstance } from 'itc-harness';
    const heard = [];
    process.on('newListener', (name) => heard.push(name));
    process.dlopen = (_, file) => heard.push(file);
    const { anneal, runInProcess } = await import('itc-harness/solver');
    await runInProcess(anneal, { instance: readInstance(process.argv[1]), seconds: 1, seed: 1, rounds: 2 });
    console.log(JSON.stringify(heard));`;
  expect(run(process.execPath, ['--input-type=module', '-e', script, sample('small')])).toEqual({
    status: 0,
    output: '[]\n',
  });
});
