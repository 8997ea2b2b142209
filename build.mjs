// Builds dist/: the compiled sources, the files they read at run time, and the single-file bundles.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import loadWabt from 'wabt';

process.chdir(import.meta.dirname);

const STAMP = 'dist/.built.json';

const sources = globSync('{support,xhstt,instances,solvers,benchmark,results,runner}/**/*').sort();
const hash = createHash('sha256');
for (const file of [...sources, 'build.mjs', 'tsconfig.json']) hash.update(readFileSync(file));
if (existsSync('package-lock.json')) hash.update(readFileSync('package-lock.json'));
const stamp = { sources, hash: hash.digest('hex') };
const built = existsSync(STAMP) ? JSON.parse(readFileSync(STAMP, 'utf8')) : undefined;
if (process.argv.includes('--if-changed') && isDeepStrictEqual(built, stamp)) process.exit(0);

// What was built from a file that is gone must go too.
const stale = built?.sources.some((file) => !sources.includes(file));
rmSync(stale ? 'dist' : STAMP, { recursive: true, force: true });

const compiled = sources.filter((name) => name.endsWith('.ts'));
await build({
  entryPoints: compiled,
  outbase: '.',
  outdir: 'dist',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
});

// The type checker takes most of the time, and gives only the library's declarations.
const quick = process.argv.includes('--quick');
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
process.exitCode = quick
  ? 0
  : (spawnSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' }).status ?? 1);

for (const file of sources.filter((name) => !name.endsWith('.ts'))) cpSync(file, join('dist', file));

const scorer = sources.filter((name) => /^(xhstt|support\/input)\//.test(name)).map((name) => readFileSync(name));
writeFileSync('dist/xhstt/source-hash.txt', createHash('sha256').update(Buffer.concat(scorer)).digest('hex'));

const unrolled = readFileSync('benchmark/search.wat', 'utf8').replace(
  /\(;for each (\w+) of ([\d ]+);\)([^]*?)\(;end;\)/g,
  (_, name, values, block) => values.replace(/\d+/g, (value) => block.replaceAll(name, value)),
);
const search = (await loadWabt()).parseWat('benchmark/search.wat', unrolled);
writeFileSync('dist/benchmark/search.wasm', search.toBinary({}).buffer);

// Each bundle runs where node_modules is out of sight: in the sandbox, or on a participant's machine.
const { metafile } = await build({
  entryPoints: globSync(['solvers/*/main.ts', 'results/library.ts', 'benchmark/handout-main.ts']),
  outbase: '.',
  outdir: 'dist/bundles',
  outExtension: { '.js': '.mjs' },
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
  metafile: true,
});

function licenceOf(folder) {
  const { name, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const [file] = globSync(`${folder}/LICENSE*`);
  return `${name}: ${file ? readFileSync(file, 'utf8').trim() : `${license} licence, by ${author}`}`;
}

for (const [bundle, { inputs }] of Object.entries(metafile.outputs)) {
  // esbuild turns top-level constants into variables, which V8 cannot fold into the search loop.
  const code = readFileSync(bundle, 'utf8').replace(/^var (?=[A-Z][A-Z_\d]+ = -?[\d.e-]+;$)/gm, 'const ');
  // Bundles are handed on, so each carries the licences of the packages in it.
  const folders = Object.keys(inputs).flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const notices = [...new Set(folders)].map(licenceOf).join('\n\n').replaceAll('\r', '');
  writeFileSync(bundle, notices ? `${code}\n${notices.replace(/^/gm, '// ')}\n` : code);
}

chmodSync('dist/runner/cli/main.js', 0o755);
if (process.exitCode === 0) writeFileSync(STAMP, JSON.stringify(quick ? { sources } : stamp));
