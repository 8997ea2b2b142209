/** Turns a file, plain, gzipped or zipped, into the XML documents it holds. The content decides, not the name. */
import { InputError } from '../../support/errors.js';
import { checkUnpackedSize, gunzipChunks } from '../../support/input/inflate.js';
import { unreadPacking } from '../../support/input/packing.js';
import { fileSource, plainSource, wholeSource, type Source } from '../../support/input/source.js';
import { zipDirectory, zipEntryBytes } from '../../support/input/zip.js';

/** The XML entries, named `zip!entry`. An entry's name is only ever a label: nothing is written by it. */
function documentsOfZip(file: string, zip: Buffer): Source[] {
  // macOS adds a "._name" twin with the same extension for each file.
  const documents = zipDirectory(file, zip).filter(
    ({ path }) => /\.xml(\.gz)?$/i.test(path) && !/(^|\/)(__MACOSX\/|\._)/.test(path),
  );
  if (documents.length === 0)
    throw new InputError('The zip holds no .xml file. Check that it is the right one.', { file });
  const size = documents.reduce((sum, entry) => sum + entry.size, 0);
  checkUnpackedSize(file, size, zip.length);
  return documents.map((entry) => {
    const name = `${file}!${entry.path}`;
    const stored = (): Iterable<Uint8Array> => zipEntryBytes(name, entry);
    return { name, bytes: /\.gz$/i.test(entry.path) ? () => gunzipChunks(name, stored()) : stored };
  });
}

function unpack(source: Source, size: number): Source[] {
  const { name } = source;
  const [head = new Uint8Array()] = source.bytes();
  const packing = unreadPacking(head);
  if (packing) {
    const advice = 'Unpack it, or pack it as a .zip or a .gz, which are the kinds that are read here.';
    throw new InputError(`This file is packed with ${packing}. ${advice}`, { file: name });
  }
  if (head[0] === 0x1f && head[1] === 0x8b) return [{ name, bytes: () => gunzipChunks(name, source.bytes()) }];
  return head[0] === 0x50 && head[1] === 0x4b ? documentsOfZip(name, wholeSource(source, size)) : [source];
}

export function sourcesOfBytes(name: string, content: Uint8Array | string): Source[] {
  return unpack(plainSource(name, content), content.length);
}

export function sourcesOfFile(file: string): Source[] {
  const { source, size } = fileSource(file);
  return unpack(source, size);
}
