import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { describeError, errorCode, InputError, WorkError } from './errors.js';

type Content = string | Uint8Array;

const STANDARD_STREAMS: Readonly<Record<string, number>> = { '/dev/stdout': 1, '/dev/stderr': 2 };

function writeAll(fd: number, content: Content | Iterable<Content>): void {
  for (const part of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
    const bytes = typeof part === 'string' ? Buffer.from(part) : part;
    for (let written = 0; written < bytes.length;) {
      try {
        written += writeSync(fd, bytes, written);
      } catch (error) {
        // Node makes a standard stream non-blocking when it is a pipe.
        if (errorCode(error) !== 'EAGAIN') throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }
}

function withFile(path: string, mode: number | undefined, use: (fd: number) => void): void {
  const fd = openSync(path, 'w', mode);
  try {
    use(fd);
  } finally {
    closeSync(fd);
  }
}

/** The file that a path leads to, which need not exist yet. Renaming onto a link would replace the link. */
function destination(path: string): string {
  try {
    return destination(resolve(realpathSync(dirname(path)), readlinkSync(path)));
  } catch {
    return path;
  }
}

function replaceFile(path: string, content: Content | Iterable<Content>, mode: number | undefined): void {
  const partial = `${path}.${process.pid}.partial`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    withFile(partial, mode, (fd) => {
      writeAll(fd, content);
      fsyncSync(fd);
    });
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

/**
 * Writes a file so that readers see the old content or all of the new, never a part. It creates the folder, follows
 * links, and keeps a private file private. A device or a pipe is simply written to.
 */
export function writeFileAtomically(path: string, content: Content | Iterable<Content>): void {
  try {
    if (Object.hasOwn(STANDARD_STREAMS, path)) return writeAll(STANDARD_STREAMS[path]!, content);
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) withFile(path, undefined, (fd) => writeAll(fd, content));
    else replaceFile(destination(path), content, existing?.mode);
  } catch (error) {
    if (errorCode(error) === undefined || errorCode(error)?.startsWith('SQLITE')) throw error;
    throw new WorkError(`Cannot write ${path}: ${describeError(error)}. Fix that, or choose another path.`);
  }
}

/** False too where the path cannot be looked at: whoever opens it will say why. */
export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A mistyped output path must not cost a database or a competition file. `start` matches a file of the right kind. */
export function refuseToReplaceOther(path: string, kind: string, start: RegExp): void {
  const head = Buffer.alloc(256);
  try {
    if (Object.hasOwn(STANDARD_STREAMS, path) || !statSync(path).isFile()) return;
    const fd = openSync(path, 'r');
    readSync(fd, head);
    closeSync(fd);
  } catch {
    return;
  }
  const text = head
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '');
  if (text === '' || start.test(text)) return;
  throw new InputError(`This file exists and is not ${kind}, so it is not replaced. Choose another path.`, {
    file: path,
  });
}

/** The absolute path with every link resolved, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    const parent = dirname(resolve(path));
    return parent === resolve(path) ? parent : resolve(realPath(parent), basename(path));
  }
}

/** Whether `path` is `folder` or lies in it. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
