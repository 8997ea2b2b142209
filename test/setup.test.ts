import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, itc, root } from './support/itc.js';

/** A checkout whose SQLite loads only once the stand-in for npm has run `rebuild`. */
function setUp(rebuild) {
  const folder = folderWith({
    'setup.mjs': readFileSync(join(root, 'setup.mjs')),
    'build.mjs': 'console.log("built")',
    'package-lock.json': '{ "packages": {} }',
    'node_modules/better-sqlite3/index.js': 'throw new Error("GLIBC_2.29 not found")',
    'bin/bwrap': '#!/bin/sh\n',
    'bin/npm': `#!/bin/sh\n${rebuild}`,
  });
  return itc([], { main: join(folder, 'setup.mjs'), env: { PATH: join(folder, 'bin') } });
}

test('set-up stops and says why when SQLite does not load after its rebuild', async () => {
  const stderr = expect.stringMatching(/still does not load.*\nGLIBC_2.29 not found\n.*--build-from-source/);
  expect(await setUp('')).toEqual({ code: 1, stdout: '', stderr });
});

test('set-up goes on when the rebuild helps', async () => {
  const result = await setUp('echo "module.exports = class {}" > node_modules/better-sqlite3/index.js');
  expect(result).toMatchObject({ code: 0, stdout: 'built\n' });
});
