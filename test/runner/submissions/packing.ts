import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { Header } from 'tar';

/** A value is a file's text, or a header's fields with an optional `text`. A list of pairs may repeat a path. */
export function tarball(entries) {
  const blocks = (Array.isArray(entries) ? entries : Object.entries(entries)).flatMap(([path, entry]) => {
    const { text = '', ...fields } = typeof entry === 'string' ? { text: entry } : entry;
    const body = Buffer.from(text);
    const header = new Header({ path, type: 'File', mode: 0o644, size: body.length, mtime: new Date(1e12), ...fields });
    header.encode();
    return [header.block, body, Buffer.alloc(-body.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

export const link = (linkpath) => ({ type: 'SymbolicLink', linkpath });

/** As Windows makes one, without modes, unless an entry is `{ text, mode }`. */
export function zip(entries) {
  const packed = Object.entries(entries).map(([path, entry]) => [
    path,
    typeof entry === 'string' ? Buffer.from(entry) : [Buffer.from(entry.text), { os: 3, attrs: entry.mode << 16 }],
  ]);
  return Buffer.from(zipSync(Object.fromEntries(packed)));
}

export const below = (top, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${top}/${path}`, content]));
