// Builds dist/: the compiled sources, the files they read at run time, and the single-file bundles.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'esbuild';
import { extract } from 'tar';
import { globSync } from 'tinyglobby';
import loadWabt from 'wabt';

process.chdir(import.meta.dirname);

const STAMP = 'dist/.built.json';

/** A pattern that has stopped matching would cost speed or correctness without a word, so it stops the build. */
function rewrite(name, text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`${name} no longer matches ${pattern}. Correct build.mjs.`);
  return text.replace(pattern, replacement);
}

const sources = globSync('{support,xhstt,instances,solvers,benchmark,results,runner}/**/*').sort();
const hash = createHash('sha256');
for (const file of [...sources, 'build.mjs', 'tsconfig.json']) hash.update(readFileSync(file));
// The command's saved bytecode fits one release of Node.
hash.update(process.version);
if (existsSync('package-lock.json')) hash.update(readFileSync('package-lock.json'));
const stamp = { sources, hash: hash.digest('hex') };
const built = existsSync(STAMP) ? JSON.parse(readFileSync(STAMP, 'utf8')) : undefined;
if (process.argv.includes('--if-changed') && isDeepStrictEqual(built, stamp)) process.exit(0);

// What was built from a file that is gone must go too.
const stale = built?.sources.some((file) => !sources.includes(file));
rmSync(stale ? 'dist' : STAMP, { recursive: true, force: true });

rmSync('dist/runner/cli', { recursive: true, force: true });
const compiled = sources.filter((name) => name.endsWith('.ts') && !name.startsWith('runner/cli/'));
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

/** What earlier releases built, and where it is unpacked. */
const RELEASED = {
  'solvers/released-bundles.tar.br': 'dist/bundles/released',
  'runner/verify/released/pages.tar.br': 'dist/bundles/pages',
};
for (const file of sources.filter((name) => !name.endsWith('.ts') && !(name in RELEASED)))
  cpSync(file, join('dist', file));

for (const [file, cwd] of Object.entries(RELEASED)) {
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  extract({ file, cwd, sync: true, preserveOwner: false });
}

const { jsonSchemas } = await import('./dist/runner/competition/json-schemas.js');
mkdirSync('dist/schemas', { recursive: true });
for (const [name, schema] of Object.entries(jsonSchemas()))
  writeFileSync(join('dist/schemas', name), `${JSON.stringify(schema, null, 2)}\n`);

function hashOfFolders(...folders) {
  const files = sources.filter((name) => folders.some((folder) => name.startsWith(`${folder}/`)));
  return createHash('sha256')
    .update(Buffer.concat(files.map((name) => readFileSync(name))))
    .digest('hex');
}

const hashes = {
  scorer: hashOfFolders('support/input', 'xhstt'),
  report: hashOfFolders('support', 'xhstt', 'results'),
};
writeFileSync('dist/source-hashes.json', JSON.stringify(hashes));

const unrolled = rewrite(
  'benchmark/search.wat',
  readFileSync('benchmark/search.wat', 'utf8'),
  /\(;for each (\w+) of ([\d ]+);\)([^]*?)\(;end;\)/g,
  (_, name, values, block) => values.replace(/\d+/g, (value) => block.replaceAll(name, value)),
);
const search = (await loadWabt()).parseWat('benchmark/search.wat', unrolled);
writeFileSync('dist/benchmark/search.wasm', search.toBinary({}).buffer);

function licenceOf(folder) {
  const { name, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const [file] = globSync(`${folder}/LICENSE*`, { caseSensitiveMatch: false });
  return `${name}: ${file ? readFileSync(file, 'utf8').trim() : `${license} licence, by ${author}`}`;
}

/** Bundles are handed on, so each carries the licences of the packages in it. */
async function bundle(options, finish) {
  const { metafile } = await build({
    ...{ bundle: true, platform: 'node', target: 'node20', mainFields: ['module', 'main'] },
    ...{ logLevel: 'warning', metafile: true, ...options },
  });
  for (const [file, { inputs }] of Object.entries(metafile.outputs)) {
    const code = finish(file, readFileSync(file, 'utf8'));
    const folders = Object.keys(inputs).flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
    const notices = [...new Set(folders)].map(licenceOf).join('\n\n').replaceAll('\r', '');
    writeFileSync(file, notices ? `${code}\n${notices.replace(/^/gm, '// ')}\n` : code);
  }
}

// Each of these runs where node_modules is out of sight: in the sandbox, or on a participant's machine.
await bundle(
  {
    entryPoints: globSync(['solvers/*/main.ts', 'results/library.ts', 'benchmark/handout-main.ts']),
    ...{ outbase: '.', outdir: 'dist/bundles', outExtension: { '.js': '.mjs' }, format: 'esm' },
  },
  // esbuild turns top-level constants into variables, which V8 cannot fold into the search loop.
  (file, code) => rewrite(file, code, /^var (?=[A-Z][A-Z_\d]+ = -?[\d.e-]+;$)/gm, 'const '),
);

/** In the command's bundle, each module still finds its files from the place that it would have in dist/. */
const ownPlaces = {
  name: 'own-places',
  setup({ onLoad }) {
    onLoad({ filter: /\.(ts|m?js)$/ }, ({ path }) => {
      const text = readFileSync(path, 'utf8');
      if (!text.includes('import.meta.url')) return undefined;
      const place = JSON.stringify(`/${relative('.', path).replace(/\.ts$/, '.js')}`);
      const url = `(DIST_URL + ${place})`;
      return { contents: text.replaceAll('import.meta.url', url), loader: path.endsWith('.ts') ? 'ts' : 'js' };
    });
  },
};

/** yargs lays out a command's help at every call, with a measure for emoji that is slow to load. Ours is ASCII. */
const plainHelp = {
  name: 'plain-help',
  setup({ onResolve, onLoad, onEnd }) {
    let replaced = false;
    onResolve({ filter: /^string-width$/ }, ({ importer }) =>
      /node_modules.(yargs|cliui|wrap-ansi)\b/.test(importer) ? { path: 'width', namespace: 'plain-help' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'plain-help' }, () => {
      replaced = true;
      return { contents: 'export default (text) => text.length;' };
    });
    onEnd(() => (replaced ? {} : { errors: [{ text: 'yargs no longer imports string-width. Correct build.mjs.' }] }));
  },
};

await bundle(
  {
    ...{ entryPoints: ['runner/cli/command-line.ts'], outfile: 'dist/runner/cli/command-line.cjs', format: 'cjs' },
    // These are native, start workers from their own files, or are large and seldom needed.
    external: ['better-sqlite3', 'piscina', 'tar', 'undici', 'papaparse'],
    supported: { 'dynamic-import': false },
    // yargs has it for configuration files, which the command does not use.
    define: { 'import.meta.resolve': 'require.resolve' },
    logOverride: { 'empty-import-meta': 'error' },
    plugins: [plainHelp, ownPlaces],
    minifyWhitespace: true,
    lineLimit: 200,
  },
  // esbuild leaves other characters than ASCII only in comments and patterns, where an escape means the same.
  (_, code) =>
    `(function (require, DIST_URL) {${code.replace(/[^\0-\x7f]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`)}})`,
);
const MAIN = 'dist/runner/cli/main.js';
await build({
  ...{ entryPoints: ['runner/cli/main.ts'], outfile: MAIN, bundle: true },
  ...{ format: 'cjs', platform: 'node', target: 'node20' },
});
writeFileSync('dist/runner/cli/package.json', '{ "type": "commonjs" }\n');
chmodSync(MAIN, 0o755);

const scratch = mkdtempSync(join(tmpdir(), 'itc-build-'));
for (const args of [
  ['init', scratch],
  ['leaderboard', scratch],
  ['evaluate', 'instances/samples/small.xml'],
].slice(quick ? 2 : 0)) {
  spawnSync(process.execPath, [MAIN, ...args], { env: { ...process.env, ITC_SAVE_BYTECODE: '1' } });
}
rmSync(scratch, { recursive: true });

if (process.exitCode === 0) writeFileSync(STAMP, JSON.stringify(quick ? { sources } : stamp));
