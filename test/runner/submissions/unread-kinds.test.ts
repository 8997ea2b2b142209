import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findTarget } from '../../../runner/check/target.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { readHandedFiles } from '../../../runner/intake/handed-files.js';
import { judgeHandIn } from '../../../runner/problem/validator/judge-hand-in.js';
import { sourcesOfFile } from '../../../xhstt/read/sources.js';
import { has } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';

const RAR = Buffer.from('Rar!\x1a\x07\x01\0');
const READ = 'The archives that are read are .zip, .tar and .tar.gz';

describe.skipIf(!has('bsdtar')).each([
  ['s.tar.zst', 'zstd'],
  ['s.tar.xz', 'xz'],
  ['s.tar.bz2', 'bzip2'],
  ['s.7z', '7-Zip'],
  ['s.rar', 'RAR'],
])('%s', (name, kind) => {
  test('is named for what it is, wherever it is given and whatever its name', async () => {
    const cwd = folderWith({ 's/solver.yaml': 'command: [x]', 's.rar': RAR });
    if (kind !== 'RAR') execFileSync('bsdtar', ['caf', name, 's'], { cwd });
    execFileSync('cp', [name, 'nameless'], { cwd });
    const [named, nameless] = [join(cwd, name), join(cwd, 'nameless')];
    const said = `packed with ${kind}. ${READ}`;
    const [obstacle] = (await findTarget({ path: nameless, command: [] })).solvers.values();
    expect(obstacle.message).toContain(said);
    await expect(readHandedFiles([named])).rejects.toThrow(said);
    expect(() => sourcesOfFile(nameless)).toThrow(`packed with ${kind}. Unpack it, or pack it as a .zip or a .gz`);
    expect(() => readCompetition(nameless)).toThrow(`packed with ${kind}, and is not text`);
  });
});

test('among handed-in files one is passed over aloud, and a single compressed file is left to the problem', async () => {
  const xz = Buffer.from('fd377a585a00', 'hex');
  const folder = folderWith({ 'more.rar': RAR, 'entry.xz': xz });
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const { files } = await readHandedFiles([folder], warn);
  expect(files.map(({ name }) => name)).toEqual([join(folder, 'entry.xz')]);
  await judgeHandIn(files, { instances: [], warn });
  expect(warnings).toEqual(['RAR', 'xz'].map((kind) => expect.stringContaining(`packed with ${kind}. ${READ}`)));
});
