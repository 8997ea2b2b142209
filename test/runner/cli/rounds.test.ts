import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { answer, canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { itc, itcJson, writeFiles } from '../../support/itc.js';
import { archive, constraint, costing, group, instance, refs, solution } from '../../support/school.js';
import { commandsIn } from '../rounds/in-process.js';

const teams = [{ name: 'a' }, { name: 'b' }, { name: 'owner', contributed: ['School'] }];
const files = {
  'instances/school.xml': archive(instance(), group('known', costing(3), costing(5))),
  'instances/z.xml': archive(instance({ id: 'New' }) + instance({ id: 'Untried' })),
};

function submit(cwd, team, xml, ...more) {
  writeFiles(cwd, { 'entry.xml': xml });
  return itc(['submit', 'entry.xml', '--team', team, ...more], { cwd });
}

const winners = async (cwd) => (await commandsIn(cwd).board()).awards.map(({ winner }) => winner?.solver ?? null);

describe('Round 1', () => {
  test('a prize needs a solution strictly better than the best known, and never goes to a contributor', async () => {
    const cwd = competitionWith({ round: 1, solvers: teams }, files);
    await commandsIn(cwd).handIn('a', group('x', costing(3), costing(5, { instance: 'New' })));
    expect((await submit(cwd, 'owner', costing(0))).stderr).toMatch(/does not count/);
    expect(await winners(cwd)).toEqual([null, 'a', null]);
    await commandsIn(cwd).handIn('b', costing(2));
    expect(await winners(cwd)).toEqual(['b', 'a', null]);
  });

  test('the leaderboard says when entries are withdrawn or left out, and when the best known cost has moved', async () => {
    const cwd = competitionWith({ round: 1, solvers: teams }, files);
    for (const [team, cost] of [
      ['a', 0],
      ['b', 1],
      ['owner', 2],
    ])
      await commandsIn(cwd).handIn(team, costing(cost));
    await itc(['withdraw', '--submission', '1'], { cwd });
    expect((await winners(cwd))[0]).toBe('b');
    expect((await commandsIn(cwd).results()).json.map(({ withdrawnAt }) => withdrawnAt !== null)).toEqual([
      true,
      false,
      false,
    ]);
    setCompetition(cwd, { round: 1, solvers: teams.slice(0, 2) });
    writeFiles(cwd, { 'instances/school.xml': archive(instance(), group('known', costing(1))) });
    expect((await commandsIn(cwd).board()).caveats).toEqual(
      [
        /Withdrawn.*1 solution/,
        /Left out.*1 solution/,
        /was 0\/3 .* now 0\/1/,
        /no best known cost for "New", "Untried"/,
        /touched by 1 withdrawal, 1 removed solver, a change to the best known/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    setCompetition(cwd, { round: 3, solvers: teams });
    expect((await commandsIn(cwd).board()).caveats).toContainEqual(expect.stringMatching(/another round: 2 solutions/));
  });

  test('the earlier of equal solutions wins, by the time received, and a better one beats both', async () => {
    const cwd = competitionWith({ round: 1, solvers: teams }, files);
    await commandsIn(cwd).handIn('a', costing(2), { received: '2026-01-01T10:00Z' });
    await commandsIn(cwd).handIn('b', costing(2), { received: '2026-01-01T10:30+01:00' });
    expect((await winners(cwd))[0]).toBe('b');
    await commandsIn(cwd).handIn('a', costing(1));
    expect((await winners(cwd))[0]).toBe('a');
  });
});

describe('Round 3', () => {
  test("ranks each team's best solution, with exclusions; nothing is overwritten; the export agrees", async () => {
    const cwd = competitionWith({ round: 3, solvers: teams }, files);
    await commandsIn(cwd).handIn('a', costing(1));
    await commandsIn(cwd).handIn('a', costing(4));
    await commandsIn(cwd).handIn('b', group('x', costing(2), costing(2, { instance: 'New' })));
    await commandsIn(cwd).handIn('owner', costing(2, { instance: 'New' }));
    const { standings } = await commandsIn(cwd).board();
    expect(standings).toEqual([
      { place: 1, solver: 'owner', averageRank: 1.5, cases: 1, score: 1.5 },
      { place: 2, solver: 'b', averageRank: 1.75, cases: 2, score: 1.75 },
      { place: 3, solver: 'a', averageRank: 2, cases: 2, score: 2 },
    ]);
    expect((await itcJson(['results', '--solver', 'a'], { cwd })).map(({ objective }) => objective)).toEqual([1, 4]);
    expect((await itcJson(['status'], { cwd })).solvers[0]).toMatchObject({ submissions: 2, instances: 1 });
    await itc(['export', '--out', 'all.xml'], { cwd });
    expect((await itcJson(['rank', 'all.xml'], { cwd })).standings).toEqual(standings);
  });

  test("scores against the organizer's instance, also after that has changed, and keeps the valid part of an entry", async () => {
    const cwd = competitionWith({ round: 3, solvers: teams }, files);
    const weighing = (weight) =>
      instance({ constraints: constraint('AssignTime', refs('EventGroup', 'All'), '', { weight }) });
    const entry = archive(
      weighing(0),
      group('x', costing(4), solution('A 9', { instance: 'New' }), costing(0, { instance: 'Else' })),
    );
    expect(await submit(cwd, 'a', entry)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/"Else" is not in this competition[^]*Invalid/),
    });
    expect((await commandsIn(cwd).results()).json.map(({ objective }) => objective)).toEqual([4, null]);
    writeFiles(cwd, { 'instances/school.xml': archive(weighing(2)) });
    expect((await commandsIn(cwd).results()).json[0].objective).toBe(8);
  });

  test('the command takes several paths, a time and another competition, and a withdrawal takes a reason', async () => {
    const entry = { 'one.xml': costing(1), 'more/two.xml': costing(2, { instance: 'New' }) };
    const cwd = competitionWith({ round: 3, solvers: teams }, { ...files, ...entry });
    const args = ['one.xml', 'more', '--file', '.', '--team', 'a', '--received', '2026-01-01T10:30+01:00'];
    expect((await itc(['submit', ...args], { cwd })).stdout).toMatch(
      /Receipt: submission 1, 2 solutions from "a", received at 2026-01-01T09:30:00.000Z, SHA-256 \w{64}\n$/,
    );
    await itc(['withdraw', '--submission', '1', '--reason', 'Not\u001b theirs'], { cwd });
    expect((await itc(['history'], { cwd })).stdout).toMatch(
      /UTC: withdrawal \(touches the standings\)\n {2}Submission 1 of "a" was withdrawn.*\n {2}Reason: Not\\u001b theirs\n$/,
    );
  });

  test.each([
    ['c', costing(0), [], /team "c" is not listed/],
    ['a', costing(0), ['--received', '2999-01-01T10:00Z'], /a past time/],
    ['a', archive(instance()), [], /holds no solution/],
    ['a', costing(0).slice(0, 50), [], /truncated/],
    ['a', costing(0), ['--received', '2026-01-01T10:00'], /with its zone/],
    ['a', costing(0), ['--received', '2026-02-30T10:00Z'], /with its zone/],
  ])('an unusable entry stores nothing (%#)', async (team, xml, more, message) => {
    const cwd = competitionWith({ round: 3, solvers: teams }, files);
    expect(await submit(cwd, team, xml, ...more)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    expect((await commandsIn(cwd).results()).json).toEqual([]);
  });
});

describe.skipIf(!canSandbox)('qualifying', () => {
  test('picks the best, says when the cut falls in a tie, and writes a final that runs', async () => {
    const solvers = [0, 1, 1, 2, 3, 4].map((cost, at) =>
      shell(`s${at}`, answer(cost), { dir: 'solver', contributed: at === 0 ? ['New'] : [] }),
    );
    const cwd = competitionWith({ solvers }, { ...files, 'solver/file': '' });
    expect(await itc(['finalists'], { cwd })).toMatchObject({ code: 1, stderr: expect.stringMatching(/not finished/) });
    await itcJson(['run'], { cwd });
    const names = async (...args) =>
      (await itcJson(['finalists', ...args], { cwd })).finalists.map(({ solver }) => solver);
    expect(await names()).toEqual(['s0', 's1', 's2', 's3', 's4']);
    expect(await names('-n', '2', '--ties', 'exclude')).toEqual(['s0']);
    expect((await itc(['finalists', '-n', '2', '--out', 'final/competition.yaml'], { cwd })).stderr).toMatch(
      /falls in a tie: "s1", "s2" share place 2/,
    );
    expect((await itcJson(['run', 'final'], { cwd })).standings.map(({ solver, cases }) => [solver, cases])).toEqual([
      ['s0', 2],
      ['s1', 3],
      ['s2', 3],
    ]);

    writeFiles(cwd, {
      'hidden.yaml': '# kept\ndatabase: hidden.db\ninstances: [instances/school.xml]\nsolvers: [{builtin: greedy}]\n',
    });
    await itc(['finalists', '-n', '1', '--out', 'hidden.yaml'], { cwd });
    const text = readFileSync(join(cwd, 'hidden.yaml'), 'utf8');
    expect([text.slice(0, 6), parse(text).solvers]).toEqual([
      '# kept',
      [{ name: 's0', dir: 'solver', command: solvers[0].command }],
    ]);
    expect((await itc(['finalists', '--out', 'competition.yaml'], { cwd })).code).toBe(2);
  });
});
