import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Tests import the source, which finds the built files all the same. */
const IN_DIST = !import.meta.url.endsWith('.ts');

/** A file of the built package, by its path below dist/. */
export function distPath(path: string): string {
  return fileURLToPath(new URL(`../${IN_DIST ? '' : 'dist/'}${path}`, import.meta.url));
}

/** A worker would inherit Node's flags from the program that uses the library, and some keep it from starting. */
export const WORKER_FLAGS: string[] = [];

export function harnessVersion(): string {
  return (JSON.parse(readFileSync(distPath('../package.json'), 'utf8')) as { version: string }).version;
}

let hashes: Record<'scorer' | 'report', string> | undefined;

/** A hash, taken by the build, of the source that reads and scores XHSTT, or of all that goes into a report. */
export function sourceHash(of: 'scorer' | 'report'): string {
  hashes ??= JSON.parse(readFileSync(distPath('source-hashes.json'), 'utf8')) as Record<typeof of, string>;
  return hashes[of];
}
