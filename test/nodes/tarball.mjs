// Packs one tarball, and has each supported Node install it and run the sample competition. It needs npm's registry, a
// sandbox, and what compiles SQLite. Usage: node test/nodes/tarball.mjs [VERSION...]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';

const VERSIONS = process.argv.length > 2 ? process.argv.slice(2) : ['20.19.0', '20.20', '22', '24'];
const NODE_PACKAGE = `node-linux-${process.arch}`;
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'itc-harness-tests');

const run = (program, args, options) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', ...options });

function project(name) {
  const folder = join(CACHE, name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ allowScripts: { 'better-sqlite3': true } }));
  return folder;
}

/** The environment in which `node` is that version, and addons are compiled against its own headers. */
function environmentOf(version) {
  const cwd = project(`node-${version}`);
  run('npm', ['install', '--no-save', '--ignore-scripts', `${NODE_PACKAGE}@${version}`], { cwd });
  const home = join(cwd, 'node_modules', NODE_PACKAGE);
  return {
    ...process.env,
    PATH: `${join(home, 'bin')}:${process.env.PATH}`,
    npm_config_nodedir: home,
    npm_config_build_from_source: 'true',
    // Unoptimized, SQLite compiles several times sooner.
    ...{ CFLAGS: '-O0', CXXFLAGS: '-O0' },
  };
}

/** There is one project for each ABI, which is kept, so that SQLite is compiled only the first time. */
function install(tarball, env) {
  const cwd = project(`abi-${run('node', ['-p', 'process.versions.modules'], { env }).trim()}`);
  rmSync(join(cwd, 'node_modules/itc-harness'), { recursive: true, force: true });
  run('npm', ['install', '--no-save', tarball], { cwd, env });
  return join(cwd, 'node_modules/.bin/itc');
}

function runSample(command, options) {
  const itc = (...args) => run(command, args, options);
  itc('init', 'cup');
  itc('run', 'cup');
  const results = JSON.parse(itc('results', 'cup', '--format', 'json'));
  assert.deepEqual(
    results.map(({ solution }) => solution),
    Array(24).fill('valid'),
  );
  itc('report', 'cup', '--out', 'site');
  itc('verify', 'site');
}

const scratch = mkdtempSync(join(tmpdir(), 'itc-nodes-'));
try {
  run('npm', ['pack', '--pack-destination', scratch], { cwd: join(import.meta.dirname, '../..') });
  const tarball = join(scratch, readdirSync(scratch)[0]);
  console.log(`Packed under Node ${process.version}.`);
  for (const version of VERSIONS) {
    const env = environmentOf(version);
    runSample(install(tarball, env), { cwd: mkdtempSync(join(scratch, 'run-')), env });
    console.log(`Node ${run('node', ['--version'], { env }).trim()}: 24 valid runs, and a site that verifies.`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
