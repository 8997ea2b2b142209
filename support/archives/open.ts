import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../errors.js';
import { checkUnpackedSize, damaged } from '../input/inflate.js';
import { fileSource, wholeSource, type Source } from '../input/source.js';
import type { ArchiveEntry, Stream } from './entry.js';
import { zipEntries } from './zip-entries.js';

const TAR_MARK = { at: 257, text: 'ustar' };

/** Node's own decompressor is several times faster, and accepts the zeros with which BSD tar pads its output. */
async function* gunzipped({ name, bytes }: Source): AsyncGenerator<Uint8Array> {
  const gunzip = createGunzip({ chunkSize: 2 ** 18 });
  // A failure on either side ends the loop below with that error.
  pipeline(Readable.from(bytes()), gunzip, () => undefined);
  let size = 0;
  try {
    for await (const chunk of gunzip as AsyncIterable<Buffer>) {
      checkUnpackedSize(name, (size += chunk.length), gunzip.bytesWritten);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name);
  }
}

async function headOf(chunks: Stream<Uint8Array>): Promise<string> {
  let head = '';
  for await (const chunk of chunks) {
    if ((head += Buffer.from(chunk.subarray(0, 512)).toString('latin1')).length >= 512) break;
  }
  return head;
}

/** The entries of a zip or a tarball, which is known by its content and not by its name. Undefined for any other file. */
export async function openArchive(file: string): Promise<Stream<ArchiveEntry> | undefined> {
  const { source, size } = fileSource(file);
  const head = await headOf(source.bytes());
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06'))
    return zipEntries(file, wholeSource(source, size));
  const plain = head.startsWith('\x1f\x8b') ? () => gunzipped(source) : source.bytes;
  if (!(await headOf(plain())).startsWith(TAR_MARK.text, TAR_MARK.at)) return undefined;
  return (await import('./tar-entries.js')).tarEntries(file, plain());
}
