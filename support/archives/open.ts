import { gunzipChunks } from '../input/inflate.js';
import { fileSource, wholeSource } from '../input/source.js';
import type { ArchiveEntry } from './entry.js';
import { zipEntries } from './zip-entries.js';

const TAR_MARK = { at: 257, text: 'ustar' };

function headOf(chunks: Iterable<Uint8Array>): string {
  let head = '';
  for (const chunk of chunks) {
    if ((head += Buffer.from(chunk.subarray(0, 512)).toString('latin1')).length >= 512) break;
  }
  return head;
}

/** The entries of a zip or a tarball, which is known by its content and not by its name. Undefined for any other file. */
export async function openArchive(file: string): Promise<Iterable<ArchiveEntry> | undefined> {
  const { source, size } = fileSource(file);
  const head = headOf(source.bytes());
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06'))
    return zipEntries(file, wholeSource(source, size));
  const plain = head.startsWith('\x1f\x8b') ? () => gunzipChunks(file, source.bytes()) : source.bytes;
  if (!headOf(plain()).startsWith(TAR_MARK.text, TAR_MARK.at)) return undefined;
  return (await import('./tar-entries.js')).tarEntries(file, plain());
}
