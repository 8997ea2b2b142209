/** The file system as a sandboxed solver sees it, as arguments for bubblewrap. */
import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin } from '../../support/files.js';
import type { Program } from './sandbox.js';

/** Everything writable lies in one tmpfs, so that one limit covers it and nothing is left on the host. */
export const PATHS = {
  scratch: '/tmp',
  work: '/tmp/itc/work',
  outputFolder: '/tmp/itc/output',
  sharedMemory: '/tmp/itc/shm',
  logs: '/tmp/itc',
  inputFolder: '/input',
  nodeFolder: '/itc/bin',
} as const;

export const SYSTEM_PATH = '/usr/local/bin:/usr/bin:/bin:/usr/sbin:/sbin';

const SYSTEM_FOLDERS = ['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/libx32', '/nix/store'];
/** The parts of /etc that the dynamic linker and language runtimes cannot start without. */
const RUNTIME_SETTINGS =
  /^(alternatives|ld\.so\.(cache|conf)|ld-musl.*|\.?java.*|jvm.*|python.*|pypy.*|perl|R|mono|dotnet|julia|crypto-policies)$/;
const DEVICES = ['null', 'zero', 'full', 'random', 'urandom'];

/** bubblewrap makes missing parents for their owner alone, unless they are asked for by name. */
function bind(source: string, target: string): string[] {
  return ['--dir', dirname(target), '--ro-bind', source, target];
}

function mirror(source: string, target: string): string[] {
  return lstatSync(source).isSymbolicLink()
    ? ['--symlink', readlinkSync(source), target]
    : ['--ro-bind', source, target];
}

/** Those of the `hidden` paths that the system's folders would otherwise show, as under /usr/src. */
function exposed(hidden: readonly string[]): string[] {
  const real = [...new Set(hidden.filter(existsSync).map((path) => realpathSync(path)))];
  const shown = real.filter((path) => SYSTEM_FOLDERS.some((folder) => path !== folder && isWithin(path, folder)));
  return shown.filter((path) => !shown.some((other) => other !== path && isWithin(path, other)));
}

export interface SystemView {
  readonly mounts: readonly string[];
  /** Makes the rest read-only, once the run's own mounts have found their places in it. */
  readonly seal: readonly string[];
}

/** The same for every run. */
export function systemView(hidden: readonly string[]): SystemView {
  const covered = exposed(hidden);
  const folders = covered.filter((path) => statSync(path).isDirectory());
  const settings = readdirSync('/etc').filter((name) => RUNTIME_SETTINGS.test(name));
  // Some builds of Node load a library from beside their own folder.
  const node = realpathSync(process.execPath);
  const nodeLibraries = join(dirname(node), '../lib');
  const linked = existsSync(nodeLibraries) && readdirSync(nodeLibraries).some((name) => name.startsWith('libnode.so'));
  const mounts = [
    ...SYSTEM_FOLDERS.filter(existsSync).flatMap((folder) => mirror(folder, folder)),
    ...['/etc', '/dev', '/var', PATHS.inputFolder].flatMap((folder) => ['--dir', folder]),
    ...settings.flatMap((name) => ['--ro-bind-try', `/etc/${name}`, `/etc/${name}`]),
    ...covered.flatMap((path) => (folders.includes(path) ? ['--tmpfs', path] : ['--ro-bind', '/dev/null', path])),
    ...bind(node, `${PATHS.nodeFolder}/node`),
    ...(linked ? ['--ro-bind', nodeLibraries, join(PATHS.nodeFolder, '../lib')] : []),
    ...['--proc', '/proc'],
    ...DEVICES.flatMap((name) => ['--dev-bind', `/dev/${name}`, `/dev/${name}`]),
    ...['stdin', 'stdout', 'stderr'].flatMap((name, fd) => ['--symlink', `/proc/self/fd/${fd}`, `/dev/${name}`]),
    ...['--symlink', '/proc/self/fd', '/dev/fd'],
    ...['--symlink', PATHS.sharedMemory, '/dev/shm'],
    ...['--symlink', PATHS.scratch, '/var/tmp'],
  ];
  return { mounts, seal: [...folders, '/'].flatMap((path) => ['--remount-ro', path]) };
}

/** What a submission's folder shows of itself. Version control data is neither seen nor hashed. */
export function submissionEntries(dir: string): string[] {
  return readdirSync(dir)
    .filter((name) => name !== '.git')
    .sort();
}

/** `sizeBytes` is undefined for a bubblewrap too old to cap a tmpfs; the watch still holds the limit. */
export function runView({ dir, mounts }: Program, sizeBytes: number | undefined): string[] {
  const writable = [PATHS.work, PATHS.outputFolder, PATHS.sharedMemory];
  const node = realpathSync(process.execPath);
  return [
    ...['--perms', '1777', ...(sizeBytes === undefined ? [] : ['--size', String(sizeBytes)]), '--tmpfs', PATHS.scratch],
    ...writable.flatMap((folder) => ['--perms', '0777', '--dir', folder]),
    ...[...(isWithin(node, '/usr') ? [] : [node]), ...mounts].flatMap((path) => bind(path, path)),
    ...(dir === undefined
      ? []
      : submissionEntries(dir).flatMap((name) => mirror(join(dir, name), join(PATHS.work, name)))),
  ];
}
