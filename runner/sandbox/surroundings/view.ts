/** The file system as a sandboxed solver sees it, as arguments for bubblewrap. */
import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin } from '../../../support/files.js';
import type { Program } from '../sandbox.js';

/** These lie in one tmpfs, the root, so that files can be renamed between them and nothing is left on the host. */
export const PATHS = {
  temporary: '/tmp',
  /** Not under the temporary folder, which a solver may clear. */
  run: '/itc',
  /** A link to that, since settings written for version 0.1 may name /tmp/itc/work. */
  formerRun: '/tmp/itc',
  work: '/itc/work',
  outputFolder: '/itc/output',
  logs: '/itc/logs',
  inputFolder: '/input',
  nodeFolder: '/itc/bin',
} as const;

/** A tmpfs of its own. */
export const SHARED_MEMORY = '/dev/shm';

export const SYSTEM_PATH = '/usr/local/bin:/usr/bin:/bin:/usr/sbin:/sbin';

const SYSTEM_FOLDERS = ['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/libx32', '/nix/store'];
/** The parts of /etc that the dynamic linker and language runtimes cannot start without. */
const RUNTIME_SETTINGS =
  /^(alternatives|ld\.so\.(cache|conf)|ld-musl.*|\.?java.*|jvm.*|python.*|pypy.*|perl|R|mono|dotnet|julia|crypto-policies)$/;

/** bubblewrap makes missing parents for their owner alone, unless they are asked for by name. */
function bind(source: string, target: string): string[] {
  return ['--dir', dirname(target), '--ro-bind', source, target];
}

function mirror(path: string): string[] {
  return lstatSync(path).isSymbolicLink() ? ['--symlink', readlinkSync(path), path] : ['--ro-bind', path, path];
}

function cover(path: string, isFolder: boolean): string[] {
  return isFolder ? ['--tmpfs', path] : ['--ro-bind', '/dev/null', path];
}

/** Those of the `hidden` paths that the system's folders would otherwise show, as under /usr/src. */
function exposed(hidden: readonly string[]): string[] {
  const real = [...new Set(hidden.filter(existsSync).map((path) => realpathSync(path)))];
  const shown = real.filter((path) => SYSTEM_FOLDERS.some((folder) => path !== folder && isWithin(path, folder)));
  return shown.filter((path) => !shown.some((other) => other !== path && isWithin(path, other)));
}

function nodeView(covered: readonly string[]): string[] {
  const node = realpathSync(process.execPath);
  // Some builds of Node load a library from beside their own folder.
  const libraries = join(dirname(node), '../lib');
  const linked = existsSync(libraries) && readdirSync(libraries).some((name) => name.startsWith('libnode.so'));
  const isShown = (path: string): boolean => isWithin(path, '/usr') && !covered.some((one) => isWithin(path, one));
  return [
    ...[node, ...(linked ? [libraries] : [])].flatMap((path) => (isShown(path) ? [] : bind(path, path))),
    ...['--dir', PATHS.nodeFolder, '--symlink', node, `${PATHS.nodeFolder}/node`],
  ];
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
  const mounts = [
    ...SYSTEM_FOLDERS.filter(existsSync).flatMap(mirror),
    ...['/etc', '/var', PATHS.temporary, PATHS.run, PATHS.logs, PATHS.inputFolder].flatMap((folder) => [
      '--dir',
      folder,
    ]),
    ...settings.flatMap((name) => ['--ro-bind-try', `/etc/${name}`, `/etc/${name}`]),
    ...covered.flatMap((path) => cover(path, folders.includes(path))),
    ...nodeView(covered),
    ...['--proc', '/proc', '--dev', '/dev'],
    ...['--symlink', PATHS.temporary, '/var/tmp'],
    ...['--symlink', PATHS.run, PATHS.formerRun],
  ];
  // Through a writable /proc, a solver could change the memory of its supervisor.
  return { mounts, seal: [...folders, '/dev', '/proc'].flatMap((path) => ['--remount-ro', path]) };
}

/** What a submission's folder shows of itself. Version control data is neither seen nor hashed. */
export function submissionEntries(dir: string): string[] {
  return readdirSync(dir)
    .filter((name) => name !== '.git')
    .sort();
}

/** `sizeBytes` is undefined for a bubblewrap that cannot cap a tmpfs; the watch still holds the limit. */
export function tmpfs(path: string, sizeBytes: number | undefined): string[] {
  return [...(sizeBytes === undefined ? [] : ['--size', String(sizeBytes)]), '--tmpfs', path];
}

export function mountsView({ mounts }: Program): string[] {
  return mounts.flatMap((path) => bind(path, path));
}
