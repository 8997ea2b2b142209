/** Keeps track of the folder for a run's output, which the solver may remove, remake, or replace with a link. */
import { closeSync, constants, lstatSync, openSync, watch, type FSWatcher } from 'node:fs';
import { join } from 'node:path';

const O_PATH = 0o10000000;
/** Nothing is ever found here. */
const NOWHERE = '/dev/null/nowhere';

/** Holds on to a folder, whatever becomes of its name and its permissions. */
export function holdFolder(path: string): number {
  return openSync(path, O_PATH | constants.O_DIRECTORY | constants.O_NOFOLLOW);
}

export const heldPath = (fd: number): string => `/proc/self/fd/${fd}`;

/** Undefined if the folder has gone again, or the host has no watches left. */
function tryWatch(folder: string, onChange: () => void): FSWatcher | undefined {
  try {
    return watch(folder, { persistent: false }, () => onChange()).on('error', () => undefined);
  } catch {
    return undefined;
  }
}

export class OutputFolder {
  private current: { inode: number; fd: number | undefined; path: string } | undefined;
  private onChange: (() => void) | undefined;
  private watcher: FSWatcher | undefined;
  private parentWatcher: FSWatcher | undefined;
  private closed = false;

  /** The solver must be unable to redirect `parent`. */
  constructor(
    private readonly parent: string,
    private readonly folderName: string,
    private readonly fileName: string,
  ) {}

  get filePath(): string {
    this.follow();
    return join(this.current?.path ?? NOWHERE, this.fileName);
  }

  /** Gives a function that ends the watch. */
  watch(onChange: () => void): () => void {
    if (this.closed) return () => undefined;
    this.unwatch();
    this.onChange = onChange;
    this.parentWatcher = tryWatch(this.parent, () => (this.follow(), onChange()));
    this.release();
    this.follow();
    return () => this.unwatch();
  }

  close(): void {
    this.closed = true;
    this.unwatch();
    this.release();
  }

  private unwatch(): void {
    for (const watcher of [this.parentWatcher, this.watcher]) watcher?.close();
    this.onChange = this.parentWatcher = this.watcher = undefined;
  }

  private follow(): void {
    if (this.closed) return;
    const named = join(this.parent, this.folderName);
    try {
      const inode = lstatSync(named).ino;
      if (inode === this.current?.inode) return;
      this.release();
      // Only Linux can hold a folder like this, and only Linux has a sandbox to be led out of.
      const fd = process.platform === 'linux' ? holdFolder(named) : undefined;
      this.current = { inode, fd, path: fd === undefined ? named : heldPath(fd) };
      if (this.onChange) this.watcher = tryWatch(this.current.path, this.onChange);
    } catch {
      this.release();
    }
  }

  private release(): void {
    this.watcher?.close();
    if (this.current?.fd !== undefined) closeSync(this.current.fd);
    this.current = this.watcher = undefined;
  }
}
