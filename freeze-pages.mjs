// Packs the code with which release 0.2 writes a site's pages, so that `itc verify` can compare them for good.
// Usage: node freeze-pages.mjs FOLDER, where FOLDER is a checkout of that release.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { create } from 'tar';

const release = resolve(process.argv[2]);
const scratch = mkdtempSync(join(tmpdir(), 'itc-freeze-'));
const contents = `
  export { siteFiles } from './results/report/site-files.js';
  export { roundsFiles, roundsOf } from './results/report/pages/rounds.js';
  export { earlierOf } from './results/rounds/earlier.js';`;

buildSync({
  ...{ stdin: { contents, resolveDir: release }, absWorkingDir: release, outfile: join(scratch, '0.2/pages.cjs') },
  ...{ bundle: true, platform: 'node', format: 'cjs', target: 'node20', packages: 'external' },
  define: { 'import.meta.url': 'OWN_URL' },
  banner: { js: "'use strict'; const OWN_URL = require('node:url').pathToFileURL(__filename);" },
});
cpSync(join(release, 'results/report/assets'), join(scratch, '0.2/assets'), { recursive: true });
const file = join(import.meta.dirname, 'runner/verify/released/pages.tar.br');
create({ file, cwd: scratch, brotli: true, portable: true, noMtime: true, sync: true }, ['0.2']);
rmSync(scratch, { recursive: true });
