import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { chooseFileNames } from '../../instances/import/file-names.js';
import { readArchive } from '../../xhstt/read/archive.js';
import { scoreSolution } from '../../xhstt/score/score.js';
import { data, folderWith, itc, itcJson } from '../support/itc.js';
import { archiveOf, groupOf, school } from './archives.js';

const [a, b] = [school('A'), school('B')];
const costs = (files) =>
  readArchive(files).solutions.map((item) => [item.instance.id, item.group.id, scoreSolution(item.solution)]);

test('each instance gets a file with its solutions; copies merge, and a second import changes nothing', async () => {
  const cwd = folderWith({ 'bare.xml': groupOf(a.empty), 'both.xml': archiveOf([a, b]), 'copy.xml': archiveOf([b]) });
  const run = () => itcJson(['instances', 'import', 'bare.xml', 'both.xml', 'copy.xml'], { cwd });
  expect(await run()).toEqual([
    { instance: 'A', solutions: 2, file: 'instances/A.xml', status: 'written' },
    { instance: 'B', solutions: 1, file: 'instances/B.xml', status: 'written' },
  ]);
  const inFolder = (...names) => names.map((name) => join(cwd, name));
  expect(costs(inFolder('instances/A.xml', 'instances/B.xml'))).toEqual(costs(inFolder('bare.xml', 'both.xml')));
  expect((await run()).map(({ status }) => status)).toEqual(['unchanged', 'unchanged']);
});

test('neither an Id nor a zip entry writes outside the folder, and no two instances share a file', async () => {
  const schools = [...['../up', '..', 'a', 'A', 'x'.repeat(300)].map((id) => school(id)), school('a', 2)];
  const entries = schools.map(({ text }, at) => [`../../${at}.xml`, Buffer.from(text)]);
  const cwd = folderWith({ 'in.zip': zipSync(Object.fromEntries(entries)) });
  const { code, stderr } = await itc(['instances', 'import', 'in.zip', '--out', 'one/two'], { cwd });
  expect(code).toBe(0);
  expect(stderr).toContain('different instances with the Id "a"');
  expect([readdirSync(cwd).sort(), readdirSync(join(cwd, 'one'))]).toEqual([['in.zip', 'one'], ['two']]);
  expect(new Set(readdirSync(join(cwd, 'one/two')).map((name) => name.toLowerCase())).size).toBe(schools.length);
});

const named = (ids) => ids.map((id, at) => ({ id, xml: `<Instance Id="${at}"/>` }));

test('any Ids get safe names that differ in more than case, and the same names the next time', () => {
  const id = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 80 }),
    fc.constantFrom('a', 'A', 'a.', 'NUL', '-a', 'a/b', 'a_b'),
  );
  const property = fc.property(fc.array(id), (ids) => {
    const names = chooseFileNames(named(ids), []);
    for (const name of names) expect(name).toMatch(/^(?!nul\.|[.-])[^\s/\\:*?"<>|]+\.xml$/i);
    expect(names.filter((name) => Buffer.byteLength(name) > 230)).toEqual([]);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(ids.length);
    expect(chooseFileNames(named(ids), names)).toEqual(names);
  });
  fc.assert(property, { seed: 1 });
});

test('an Id keeps clear of an earlier file whose name differs only in case', () => {
  expect(chooseFileNames(named(['École', 'B']), ['école.xml'])).toEqual([
    expect.stringMatching(/^École-\w{8}\.xml$/),
    'B.xml',
  ]);
});

test('a file with other content is replaced only with --force, and a link never', async () => {
  const cwd = folderWith({ 'both.xml': archiveOf([a, b]), 'instances/B.xml': 'mine', 'linked/keep.txt': 'mine' });
  const run = (...flags) => itc(['instances', 'import', 'both.xml', ...flags], { cwd });
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringMatching(/instances\/B\.xml\n.*--force/) });
  expect(readdirSync(join(cwd, 'instances'))).toEqual(['B.xml']);
  expect((await run('--force', '--format', 'csv')).stdout).toContain('B,1,instances/B.xml,replaced');
  symlinkSync('keep.txt', join(cwd, 'linked/A.xml'));
  expect(await run('--force', '--out', 'linked')).toMatchObject({ code: 2 });
  expect(readFileSync(join(cwd, 'linked/A.xml'), 'utf8')).toBe('mine');
});

test('a bad file stops the import before anything is written', async () => {
  const cwd = folderWith({ 'a.xml': a.text, 'cut.xml': b.text.slice(0, 500) });
  const result = await itc(['instances', 'import', 'a.xml', 'cut.xml'], { cwd });
  expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(/^itc: cut\.xml:\d+/) });
  expect(existsSync(join(cwd, 'instances'))).toBe(false);
});

test.skipIf(!data)('published solutions keep their costs', async () => {
  const file = join(data, 'xhstt-2012/AustraliaTES99.xml');
  const [row] = await itcJson(['instances', 'import', file, '--out', folderWith()]);
  expect(costs(row.file)).toEqual(costs(file));
});
