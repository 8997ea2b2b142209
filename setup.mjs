// Installs and builds whatever is missing, and nothing that is not. It runs on a fresh clone, with only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

process.chdir(import.meta.dirname);

function succeeds(command, args, options = {}) {
  return spawnSync(command, args, { stdio: 'ignore', ...options }).status === 0;
}

function must(command, args, options = {}) {
  if (!succeeds(command, args, { stdio: 'inherit', ...options })) process.exit(1);
}

function npm(...args) {
  must('npm', args, { shell: process.platform === 'win32' });
}

function packagesAreCurrent() {
  const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {});
  const installed = read('node_modules/.package-lock.json');
  return Object.entries(read('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

function provideBubblewrap() {
  if (process.platform !== 'linux' || succeeds('bwrap', ['--version'])) return;
  if (process.getuid() === 0 && succeeds('apt-get', ['--version'])) {
    console.error('Installing bubblewrap, the sandbox.');
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    const install = () => succeeds('apt-get', ['install', '-y', 'bubblewrap'], { env });
    if (install() || (succeeds('apt-get', ['update']) && install())) return;
  }
  const managers = { dnf: 'dnf install', pacman: 'pacman -S', zypper: 'zypper install', apk: 'apk add' };
  const manager = Object.keys(managers).find((name) => succeeds(name, ['--version']));
  console.error(
    `bubblewrap, the sandbox, is missing. Install it: sudo ${managers[manager] ?? 'apt-get install'} bubblewrap`,
  );
}

provideBubblewrap();
if (!packagesAreCurrent()) {
  console.error('Installing packages. Where SQLite has to be compiled, this takes a few minutes.');
  npm('ci', '--include=dev');
}
if (!succeeds(process.execPath, ['-e', "new (require('better-sqlite3'))(':memory:')"])) {
  console.error('Building SQLite for this version of Node.');
  npm('rebuild', 'better-sqlite3');
}
must(process.execPath, ['build.mjs', '--if-changed']);
