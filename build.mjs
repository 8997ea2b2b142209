// Builds dist/: the compiled sources, the files they read at run time, and the single-file bundles.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import loadWabt from 'wabt';

process.chdir(import.meta.dirname);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
process.exitCode = spawnSync(process.execPath, [tsc], { stdio: 'inherit' }).status ?? 1;

for (const file of globSync('{xhstt,instances,solvers,benchmark,results,runner}/**/*', { ignore: '**/*.ts' })) {
  cpSync(file, join('dist', file));
}

const search = (await loadWabt()).parseWat('benchmark/search.wat', readFileSync('benchmark/search.wat', 'utf8'));
writeFileSync('dist/benchmark/search.wasm', search.toBinary({}).buffer);

// Each bundle runs where node_modules is out of sight: in the sandbox, or on a participant's machine.
await build({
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
});

chmodSync('dist/runner/cli/main.js', 0o755);
