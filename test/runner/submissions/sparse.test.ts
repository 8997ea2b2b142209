import { execFileSync } from 'node:child_process';
import { closeSync, ftruncateSync, openSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesOfArchive } from '../../../support/archives/read-files.js';
import { unpackArchive } from '../../../support/archives/unpack.js';
import { sha256 } from '../../../support/hash.js';
import { has } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';
import { paxHeader, tarball } from './packing.js';

const read = (entries) => filesOfArchive(join(folderWith({ archive: tarball(entries) }), 'archive'));

const sparse = (map, pieces, realsize = 9) => [
  paxHeader({ 'GNU.sparse.major': 1, 'GNU.sparse.minor': 0, 'GNU.sparse.name': 't', 'GNU.sparse.realsize': realsize }),
  ['GNUSparseFile.0/t', map.padEnd(512, '\0') + pieces],
];

test.skipIf(!has('bsdtar'))('a sparse file that bsdtar packed arrives whole', async () => {
  const cwd = folderWith({ 'team/z': 'after' });
  const fd = openSync(join(cwd, 'team/table'), 'w');
  for (const at of [70_000, 3_000_000]) writeSync(fd, 'data', at);
  ftruncateSync(fd, 5_000_001);
  closeSync(fd);
  execFileSync('bsdtar', ['czf', 'team.tgz', 'team'], { cwd });
  await unpackArchive(join(cwd, 'team.tgz'), 'team/', join(cwd, 'in'));
  const hashes = (folder) =>
    readdirSync(join(cwd, folder)).map((name) => [name, sha256(readFileSync(join(cwd, folder, name)))]);
  expect(hashes('in')).toEqual(hashes('team'));
});

test('its holes are filled, and the next entry is its own', async () => {
  const files = await read([...sparse('2\n1\n2\n5\n1\n', 'abc'), ['next', 'x']]);
  expect(files.map(({ path, bytes }) => `${path}=${bytes}`)).toEqual(['t=\0ab\0\0c\0\0\0', 'next=x']);
});

test.each([
  ['in the form of old GNU tar', [['t', { type: 'SparseFile' }]], /"t" is a sparse file in a form that is not read/],
  ['in an early pax form', [paxHeader({ 'GNU.sparse.size': 9 }), ['t', 'x']], /"t" is a sparse file in a form/],
  ['whose pieces overlap', sparse('2\n1\n2\n2\n1\n', 'abc'), /damaged/],
  ['with a piece past its end', sparse('1\n8\n3\n', 'abc'), /damaged/],
  ['with a piece missing', sparse('1\n0\n4\n', 'abc'), /damaged/],
  ['whose map is cut short', sparse('99999999999\n0\n', ''), /damaged/],
  ['past the limit', sparse('0\n', '', 2 ** 40), /over the limit of 2 GiB/],
])('one %s is refused', async (_, entries, message) => {
  await expect(read(entries)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});
