import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, itc, itcJson, root } from '../support/itc.js';

// The declared dependencies are linked and not downloaded, so anything else that the package needs is missing.
test('the tarball, with only its declared dependencies, runs the sample competition and its report', async () => {
  const cwd = folderWith();
  const [{ filename }] = JSON.parse(
    execFileSync('npm', ['pack', '--ignore-scripts', '--json', '--pack-destination', cwd], {
      cwd: root,
      stdio: 'pipe',
    }),
  );
  execFileSync('tar', ['xzf', filename], { cwd });
  const manifest = JSON.parse(readFileSync(join(cwd, 'package/package.json'), 'utf8'));
  mkdirSync(join(cwd, 'node_modules/@types'), { recursive: true });
  for (const name of Object.keys(manifest.dependencies))
    symlinkSync(join(root, 'node_modules', name), join(cwd, 'node_modules', name));
  const options = { cwd, main: join(cwd, 'package', manifest.bin.itc) };

  expect((await itc(['--version'], options)).stdout).toBe(`${manifest.version}\n`);
  expect(existsSync(join(cwd, 'package', manifest.types))).toBe(true);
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
