import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { readArrivals } from '../../../runner/competition/arrivals.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { readValidator } from '../../../runner/competition/read-validator.js';
import { withValidatorAt } from '../../../runner/execution/ready-validator.js';
import { competitionWith } from '../../support/competition.js';
import { below, link, tarball, zip } from './packing.js';

const FILES = { 'solver.yaml': 'build: [make]\ncommand: [./s]\nenv: {A: b}\n', 'src/s.c': 'int main() {}' };
const LITTER = { '.DS_Store': 'x', 'src/._s.c': 'x', '.git/HEAD': 'x' };

async function read(solvers, files, catalog) {
  const cwd = competitionWith({ solvers: solvers.map((solver, at) => ({ name: `s${at}`, ...solver })) }, files);
  const before = readdirSync(cwd, { recursive: true });
  const arrivals = await readArrivals(readCompetition(cwd), catalog);
  expect(readdirSync(cwd, { recursive: true })).toEqual(before);
  return arrivals;
}

test('a folder, its zips and its tarball have one hash, whoever gives the keys', async () => {
  const files = {
    ...below('plain', FILES),
    ...below('littered', { ...FILES, ...LITTER }),
    'flat.zip': zip(FILES),
    'mac.zip': zip({ ...below('team', { ...FILES, ...LITTER }), '__MACOSX/team/._solver.yaml': 'x' }),
    'team.tgz': tarball(below('./team-1.0', FILES)),
  };
  const dirs = ['plain', 'littered', 'flat.zip', 'mac.zip', 'team.tgz'].map((dir) => ({ dir }));
  const repeated = { dir: 'plain', command: ['./s'], arguments: ['{input}', '{output}', '{seconds}', '{seed}'] };
  const { submissions } = await read([...dirs, repeated], files);
  expect(submissions.map(({ hash }) => hash)).toEqual(Array(6).fill(submissions[0].hash));
});

test('every key and file that matters changes the hash', async () => {
  const keys = [{}, { build: ['cc'] }, { command: ['./t'] }, { arguments: [] }, { stdin: 'instance' }];
  const more = [{ stdout: 'solution' }, { env: {} }, { mounts: ['/usr'] }, { dir: 'b.zip' }];
  const files = { 'a.zip': zip(FILES), 'b.zip': zip({ ...FILES, 'src/s.c': '' }) };
  const { submissions } = await read(
    [...keys, ...more].map((given) => ({ dir: 'a.zip', ...given })),
    files,
  );
  expect(new Set(submissions.map(({ hash }) => hash)).size).toBe(9);
});

test("the organizer's keys win, and a submission grants itself no mount", async () => {
  const files = { 'a/solver.yaml': 'command: [own]\nstdin: instance\nenv: {A: b}\nmounts: [/etc]' };
  const { submissions } = await read([{ dir: 'a' }, { dir: 'a', command: ['given'], mounts: ['/usr'] }], files);
  expect(submissions).toMatchObject([
    { program: { command: ['own'], mounts: [] }, warnings: [expect.stringMatching(/asks to read "\/etc".*"mounts"/)] },
    { program: { command: ['given'], mounts: ['/usr'], env: { A: 'b' } }, call: { stdin: 'instance' }, warnings: [] },
  ]);
});

test('a single folder that the command names is no packaging', async () => {
  const files = { 'a.zip': zip({ 'bin/solve': '' }) };
  const { submissions } = await read(
    [['./bin/solve'], ['./solve']].map((command) => ({ dir: 'a.zip', command })),
    files,
  );
  expect(submissions.map(({ contents }) => Object.keys(contents.fileFacts))).toEqual([
    ['file bin/solve'],
    ['file solve'],
  ]);
});

test('what was sent wrong is an obstacle to that solver alone, and a disqualified one is not read', async () => {
  const files = {
    'cut.zip': zip(FILES).subarray(0, 50),
    'bare.zip': zip({ a: '' }),
    'typo.zip': zip({ 't/solver.yaml': 'command: [a]\nbiuld: [make]' }),
    'venv.tgz': tarball({ ...FILES, 'venv/bin/python3': link('/home/me/python3') }),
    'own/solver.yaml': 'temperature: 5',
  };
  const solvers = [
    ...Object.keys(files)
      .slice(0, 4)
      .map((dir) => ({ dir })),
    { dir: 'own', command: ['a'] },
    { dir: 'gone', disqualified: 'Late' },
  ];
  const { submissions, obstacles } = await read(solvers, files);
  expect([...obstacles.values()].map(({ message }) => message)).toEqual(
    [
      /cut.zip: .*damaged/,
      /no "command"/,
      /typo.zip!t\/solver.yaml:2:1: .*Did you mean "build"/,
      /pip install --target/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(submissions).toMatchObject([{ name: 's4', warnings: [expect.stringMatching(/passed over[^]*temperature/)] }]);
});

test('an archive that the database knows is not read again', async () => {
  const competition = readCompetition(
    competitionWith({ solvers: [{ name: 'a', dir: 'a.zip' }] }, { 'a.zip': zip(FILES) }),
  );
  const [key, listing] = (await readArrivals(competition)).submissions[0].contents.cache;
  const cached = vi.fn(() => ({ ...listing, hashes: [['from the cache', '']] }));
  expect((await readArrivals(competition, { cached })).submissions[0].facts).toHaveProperty(['file from the cache']);
  expect(cached).toHaveBeenCalledWith(key);
});

test('versions stored by release 0.1.0 keep their hashes and their meaning', async () => {
  const stored = [
    '899e9003a468c85a183361f3ff7224cfbedfefa1a6a06f2a4338178d7e180a00',
    '1db3b5cf5da646893154af03e9dd00c32b9eb6a4bb4e67c9213a9d4a598d2ef5',
  ];
  const files = below('a', {
    'solver.yaml': 'command: [sh, other.sh]\nenv: {X: y}\nmounts: [/opt]\n',
    'run.sh': 'exit 0\n',
    '.DS_Store': 'x',
  });
  const solvers = [
    { dir: 'a', command: ['sh', 'run.sh'] },
    { command: ['true'], env: { B: '1', A: '2' } },
  ];
  const catalog = (hashes) => ({ cached: () => undefined, facts: (hash) => (hashes.includes(hash) ? {} : undefined) });
  const { submissions: old } = await read(solvers, files, catalog(stored));
  expect([old.map(({ hash }) => hash), old[0].program.env]).toEqual([stored, {}]);
  const { submissions: fresh } = await read(solvers, files, catalog([]));
  expect([fresh[0].program.env, fresh[1].hash]).toEqual([{ X: 'y' }, stored[1]]);
});

test("a validator's version covers its patterns, and is the same outside the competition", async () => {
  const files = { 'v.zip': zip({ 'v/solver.yaml': 'command: [./v]', 'v/v': '#!/bin/sh' }) };
  const folderFor = (objective) =>
    competitionWith({ problem: { validator: { dir: 'v.zip' }, objective }, solvers: [{ builtin: 'random' }] }, files);
  const cwd = folderFor('(\\d+)');
  const validator = await readValidator(readCompetition(cwd));
  expect(validator.call.arguments).toEqual(['{input}', '{output}']);
  expect((await readValidator(readCompetition(folderFor('=(\\d+)')))).hash).not.toBe(validator.hash);
  const bare = { path: `${cwd}/v.zip`, keys: {}, patterns: { objective: '(\\d+)' }, sandbox: 'none', tell() {} };
  const seen = await withValidatorAt(bare, async ({ hash, program }) => [hash, readdirSync(program.dir).sort()]);
  expect(seen).toEqual([validator.hash, ['solver.yaml', 'v']]);
});
