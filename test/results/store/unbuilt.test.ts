import { execSync } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { competitionWith, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson, root, writeFiles } from '../../support/itc.js';

/** An installation whose install scripts have not run. SQLite's own copies what it would take minutes to compile. */
function unbuiltInstallation() {
  const folder = join(folderWith(), "it's here");
  const [from, to] = [root, folder].map((place) => join(place, 'node_modules'));
  const install = `cp -r '${from}/better-sqlite3/build/Release/better_sqlite3.node' build/`;
  writeFiles(join(to, 'better-sqlite3'), {
    'package.json': JSON.stringify({ name: 'better-sqlite3', main: 'lib/index.js', scripts: { install } }),
    'build/.keep': '',
  });
  for (const path of ['package.json', 'dist', 'node_modules/better-sqlite3/lib'])
    cpSync(join(root, path), join(folder, path), { recursive: true });
  for (const name of readdirSync(from).filter((one) => one !== 'better-sqlite3'))
    symlinkSync(join(from, name), join(to, name));
  return join(folder, 'dist/runner/cli/main.js');
}

test('where npm runs no install scripts, the advice builds SQLite from any folder, and the doctor gives it too', async () => {
  const options = {
    main: unbuiltInstallation(),
    cwd: competitionWith({ solvers: [shell('a', '')] }),
    env: { npm_config_ignore_scripts: 'true' },
  };
  const { code, stderr } = await itc(['status'], options);
  expect([code, stderr]).toEqual([1, expect.stringContaining('SQLite is not built')]);
  const advice = /Run: (.*)/.exec(stderr)[1];
  const finding = (await itcJson(['doctor'], options)).find(({ check }) => check === 'locks');
  expect(finding).toMatchObject({ status: 'fail', message: expect.stringContaining(advice) });

  execSync(advice, { cwd: options.cwd, env: { ...process.env, ...options.env }, stdio: 'pipe' });
  expect((await itc(['status'], options)).code).toBe(0);
});
