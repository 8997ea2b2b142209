import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findTarget } from '../../../runner/check/target.js';
import { readArrivals } from '../../../runner/competition/arrivals.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { unpackArchive } from '../../../support/archives/unpack.js';
import { canSandbox } from '../../support/competition.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';
import { validatedCompetition } from '../../support/validated.js';
import { below, tarball, zip } from './packing.js';

const CODE = { 'solver.yaml': 'command: [./go.sh]\n', 'go.sh': '#!/bin/sh\necho 0 2 > "$2"\n' };
const PACK = { 'NOTES.txt': 'See code.', ...below('code', CODE), '__MACOSX/code/solver.yaml': 'litter' };
const SAID = /Its only solver.yaml is in "(team\/)?code\/", so that folder is taken as the whole submission/;

function read(solvers, files) {
  const named = solvers.map((solver, at) => ({ name: `s${at}`, ...solver }));
  return readArrivals(readCompetition(validatedCompetition({ solvers: named }, files)));
}

test('the folder of the only solver.yaml is the submission, however it is packed', async () => {
  const files = {
    ...{ ...below('plain', CODE), ...below('pack', PACK) },
    ...{ 'flat.zip': zip(PACK), 'team.tgz': tarball(below('team', PACK)) },
  };
  const { submissions } = await read(
    ['plain', 'pack', 'flat.zip', 'team.tgz'].map((dir) => ({ dir })),
    files,
  );
  expect(submissions.map(({ hash }) => hash)).toEqual(Array(4).fill(submissions[0].hash));
  expect(submissions.map(({ warnings }) => warnings)).toEqual([[], ...Array(3).fill([expect.stringMatching(SAID)])]);
});

test("one at the top, or the organizer's command, leaves those below alone", async () => {
  const topped = { ...PACK, 'solver.yaml': 'command: [top]' };
  const files = { ...below('a', topped), 'a.zip': zip(topped), ...below('b', PACK), 'b.zip': zip(PACK) };
  const command = ['given'];
  const { submissions } = await read(
    [{ dir: 'a' }, { dir: 'a.zip' }, { dir: 'b', command }, { dir: 'b.zip', command }],
    files,
  );
  expect(
    submissions.map(({ program, facts, warnings }) => [...program.command, 'file NOTES.txt' in facts, ...warnings]),
  ).toEqual(['top', 'top', 'given', 'given'].map((program) => [program, true]));
});

test('several are named, and none is chosen', async () => {
  const two = { ...PACK, ...below('old/code', CODE) };
  const { obstacles } = await read([{ dir: 'a' }, { dir: 'a.zip' }], { ...below('a', two), 'a.zip': zip(two) });
  expect([...obstacles.values()].map(({ message }) => message)).toEqual(
    Array(2).fill(expect.stringContaining('there are 2 below it: "code/solver.yaml", "old/code/solver.yaml".')),
  );
});

test('a file of that folder may be a hard link to one outside it', async () => {
  const cwd = folderWith({ a: tarball({ data: 'shared', 'code/copy': { type: 'Link', linkpath: 'data' } }) });
  await unpackArchive(join(cwd, 'a'), 'code/', join(cwd, 'in'));
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(['a', 'in', 'in/copy']);
  expect(readFileSync(join(cwd, 'in/copy'), 'utf8')).toBe('shared');
});

test("a check finds it in one's own folder, and takes its paths from where it lies", async () => {
  const path = folderWith({ 'lib/a': '', 'code/solver.yaml': 'command: [x]\nmounts: [../lib]' });
  const [arrival] = (await findTarget({ path, command: [] })).solvers.values();
  expect(arrival).toMatchObject({ program: { mounts: [join(path, 'lib')] }, warnings: [expect.stringMatching(SAID)] });
});

describe.skipIf(!canSandbox)('through the command', () => {
  test('it runs, and that is said', async () => {
    const solvers = [
      { name: 'zip', dir: 'entry.zip' },
      { name: 'folder', dir: 'pack' },
    ];
    const cwd = validatedCompetition({ solvers }, { 'entry.zip': zip(PACK), ...below('pack', PACK) });
    expect(await itc(['run'], { cwd })).toMatchObject({ code: 0, stderr: expect.stringMatching(SAID) });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ objective: 2 }, { objective: 2 }]);
    const checked = await itc(['check', 'entry.zip', '--competition', '.'], { cwd });
    expect(checked).toMatchObject({ code: 0, stdout: expect.stringMatching(/settings +Its only solver.yaml/) });
  });
});
