/** Gives a run its own copy of an input that is a folder. */
import { chmodSync, mkdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { InputFile } from '../sandbox.js';
import { writeBytes } from './bytes.js';
import { PAGE_BYTES } from './footprint.js';

/** The most bytes of memory that the copy takes. */
export function inputFootprint(files: readonly InputFile[]): number {
  return files.reduce((sum, { bytes }) => sum + bytes.length + PAGE_BYTES, 0);
}

/** `target` must be new. Every mode is set outright, whatever the harness's umask. */
export function writeInputFolder(target: string, files: readonly InputFile[], access: 'read' | 'write'): void {
  const folders = new Set<string>();
  function makeFolder(path: string): void {
    if (folders.has(path)) return;
    if (path !== '.') makeFolder(posix.dirname(path));
    mkdirSync(join(target, path));
    folders.add(path);
  }
  const owner = access === 'write' ? 0o200 : 0;
  makeFolder('.');
  for (const { path, bytes } of files) {
    makeFolder(posix.dirname(path));
    writeBytes(join(target, path), bytes);
    chmodSync(join(target, path), 0o444 | owner);
  }
  for (const path of folders) chmodSync(join(target, path), 0o555 | owner);
}
