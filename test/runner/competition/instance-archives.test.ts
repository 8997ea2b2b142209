import { describe, expect, test } from 'vitest';
import { withStore } from '../../../results/store/store.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { readInstances } from '../../../runner/competition/read-instances.js';
import { sha256 } from '../../../support/hash.js';
import { canSandbox, shell } from '../../support/competition.js';
import { itc, itcJson } from '../../support/itc.js';
import { validatedCompetition } from '../../support/validated.js';
import { below, link, rawZip, tarball, zip } from '../submissions/packing.js';

const SET = { 'b.txt': 'B', 'a.dat': 'A', 'more/c.txt': 'C', '.hidden': 'x', 'a.dat~': 'x', '__MACOSX/._a.dat': 'x' };

function read(path, files, prepare = () => undefined) {
  const competition = readCompetition(validatedCompetition({ instances: [path], solvers: [shell('a', '')] }, files));
  return withStore(competition.database, 'write', ({ catalog }) => {
    prepare(catalog);
    readInstances(competition, catalog).save();
    return readInstances(competition, catalog).instances.map(({ id, fileName, hash, content }) => {
      expect(sha256(content())).toBe(hash);
      return `${id} ${fileName} ${content().length}`;
    });
  });
}

test.each([
  ['set', below('set', SET)],
  ['set.zip', { 'set.zip': zip(below('set', SET)) }],
  ['*.tar.gz', { 'set.tar.gz': tarball(below('.', SET)) }],
])('%s gives its files', async (path, files) => {
  expect(await read(path, files)).toEqual(['a a.dat 1', 'b b.txt 1', 'c c.txt 1']);
});

test('an archive that was once read as one instance, and never listed, gives its files', async () => {
  const bytes = zip({ 'a.txt': 'A' });
  const stale = (catalog) => catalog.cache(`instance file ${sha256(bytes)} opaque set.zip`, [{ id: 'set' }]);
  expect(await read('set.zip', { 'set.zip': bytes }, stale)).toEqual(['a a.txt 1']);
});

test.each([
  ['a.xlsx', zip({ x: 'x' }), 'a'],
  ['a.cnf.xz', Buffer.from('fd377a585a00', 'hex'), 'a.cnf'],
  ['a.zip', 'postal codes', 'a'],
])('%s is one instance', async (name, bytes, id) => {
  expect(await read(name, { [name]: bytes })).toEqual([`${id} ${name} ${bytes.length}`]);
});

test.each([
  ['set.zip', zip({ 'a/i.txt': '1', 'b/i.txt': '2' }), /"i" is used twice: by "a\/i.txt" and by "b\/i.txt"/],
  ['set.zip', zip({ '.DS_Store': '' }), /holds no file/],
  ['set.zip', zip({ 'a\0b': '' }), /a name that no file can have/],
  ['set.tgz', tarball({ a: 'x', b: link('a') }), /"b" is a link/],
  ['set.tgz', tarball({ a: 'x' }).subarray(0, -9), /damaged/],
  ['set.tgz', tarball({ a: '\0'.repeat(2 ** 25) }), /500 times its size/],
  ['set.tar.xz', Buffer.from('fd377a585a00', 'hex'), /packed with xz. The archives that are read/],
])('a faulty %s is refused (%#)', async (name, bytes, message) => {
  await expect(read(name, { [name]: bytes })).rejects.toThrow(message);
});

describe.skipIf(!canSandbox)('with names in a Greek code page', () => {
  test('a zip of instances and a hand-in keep both of their files', async () => {
    const greek = (extension, ...texts) => rawZip(texts.map((text, at) => [`${'\x98\x99'[at]}.${extension}`, text]));
    const files = { 'set.zip': greek('txt', 'A', 'B'), 'entry.zip': greek('sol', '0 1', '0 2') };
    const cwd = validatedCompetition({ round: 3, instances: ['set.zip'], solvers: [{ name: 'a' }] }, files);
    expect(await itc(['submit', 'entry.zip', '--team', 'a'], { cwd })).toMatchObject({ code: 0 });
    const results = await itcJson(['results'], { cwd });
    expect(results.map(({ instance, objective }) => `${instance} ${objective}`)).toEqual(['ÿ 1', 'Ö 2']);
  });
});
