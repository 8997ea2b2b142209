import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

const ENDINGS = process.platform === 'win32' ? ['', '.exe', '.com'] : [''];

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findProgram(name: string, searchPath = process.env.PATH ?? ''): string | undefined {
  const folders = searchPath.split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => ENDINGS.map((ending) => resolve(folder, name + ending))).find(isExecutable);
}
