import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { filesOfArchive } from '../../../support/archives/read-files.js';
import { unpackArchive } from '../../../support/archives/unpack.js';
import { folderWith } from '../../support/itc.js';
import { link, tarball, zip } from './packing.js';

async function unpack(bytes, top = '') {
  const folder = folderWith({ archive: bytes, 'outside/file': 'kept' });
  const error = await unpackArchive(join(folder, 'archive'), top, join(folder, 'in')).catch((thrown) => thrown);
  expect(readdirSync(folder).sort()).toEqual(['archive', 'in', 'outside']);
  expect(readdirSync(join(folder, 'outside'))).toEqual(['file']);
  expect(readFileSync(join(folder, 'outside/file'), 'utf8')).toBe('kept');
  return { error, at: (path) => join(folder, 'in', path) };
}

function zipStating(size) {
  const bytes = zip({ a: 'x'.repeat(1000) });
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24);
  return bytes;
}

test.each([
  ['a path that climbs', tarball({ '../outside/file': 'x' }), /leads outside/],
  ['a path that climbs with backslashes', zip({ 'a\\..\\..\\outside\\file': 'x' }), /leads outside/],
  ['an absolute path', zip({ '/itc-test-absolute': 'x' }), /leads outside/],
  ['a file through a link', tarball({ l: link('../outside'), 'l/file': 'x' }), /both a link and a folder/],
  [
    'a file in place of a link',
    tarball([
      ['l', link('../outside/file')],
      ['l', 'x'],
    ]),
    /both a link and a file/,
  ],
  ['a link outside', zip({ l: { text: '../outside', mode: 0o120777 } }), /The link "l" leads outside/],
  ['an absolute link', tarball({ l: link('/etc') }), /The link "l" leads outside/],
  ['a link that leaves by another', tarball({ l: link('here/../outside'), here: link('.') }), /"l" leads outside/],
  ['links in a circle', tarball({ a: link('b'), b: link('a') }), /The link "a"/],
  ['a hard link outside', tarball({ l: { type: 'Link', linkpath: '../outside/file' } }), /not in the archive/],
  ['a FIFO', tarball({ f: { type: 'FIFO' } }), /FIFO/],
  ['a stated size past the limit', tarball({ big: { size: 3 * 2 ** 30 } }), /over the limit of 2 GiB/],
  ['a zip past the limit', zipStating(3 * 2 ** 30), /over the limit of 2 GiB/],
  ['a zip that understates a size', zipStating(10), /damaged/],
  ['a tarball cut short', tarball({ a: 'x' }).subarray(0, -9), /damaged/],
  ['a zip cut short', zip({ a: 'x' }).subarray(0, -30), /damaged/],
  ['a file of another kind', Buffer.from('Rar!\x1a\x07'), /not a folder, a zip or a tarball/],
])('%s is refused, and nothing outside changes', async (_, bytes, message) => {
  expect((await unpack(bytes)).error).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});

test('a link may not leave the top folder that is stepped into', async () => {
  expect((await unpack(tarball({ 'top/l': link('../outside') }), 'top/')).error.message).toMatch(/leads outside/);
});

test('run bits are kept and restored, and no other bit is', async () => {
  const entries = { kept: { text: 'x', mode: 0o104777 }, script: '#!/bin/sh', program: '\x7fELF', data: 'x' };
  for (const pack of [zip, (files) => tarball({ ...files, kept: { text: 'x', mode: 0o4777 } })]) {
    const { at } = await unpack(pack(entries));
    expect(Object.keys(entries).map((name) => statSync(at(name)).mode & 0o7777)).toEqual([0o755, 0o755, 0o755, 0o644]);
  }
});

test('links within, empty folders and times arrive, and litter does not', async () => {
  const { at } = await unpack(
    tarball({
      './t/lib/a': 'A',
      './t/lib/._a': 'litter',
      't/out/': { type: 'Directory' },
      't/l': link('lib/../lib/a'),
      't/h': { type: 'Link', linkpath: './t/lib/a' },
    }),
    't/',
  );
  expect(readdirSync(at(''), { recursive: true }).sort()).toEqual(['h', 'l', 'lib', 'lib/a', 'out']);
  expect([readlinkSync(at('l')), readFileSync(at('h'), 'utf8'), statSync(at('h')).mtimeMs]).toEqual([
    'lib/../lib/a',
    'A',
    1e12,
  ]);
});

test('the files of an archive are read whatever its name or padding, and other files are no archives', async () => {
  const files = { 'a/x.xml': 'X', 'a/empty': '', '__MACOSX/a/._x.xml': 'litter' };
  const folder = folderWith({
    z: zip(files),
    t: Buffer.concat([tarball(files), Buffer.alloc(9000)]),
    gz: gzipSync('<a/>'),
    text: 'PK is a name',
  });
  const read = async (name) => (await filesOfArchive(join(folder, name)))?.map(({ path, bytes }) => `${path}=${bytes}`);
  const expected = ['a/x.xml=X', 'a/empty='];
  expect(await Promise.all(['z', 't', 'gz', 'text'].map(read))).toEqual([expected, expected, undefined, undefined]);
});
