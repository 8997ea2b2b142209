import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFileAtomically } from '../../support/files.js';
import { folderWith, itc } from '../support/itc.js';

test.each(['old', 'not-yet'])('a link to %s stays a link, and its target is written', (target) => {
  const folder = folderWith({ old: 'old' });
  symlinkSync(target, join(folder, 'link'));
  writeFileAtomically(join(folder, 'link'), 'new');
  expect([lstatSync(join(folder, 'link')).isSymbolicLink(), readFileSync(join(folder, target), 'utf8')]).toEqual([
    true,
    'new',
  ]);
});

test('a private file stays private', () => {
  const file = join(folderWith({ secret: '' }), 'secret');
  chmodSync(file, 0o600);
  writeFileAtomically(file, 'new');
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('a failure midway leaves the old file, and nothing else', () => {
  const folder = folderWith({ file: 'old' });
  function* parts() {
    yield 'new';
    throw new Error('midway');
  }
  expect(() => writeFileAtomically(join(folder, 'file'), parts())).toThrow('midway');
  expect([readdirSync(folder), readFileSync(join(folder, 'file'), 'utf8')]).toEqual([['file'], 'old']);
});

test('/dev/stdout is the standard output', async () => {
  const [named, plain] = await Promise.all(
    [['--out', '/dev/stdout'], []].map((more) => itc(['instances', 'generate', ...more])),
  );
  expect([named.stdout.length > 100_000, named.stdout]).toEqual([true, plain.stdout]);
});
