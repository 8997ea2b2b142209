import { expect, test } from 'vitest';
import { formatLeaderboard } from '../../../results/leaderboard/leaderboard.js';
import { readStandings } from '../../../runner/operations/standings.js';
import { answer, canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { itc, writeFiles } from '../../support/itc.js';
import { archive, constraint, costing, group, instance, refs } from '../../support/school.js';
import { contestOf } from './tables.js';

const hard = constraint('AssignTime', refs('EventGroup', 'All'), '', { required: true });
const FILES = {
  'instances/hard.xml': archive(instance({ id: '=Hard', constraints: hard })),
  'instances/z.xml': archive(instance({ id: 'Third' })),
};

async function boardOf(contest) {
  const { round, ranking, standings, unranked, baselines, missingCases, awards } = JSON.parse(
    await formatLeaderboard(contest, { format: 'json' }),
  );
  const byName = standings.toSorted((a, b) => a.solver.localeCompare(b.solver));
  const winners = Object.fromEntries(
    awards?.flatMap(({ instance: id, winner }) => (winner ? [[id, winner]] : [])) ?? [],
  );
  return { round, ranking, standings: byName, unranked, baselines, missingCases, winners };
}

/** The leaderboard, once the table of results has been seen to give the same. */
async function readBack(cwd) {
  const { stdout, stderr } = await itc(['results', '--format', 'csv'], { cwd });
  const board = await boardOf(await readStandings(cwd));
  expect(await boardOf(contestOf(stdout)), stdout + stderr).toEqual(board);
  return { ...board, ranks: Object.fromEntries(board.standings.map((row) => [row.solver, row.averageRank])) };
}

test.skipIf(!canSandbox)('Round 2 reads back under each rule, with unfinished cases and unranked solvers', async () => {
  const solvers = [
    shell('a', answer(1)),
    shell('b', `[ "$4" = 1 ] && exit 1; ${answer(0)}`, { contributed: ['School'] }),
    shell('c', answer(2)),
    shell('base', answer(0), { ranked: false }),
    shell('cheat', answer(0)),
  ];
  const settings = { solvers, seeds: [1, 2] };
  const cwd = competitionWith({ ...settings, solvers: [solvers[2]] }, FILES);
  await itc(['run'], { cwd });
  setCompetition(cwd, { ...settings, instances: ['instances/school.xml', 'instances/hard.xml'] });
  await itc(['run'], { cwd });
  solvers[4].disqualified = 'Used a commercial library';
  setCompetition(cwd, settings);
  expect(await readBack(cwd)).toMatchObject({ ranks: { a: 1.25, b: 2, c: 2.25 }, missingCases: 2 });
  setCompetition(cwd, { ...settings, ranking: 'pooled' });
  expect(await readBack(cwd)).toMatchObject({ ranking: 'pooled', ranks: { a: 2, b: 3.5, c: 4 } });
  setCompetition(cwd, { ...settings, solvers: [...solvers, shell('new', 'true')] });
  const { stdout } = await itc(['results', '--format', 'csv'], { cwd });
  expect(contestOf(stdout).cases).toEqual([]);
});

test.skipIf(!canSandbox)('a late save reads back as the rule counts it', async () => {
  const late = shell(
    'late',
    `${answer(4)}; finish() { ${answer(0)}; exit 0; }; trap 'finish "$@"' TERM; while :; do :; done`,
  );
  const settings = { solvers: [late, shell('prompt', answer(2))], timeLimit: 1, grace: 0.5 };
  const cwd = competitionWith(settings);
  await itc(['run'], { cwd });
  expect((await readBack(cwd)).ranks).toEqual({ late: 1, prompt: 2 });
  setCompetition(cwd, { ...settings, lateSolutions: 'ignore' });
  expect((await readBack(cwd)).ranks).toEqual({ late: 2, prompt: 1 });
});

test('Rounds 1 and 3 read back, with repeated, withdrawn and absent hand-ins', async () => {
  const solvers = [{ name: 'a' }, { name: 'b', contributed: ['Third'] }, { name: 'idle', contributed: ['School'] }];
  const cwd = competitionWith({ round: 3, solvers }, FILES);
  for (const [team, ...solutions] of [
    ['a', costing(0)],
    ['a', costing(3), costing(1, { instance: '=Hard' })],
    ['b', costing(2), costing(0, { instance: 'Third' })],
    ['b', costing(4)],
  ]) {
    writeFiles(cwd, { 'entry.xml': group('x', ...solutions) });
    await itc(['submit', 'entry.xml', '--team', team], { cwd });
  }
  await itc(['withdraw', '--submission', '1'], { cwd });
  expect((await readBack(cwd)).ranks).toEqual({ a: 1.5, b: 1.75, idle: 2.5 });
  setCompetition(cwd, { round: 1, solvers });
  expect((await readBack(cwd)).winners).toMatchObject({ '=Hard': { solver: 'a' }, School: { solver: 'b' } });
  setCompetition(cwd, { round: 3, solvers, deadline: '2001-01-01T00:00Z' });
  const { stdout } = await itc(['results', '--format', 'csv'], { cwd });
  expect(contestOf(stdout).cases).toEqual([]);
});
