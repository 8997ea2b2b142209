import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A file of the built package, by its path below dist/. */
export function distPath(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export function harnessVersion(): string {
  return (JSON.parse(readFileSync(distPath('../package.json'), 'utf8')) as { version: string }).version;
}
