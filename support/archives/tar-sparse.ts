/** Sparse files in a tarball, which the tar library would give under another name, as a map followed by pieces. */
import { InputError, quote } from '../errors.js';

const BLOCK_BYTES = 512;
const ZEROS = new Uint8Array(2 ** 16);

export function unreadSparseFile(file: string, path: string): InputError {
  const advice = 'Pack the folder again without --sparse, or as a zip.';
  return new InputError(`The entry ${quote(path)} is a sparse file in a form that is not read. ${advice}`, { file });
}

/** The true name and size of an entry, if its pax header calls it sparse. Version 1.0 is read, which bsdtar writes unasked. */
export function sparseFile(file: string, path: string, header: string): { path: string; size: number } | undefined {
  const fields = new Map([...header.matchAll(/^\d+ GNU\.sparse\.(\w+)=(.*)$/gm)].map(([, key, text]) => [key, text]));
  if (fields.size === 0) return undefined;
  const [name, size = ''] = [fields.get('name'), fields.get('realsize')];
  if (fields.get('major') === '1' && fields.get('minor') === '0' && name && /^\d+$/.test(size))
    return { path: name, size: Number(size) };
  throw unreadSparseFile(file, name ?? path);
}

function* zeros(count: number): Generator<Uint8Array> {
  for (let left = count; left > 0; left -= ZEROS.length) yield ZEROS.subarray(0, left);
}

/** `stored` starts with lines that give the number of pieces, and each one's offset and length. The pieces follow. */
export function* sparseChunks(stored: Buffer, size: number, damaged: () => Error): Generator<Uint8Array> {
  let at = 0;
  function nextNumber(): number {
    const line = /^\d{1,15}\n/.exec(stored.toString('latin1', at, at + 16))?.[0];
    if (line === undefined) throw damaged();
    at += line.length;
    return Number(line);
  }
  const pieces: [offset: number, length: number][] = [];
  for (let left = nextNumber(); left > 0; left--) pieces.push([nextNumber(), nextNumber()]);
  at = Math.ceil(at / BLOCK_BYTES) * BLOCK_BYTES;
  let written = 0;
  for (const [offset, length] of pieces) {
    if (offset < written || offset + length > size || at + length > stored.length) throw damaged();
    yield* zeros(offset - written);
    yield stored.subarray(at, (at += length));
    written = offset + length;
  }
  yield* zeros(size - written);
}
