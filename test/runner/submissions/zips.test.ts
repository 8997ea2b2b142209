import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { filesOfArchive } from '../../../support/archives/read-files.js';
import { unpackArchive } from '../../../support/archives/unpack.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';
import { has } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';
import { paxHeader, rawZip, tarball, zip } from './packing.js';

const filesOf = (bytes) => filesOfArchive(join(folderWith({ archive: bytes }), 'archive'));
const namesOf = async (entries) => (await filesOf(rawZip(entries))).map(({ path }) => path);
const utf8 = (name) => Buffer.from(name).toString('latin1');

function unicodePath(stored, name) {
  const head = Buffer.from([1, 0, 0, 0, 0]);
  head.writeUInt32LE(crc32(Buffer.from(stored, 'latin1')), 1);
  return { extra: [[0x7075, Buffer.concat([head, Buffer.from(name)])]] };
}

describe('names', () => {
  test.each([
    ['declared UTF-8', utf8('λύση.py'), { flags: 0x800 }, 'λύση.py'],
    ['declared UTF-8, over another field', utf8('λ'), { flags: 0x800, ...unicodePath(utf8('λ'), 'x') }, 'λ'],
    ['undeclared UTF-8', utf8('lösung.py'), {}, 'lösung.py'],
    ['CP437', 'src\\l\x94sung\xe1\xff.py', {}, 'src/lösungß\xa0.py'],
    ['CP437 that is declared UTF-8', 'l\x94sung.py', { flags: 0x800 }, 'lösung.py'],
    ['a Unicode path field', '\x98.sol', unicodePath('\x98.sol', 'α.sol'), 'α.sol'],
    ['such a field that is out of date', 'new.sol', unicodePath('old.sol', 'α.sol'), 'new.sol'],
    ['Shift JIS that ends in the byte of a backslash', 'a/\x95\\', {}, 'a/ò\\'],
  ])('in %s', async (_, stored, more, name) => {
    expect(await namesOf([[stored, 'x', more]])).toEqual([name]);
  });

  test('in an unknown code page stay distinct', async () => {
    const all = Array.from({ length: 128 }, (_, at) => [`${String.fromCharCode(128 + at)}.xml`, 'x']);
    expect(new Set(await namesOf(all)).size).toBe(128);
    expect(new Set(sourcesOfBytes('set.zip', rawZip(all)).map(({ name }) => name)).size).toBe(128);
  });

  test('that differ and are read alike are refused, while of one name the later counts', async () => {
    const pair = (second) =>
      rawZip([
        ['\x94', '1'],
        [second, '2'],
      ]);
    await expect(filesOf(pair(utf8('ö')))).rejects.toThrow(/two entries are both read as "ö"/);
    expect((await filesOf(pair('\x94'))).map(({ bytes }) => String(bytes))).toEqual(['2']);
    await expect(
      filesOf(
        tarball([
          ['\ufffd', '1'],
          ['\ufffd', '2'],
        ]),
      ),
    ).rejects.toThrow(/two entries are both read as/);
  });
});

describe('times', () => {
  async function timeOf(bytes) {
    const folder = folderWith({ archive: bytes });
    await unpackArchive(join(folder, 'archive'), '', join(folder, 'in'));
    return statSync(join(folder, 'in/a')).mtime.toISOString();
  }
  const ntfs = (ticks) => [0x000a, Buffer.from(new BigUint64Array([0x0018000100000000n, ticks, 0n, 0n]).buffer)];
  const unix = (seconds) => [0x5455, Buffer.concat([Buffer.from([1]), Buffer.from(new Int32Array([seconds]).buffer)])];
  const dated = (...extra) => rawZip([['a', 'x', { extra }]]);

  test.skipIf(!has('zip'))('of a zip from another zone are the true ones', async () => {
    const cwd = folderWith({ a: 'x' });
    utimesSync(join(cwd, 'a'), 1e9 + 1, 1e9 + 1);
    const bytes = execFileSync('zip', ['-q', '-', 'a'], { cwd, env: { ...process.env, TZ: 'XXX-13:17' } });
    expect(await timeOf(bytes)).toBe('2001-09-09T01:46:41.000Z');
  });

  test.each([
    ['from Windows', dated(ntfs(126444736005000000n)), '2001-09-09T01:46:40.500Z'],
    ['in a field that is cut short', dated([0x000a, Buffer.alloc(6)], unix(1e9)), '2001-09-09T01:46:40.000Z'],
    ['before 1970', dated(unix(-5)), '1970-01-01T00:00:00.000Z'],
    ['past 2038', rawZip([['a', 'x', { day: 0x7821, extra: [unix(-5)] }]]), '2038-01-19T03:14:07.000Z'],
    ['in the year 60056', dated(ntfs(2n ** 64n - 1n)), '2038-01-19T03:14:07.000Z'],
    ['past any calendar', tarball([paxHeader({ mtime: '1e30' }), ['a', 'x']]), '1970-01-01T00:00:00.000Z'],
  ])('%s can be unpacked', async (_, bytes, time) => {
    expect(await timeOf(bytes)).toBe(time);
  });
});

describe.each([
  ['zip', zip],
  ['tarball', tarball],
])('the expansion of a %s', (_, pack) => {
  const zeros = '\0'.repeat(17 * 2 ** 20);

  test('may be great in one file', async () => {
    const files = await filesOf(pack({ zeros: zeros + zeros, noise: randomBytes(2 ** 17).toString('hex') }));
    expect(files.map(({ bytes }) => bytes.length)).toEqual([34 * 2 ** 20, 2 ** 18]);
  });

  test('is limited as a whole', async () => {
    await expect(filesOf(pack({ a: zeros, b: zeros }))).rejects.toThrow(/over the limit of 500 times its size/);
  });
});
