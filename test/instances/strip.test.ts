import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { stripSolutions } from '../../instances/import/strip.js';
import { parseArchive, readArchive } from '../../results/library.js';
import { instanceHash } from '../../xhstt/read/instance.js';
import { folderWith, itcJson } from '../support/itc.js';
import { archive, costing, group, instance } from '../support/school.js';

const BOTH = archive(
  instance() + instance({ id: 'Other' }),
  group('g', costing(1), costing(2, { instance: 'Elsewhere' })),
);

test('each file is copied under its own name, with the same instances and no solution', async () => {
  const cwd = folderWith({
    'in/two schools.xml.gz': gzipSync(BOTH),
    'in/more.zip': zipSync({ '../deep/third.xml': Buffer.from(archive(instance({ id: 'Third' }))) }),
    'in/bare.xml': costing(1),
  });
  expect(await itcJson(['instances', 'strip', 'in', '--out', 'out'], { cwd })).toMatchObject([
    { file: 'out/third.xml', instances: 1, removed: 0, status: 'written' },
    { file: 'out/two schools.xml', instances: 2, removed: 2, status: 'written' },
  ]);
  const copy = join(cwd, 'out/two schools.xml');
  expect(readFileSync(copy, 'utf8')).not.toMatch(/Solution/);
  const originals = parseArchive(archive(instance() + instance({ id: 'Other' }))).instances;
  expect(readArchive(copy).instances.map(instanceHash)).toEqual(originals.map(instanceHash));
});

test('no original is replaced, even by force, and no copy replaces another', () => {
  const folder = folderWith({ 'a/x.xml': BOTH, 'b/X.xml': BOTH, 'c/x.xml': 'mine' });
  const strip = (files, out, force) =>
    stripSolutions(
      files.map((file) => join(folder, file)),
      join(folder, out),
      { force, onNote() {} },
    );
  expect(() => strip(['a/x.xml'], 'a', true)).toThrow(/solutions would be lost/);
  expect(() => strip(['a/x.xml', 'b/X.xml'], 'out')).toThrow(/would both be copied/);
  expect(() => strip(['a/x.xml'], 'c')).toThrow(/--force/);
  expect([readFileSync(join(folder, 'a/x.xml'), 'utf8'), existsSync(join(folder, 'out'))]).toEqual([BOTH, false]);
  expect(strip(['a/x.xml'], 'c', true)).toMatchObject([{ status: 'replaced' }]);
});
