import { crc32, gzipSync } from 'node:zlib';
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

const field = ([tag, data]) => Buffer.concat([Buffer.from(new Uint16Array([tag, data.length]).buffer), data]);

/**
 * A zip whose names are given as bytes, in Latin-1 text. Each entry is `[name, text, { flags, extra, day }]`, where `extra`
 * lists pairs of a tag and its data.
 */
export function rawZip(entries) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [spelled, text, { flags = 0, extra = [], day = 0x21 } = {}] of entries) {
    const [name, body, fields] = [Buffer.from(spelled, 'latin1'), Buffer.from(text), Buffer.concat(extra.map(field))];
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(flags, 2);
    shared.writeUInt16LE(day, 8);
    [crc32(body), body.length, body.length].forEach((value, at) => shared.writeUInt32LE(value, 10 + 4 * at));
    shared.writeUInt16LE(name.length, 22);
    shared.writeUInt16LE(fields.length, 24);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    bodies.push(Buffer.concat([Buffer.from('PK\x03\x04'), shared, name, fields, body]));
    directory.push(Buffer.concat([Buffer.from('PK\x01\x02\0\0'), shared, place, name, fields]));
    offset += bodies.at(-1).length;
  }
  const end = Buffer.alloc(18);
  [4, 6].forEach((at) => end.writeUInt16LE(entries.length, at));
  end.writeUInt32LE(Buffer.concat(directory).length, 8);
  end.writeUInt32LE(offset, 12);
  return Buffer.concat([...bodies, ...directory, Buffer.from('PK\x05\x06'), end]);
}

/** An entry of a tarball that says more of the next one. */
export function paxHeader(fields) {
  const lines = Object.entries(fields).map(([key, value]) => {
    const rest = ` ${key}=${value}\n`;
    return `${rest.length + String(rest.length + 2).length}${rest}`;
  });
  return ['PaxHeader', { type: 'ExtendedHeader', text: lines.join('') }];
}
