import { basename } from 'node:path';
import { Gzip, zipSync } from 'fflate';
import { refuseToReplaceOther, writeFileAtomically } from '../../support/files.js';

function* gzipped(parts: Iterable<string>): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const gzip = new Gzip({ mtime: 0 }, (chunk) => ready.push(chunk));
  for (const part of parts) {
    gzip.push(Buffer.from(part));
    yield* ready.splice(0);
  }
  gzip.push(new Uint8Array(), true);
  yield* ready;
}

/** Writes an archive atomically, packed if the name ends in .gz or .zip. */
export function writeArchiveFile(path: string, parts: Iterable<string>): void {
  refuseToReplaceOther(path, 'an archive', /^(<|PK|.\x8b)/);
  if (!/\.zip$/i.test(path)) return writeFileAtomically(path, /\.gz$/i.test(path) ? gzipped(parts) : parts);
  const xml = Buffer.concat(Array.from(parts, (part) => Buffer.from(part)));
  writeFileAtomically(path, zipSync({ [basename(path).replace(/(\.xml)?\.zip$/i, '.xml')]: xml }));
}
