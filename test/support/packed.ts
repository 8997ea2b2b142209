/** The package as a user installs it. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, root } from './itc.js';

/** The declared dependencies are linked and not downloaded, so anything else that the package needs is missing. */
export function projectWithPackage() {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }' });
  const installed = join(cwd, 'node_modules/itc-harness');
  const pack = ['pack', '--ignore-scripts', '--json', '--pack-destination', cwd];
  const [{ filename }] = JSON.parse(execFileSync('npm', pack, { cwd: root, stdio: 'pipe' }));
  execFileSync('tar', ['xzf', filename], { cwd });
  mkdirSync(join(cwd, 'node_modules/@types'), { recursive: true });
  renameSync(join(cwd, 'package'), installed);
  const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  // SQLite's types depend on Node's.
  for (const name of [...Object.keys(manifest.dependencies), '@types/node'])
    symlinkSync(join(root, 'node_modules', name), join(cwd, 'node_modules', name));

  function run(program, args) {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
    return { status, output: stdout + stderr };
  }
  const tool = (name, args) => run(join(root, 'node_modules/.bin', name), args);
  const compile = (...args) =>
    tool('tsc', ['--strict', '--module', 'nodenext', '--target', 'es2023', '--types', 'node', ...args]);
  return { cwd, installed, manifest, main: join(installed, manifest.bin.itc), run, tool, compile };
}

/** The program that the library's page says to save under that name. */
export function exampleNamed(name) {
  const page = readFileSync(join(root, 'docs/library.md'), 'utf8');
  return /```ts\n([^]*?)```/.exec(page.slice(page.indexOf(`Save this as \`${name}\``)))[1];
}
