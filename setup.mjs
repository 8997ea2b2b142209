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

/** Why SQLite does not load, if it does not. */
function sqliteFault() {
  const script = `try { new (require('better-sqlite3'))(':memory:'); } catch (error) { console.log(error.message); process.exit(1); }`;
  const { status, signal, stdout } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
  return status === 0 ? undefined : stdout?.trim() || `Loading it ended Node with ${signal ?? `exit code ${status}`}.`;
}

function provideSqlite() {
  if (!sqliteFault()) return;
  console.error('Building SQLite for this version of Node.');
  npm('rebuild', 'better-sqlite3');
  const fault = sqliteFault();
  if (!fault) return;
  console.error(
    `SQLite still does not load in Node ${process.version} (${process.execPath}):\n${fault}\n` +
      'Check that npm runs this same Node, and that "npm config get ignore-scripts" is false. Then compile it here, with ' +
      'Python, make and a C++20 compiler at hand: npm rebuild better-sqlite3 --build-from-source',
  );
  process.exit(1);
}

provideBubblewrap();
if (!packagesAreCurrent()) {
  console.error('Installing packages. Where SQLite has to be compiled, this takes a few minutes.');
  npm('ci', '--include=dev');
}
provideSqlite();
must(process.execPath, ['build.mjs', '--if-changed']);
