import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { withStore } from '../../../results/store/store.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { slurmFolder } from '../../../runner/competition/folders.js';
import { readInputs } from '../../../runner/competition/inputs.js';
import { writeFinal } from '../../../runner/final-file.js';
import { folderWith } from '../../support/itc.js';
import { archive, instance } from '../../support/school.js';

afterEach(() => vi.unstubAllEnvs());

const SCHOOL = archive(instance());
const competitionOf = (text, files = {}) =>
  readCompetition(folderWith({ 'competition.yaml': text, 'i.xml': SCHOOL, ...files }));
const withSolver = (keys, more = '', files = {}) =>
  competitionOf(`instances: i.xml\nsolvers:\n  - {command: [x], ${keys}}\n${more}`, files);
const inputsOf = (competition, use = (inputs) => inputs) =>
  withStore(competition.database, 'write', async ({ catalog }) => use(await readInputs(competition, catalog)));

test.each([
  ...['false', 'null', '~', 'No', 'off', '"false"'].map((word) => [word, undefined]),
  ...['true', 'No licence', 'false start'].map((reason) => [reason, reason]),
])('disqualified: %s', (word, reason) => {
  expect(withSolver(`name: a, disqualified: ${word}`).solvers[0].disqualified).toBe(reason);
});

test.each(['null', '~', 'false'])('%s leaves a setting out', (word) => {
  const text = `name: W\ndatabase: W\nreference: W\nbestKnown: W\ninstances: i.xml
slurm: {partition: W, account: W, constraint: W, folder: W}
problem: {validator: {command: [v], dir: W, mounts: W}, objective: (x), infeasibility: W}
solvers: [{name: a, command: [x], dir: W, builtin: W, mounts: W, contributed: W}]`;
  const bare =
    'instances: i.xml\nproblem: {validator: {command: [v]}, objective: (x)}\nsolvers: [{name: a, command: [x]}]';
  expect(competitionOf(text.replaceAll('W', word)).settings).toEqual(competitionOf(bare).settings);
});

test('such a word is text in quotes, in a command or a variable, and where a file has that name', () => {
  const keys = 'name: a, dir: null, build: [false], env: {dir: null, B: ~}';
  const { settings } = withSolver(keys, 'name: "null"\ndatabase: ~', { 'null/x': '', '~': '' });
  expect(settings).toMatchObject({ name: 'null', database: '~' });
  expect(settings.solvers[0]).toMatchObject({ dir: 'null', build: ['false'], env: { dir: 'null', B: '~' } });
});

test("a submission's own mounts may be left out so", async () => {
  const { arrivals } = await inputsOf(withSolver('name: a, dir: a', '', { 'a/solver.yaml': 'mounts: ~' }));
  expect(arrivals.submissions[0].warnings).toEqual([]);
});

test('a name or a pattern in doubt is refused, unless the competition has been stored', async () => {
  const problem = (invalid) => `problem: {validator: {command: [v]}, objective: (x), invalid: ${invalid}}`;
  const doubtful = withSolver('name: null', problem('false'));
  await expect(inputsOf(doubtful)).rejects.toThrow(
    /:3:\d+: "name" is null, [^]*:4:\d+: "invalid" is false, .* in quotes/,
  );
  const quoted = { ...withSolver('name: "null"', problem('"false"')), database: doubtful.database };
  const stored = await inputsOf(quoted, (inputs) => (inputs.instanceFiles.save(), inputs));
  expect((await inputsOf(doubtful)).validator.hash).toBe(stored.validator.hash);
});

const AT_HOME = `instances: [~/sets/*.xml]\ndatabase: ~/cup.db\nbestKnown: ~/best.csv\nslurm: {folder: ~/spool}
solvers: [{name: "null", dir: ~/a, mounts: [~/lib], builtin: ~, disqualified: false}]`;

function homeFolder() {
  const home = folderWith({
    ...{ 'sets/i.xml': SCHOOL, 'a/solver.yaml': 'command: [x]', 'lib/x': '' },
    'best.csv': 'instance,infeasibility,objective\nSchool,0,7\n',
  });
  vi.stubEnv('HOME', home);
  return home;
}

test('~/ is the home folder in every path', async () => {
  const home = homeFolder();
  const competition = competitionOf(AT_HOME);
  const { arrivals, instanceFiles } = await inputsOf(competition);
  const [{ program, facts }] = arrivals.submissions;
  expect([
    competition.database,
    slurmFolder(competition),
    ...instanceFiles.files,
    program.dir,
    ...program.mounts,
  ]).toEqual(['cup.db', 'spool', 'sets/i.xml', 'a', 'lib'].map((path) => join(home, path)));
  expect([instanceFiles.instances[0].bestKnown.objective, facts.mounts]).toEqual([7, '["~/lib"]']);
});

test('a folder named ~ keeps what it holds, and gains nothing', () => {
  const home = homeFolder();
  const competition = competitionOf(AT_HOME, { '~/cup.db': '' });
  expect([competition.database, slurmFolder(competition)]).toEqual([
    join(competition.file, '../~/cup.db'),
    join(home, 'spool'),
  ]);
});

test('a final that is written elsewhere means the same', async () => {
  homeFolder();
  const qualifying = competitionOf(`reference: null\n${AT_HOME}`, { '~/lib/x': '' });
  const file = join(qualifying.file, '../final/final.yaml');
  mkdirSync(join(file, '..'));
  await writeFinal(qualifying, ['null'], file);
  const final = readCompetition(file);
  expect(final.settings).toMatchObject({ instances: ['~/sets/*.xml'], bestKnown: '~/best.csv' });
  expect(final.solvers).toEqual([{ name: 'null', dir: '~/a', mounts: ['../~/lib'], contributed: [] }]);
  expect(readFileSync(file, 'utf8')).not.toMatch(/reference|disqualified|builtin/);
  expect((await inputsOf(final)).arrivals.submissions).toHaveLength(1);
});

test('a finalist whose entry in the final has no program gains its own', async () => {
  const qualifying = withSolver('name: a, dir: mine', '', {
    'final.yaml': 'round: 3\ninstances: i.xml\ndatabase: final.db\nsolvers: [{name: a, dir: null}]',
  });
  const file = join(qualifying.file, '../final.yaml');
  await writeFinal(qualifying, ['a'], file);
  expect(readCompetition(file).solvers).toMatchObject([{ dir: 'mine', command: ['x'] }]);
});
