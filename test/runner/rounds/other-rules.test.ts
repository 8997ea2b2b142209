/** Whole competitions under other rules than ITC2011's. */
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import * as library from '../../../runner/library/library.js';
import { canSandbox, setCompetition, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson, root, writeFiles } from '../../support/itc.js';
import { PROBLEM, validatedCompetition } from '../../support/validated.js';
import { commandsIn } from './in-process.js';

const scores = ({ standings }) => standings.map(({ solver, score }) => `${solver} ${score}`).join(', ');

/** `solutions` has, for each instance, the infeasibility and the cost. */
function handIn(cwd, team, solutions, options) {
  const entry = folderWith(
    Object.fromEntries(Object.entries(solutions).map(([id, text]) => [`${id}.sol`, `${text}\n`])),
  );
  return commandsIn(cwd).submit({ team, paths: [entry], ...options });
}

/** What `itc rank` makes of the competition's own CSV. */
async function rankedAgain(cwd, options) {
  writeFiles(cwd, { 'own.csv': (await itc(['results', '--format', 'csv'], { cwd })).stdout });
  return library.rankFiles([join(cwd, 'own.csv')], options);
}

async function faultsOf(cwd, options) {
  const { findings } = await library.verifySite(join(cwd, 'site'), { validator: cwd, ...options });
  return findings.filter(({ status }) => status === 'fail').map(({ message }) => message);
}

describe.skipIf(!canSandbox)("a handed-in round with ITC2021's three tables", () => {
  const recipe = parse(
    /### ITC2021[^]*?```yaml\n([^]*?)```/.exec(readFileSync(join(root, 'docs/ranking.md'), 'utf8'))[1],
  );
  const solvers = [{ name: 'a' }, { name: 'b' }, { name: 'c', contributed: ['l2'] }, { name: 'd' }];
  const sets = { ...recipe.sets, trial: { instances: 'trial', ranked: false } };
  const files = ['early/e', 'middle/m', 'late/l1', 'late/l2', 'trial/t'].map((name) => [`${name}.txt`, name]);
  let cwd, said;

  beforeAll(async () => {
    sets.late.release = '2999-01-01T00:00Z';
    cwd = validatedCompetition({ ...recipe, sets, solvers, instances: undefined }, Object.fromEntries(files));
    await library.sealCompetition(cwd, { out: join(cwd, 'seal.json') });
    said = await handIn(cwd, 'a', { e: '0 10', m: '0 5', l1: '0 2', l2: '0 4', t: '0 2' });
    await handIn(cwd, 'b', { e: '0 10', m: '0 7', l1: '3 0', l2: '0 3', t: '0 1' });
    await handIn(cwd, 'c', { e: '0 20', m: '0 7', l2: '0 0' });
    await handIn(cwd, 'd', { e: '1 0', m: '0 7', l1: '0 1', l2: '0 3' });
  }, 60_000);

  test('has the points of a calculation by hand', async () => {
    // e: a and b share 10 + 7, so 9 each; c 5. m: a 15; the others share 11 + 8 + 6, so 9 each. l1: d 25, a 18.
    // l2: b and d share 25 + 18, so 22 each; a 15. Of 75 points for first places 50 are open to c, whose 14 become 21.
    const { standings } = await itcJson(['leaderboard'], { cwd });
    expect(standings.map(({ solver, score, sets }) => [solver, score, ...sets.map((share) => share.score)])).toEqual([
      ['a', 57, 9, 15, 33],
      ['d', 56, 0, 9, 47],
      ['b', 40, 9, 9, 22],
      ['c', 21, 7.5, 13.5, 0],
    ]);
    expect(said.stderr).toContain('It solves the set "late", which is not released until 2999');
  });

  test('is narrowed to one set, even one that is not ranked, and says so', async () => {
    const late = await itcJson(['leaderboard', '--set', 'late', '--costs'], { cwd });
    expect([scores(late), late.set, new Set(late.costs.map(({ instance }) => instance))]).toEqual([
      'd 47, a 33, b 22, c 0',
      'late',
      new Set(['l1', 'l2']),
    ]);
    expect(late.caveats[0]).toMatch(/on the set "late" alone/);
    const trial = await rankedAgain(cwd, { set: 'trial', ranking: { rule: 'points', points: [2, 1] } });
    expect(scores(trial)).toBe('b 2, a 1, c 0, d 0');
    expect(scores(await library.readLeaderboard(cwd, { set: 'trial' }))).toBe('b 1, a 2, c 3.5, d 3.5');
  });

  test('reads back from its CSV, and from its database alone', async () => {
    const { standings } = await library.readLeaderboard(cwd);
    // A table has its sets in the order of its rows.
    const byName = (row) => ({ ...row, sets: row.sets.toSorted((a, b) => a.set.localeCompare(b.set)) });
    expect((await rankedAgain(cwd)).standings.map(byName)).toEqual(standings.map(byName));
    const copy = folderWith();
    for (const name of ['competition.yaml', 'results.db']) cpSync(join(cwd, name), join(copy, name));
    expect((await library.readLeaderboard(copy)).standings).toEqual(standings);
  });

  test('sends its best to the final, with the sets', async () => {
    const { stdout } = await itc(['finalists', '-n', '2', '--out', 'final/final.yaml', '--format', 'csv'], { cwd });
    expect(stdout).toMatch(/^place,solver,score,.*\n1,a,57,.*\n2,d,56,.*\n$/);
    expect(parse(readFileSync(join(cwd, 'final/final.yaml'), 'utf8')).sets.late.instances).toEqual(['../late']);
  });

  test('has a site that verifies, and none with other points or scores does', async () => {
    expect((await itc(['report', '--reveal', '--out', 'site'], { cwd })).stderr).toMatch(
      /set "late", so do not publish it before/,
    );
    const verified = await itc(['verify', 'site', '--seal', 'seal.json', '--validator', 'competition.yaml'], { cwd });
    expect([verified.code, verified.stdout]).toEqual([0, expect.stringMatching(/All \d+ pages/)]);
    const front = readFileSync(join(cwd, 'site/index.html'), 'utf8')
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ');
    expect(front).toMatch(
      /Place Team Points Cases early middle late 1 a 57 4 9 15 33 .*Points by instance Instance a d b c e 9 0 9 5/,
    );

    const file = join(cwd, 'site/data/results.json');
    const honest = readFileSync(file, 'utf8');
    async function forged(edit) {
      const published = JSON.parse(honest);
      edit(published);
      writeFileSync(file, JSON.stringify(published));
      return (await faultsOf(cwd, { validator: undefined, seal: join(cwd, 'seal.json') })).join('\n');
    }
    expect(await forged(({ standings }) => standings[1].score++)).toMatch(/"d" is published as place 2 \(57 points/);
    expect(await forged(({ rules }) => rules.sets[2].points[0]++)).toMatch(/"sets.late.points" is not as sealed/);
    expect(await forged(({ rules }) => (rules.onlySet = 'late'))).toMatch(/has the field "rules.onlySet"/);
  });
});

test.skipIf(!canSandbox)('a change to a set touches the standings, unless it is to its release', async () => {
  const withSet = (more) => ({ round: 3, solvers: [{ name: 'a' }], sets: { t: { instances: 't.txt', ...more } } });
  const cwd = validatedCompetition(withSet(), { 't.txt': 't' });
  await handIn(cwd, 'a', { i: '0 1' });
  async function touches(more) {
    setCompetition(cwd, { ...withSet(more), instances: 'i.txt', problem: PROBLEM });
    return (await library.readHistory(cwd)).map(({ event, details }) => [event, details.touchesStandings]);
  }
  expect(await touches({ ranked: false })).toEqual([['rules-changed', true]]);
  expect(await touches({ release: 'now' })).toEqual([['rules-changed', false]]);
});

describe.skipIf(!canSandbox)('a timed round under a formula', () => {
  const save = (cost) => `echo "0 ${cost}" > "$2.new"; mv "$2.new" "$2"`;
  // The output of "late" is worse at first, and best after about half a second of its own time.
  const spin =
    'while [ "$(cut -d" " -f14-17 /proc/$$/stat | tr " " + | xargs -I{} sh -c "echo \\$(({}))")" -lt 60 ]; do :; done';
  const solvers = [shell('quick', save(4)), shell('slow', `${save(8)}; ${spin}; ${save(2)}`)];
  const settings = {
    ...{ solvers, timeLimit: 4, bestKnown: 'best.csv', ranking: { rule: 'formula', formula: 'best / cost' } },
    sets: { trial: { instances: 't.txt', ranked: false } },
  };
  let cwd;

  beforeAll(async () => {
    cwd = validatedCompetition(settings, { 't.txt': 't', 'best.csv': 'instance,objective\ni,1' });
    await library.sealCompetition(cwd);
    await library.runCompetition(cwd);
  }, 60_000);

  test('is ranked by it now, at an earlier time, from its CSV and on its site', async () => {
    const board = await library.readLeaderboard(cwd);
    expect([scores(board), board.provisional]).toEqual(['slow 0.5, quick 0.25', false]);
    expect(scores(await library.readLeaderboard(cwd, { at: 0.3 }))).toBe('quick 0.25, slow 0.125');
    expect(await rankedAgain(cwd)).toMatchObject({ standings: board.standings, missingCases: 0 });
    expect(readFileSync(join(cwd, 'own.csv'), 'utf8')).toMatch(/^quick,t,.*,set not ranked,/m);
    await library.writeReport(cwd, { out: join(cwd, 'site') });
    expect(await faultsOf(cwd)).toEqual([]);
  });

  test('shows a rejudge in its scores', async () => {
    const validator = { command: PROBLEM.validator.command.map((word) => word.replace('$soft', '$((10 - soft))')) };
    setCompetition(cwd, { ...settings, instances: 'i.txt', problem: { ...PROBLEM, validator } });
    const { stdout } = await itc(['rejudge', '--rescore'], { cwd });
    expect(stdout).toMatch(/Score before.*Score after[^]*quick +│ +2 │ +1 │ +0\.250 │ +0\.167/);
    await library.rejudge(cwd, { discard: true });
  });

  test('repeats no run under another rule, and has the change on record', async () => {
    const again = { ...settings, instances: 'i.txt', problem: PROBLEM };
    setCompetition(cwd, again);
    writeFiles(cwd, { 'best.csv': 'instance,objective\ni,2' });
    const { run, events } = commandsIn(cwd);
    expect((await run()).stderr).toMatch(/best known cost of "i" is not as sealed[^]*Nothing left to run/);
    setCompetition(cwd, { ...again, ranking: { rule: 'points', points: [3] } });
    const { json, stderr } = await run();
    expect([scores(json), stderr]).toEqual(['slow 3, quick 0', expect.stringContaining('Nothing left to run')]);
    expect((await events()).filter(({ details }) => details.touchesStandings)).toMatchObject([
      { event: 'best-known-changed', details: { touchesStandings: true } },
      { event: 'rules-changed', details: { touchesStandings: true, settings: [{ name: 'ranking' }] } },
    ]);
  });
});

describe.skipIf(!canSandbox)('problems', () => {
  const problem = { ...PROBLEM, objective: 'cost (\\S+)\\.' };
  const round = (more, settings) =>
    validatedCompetition(
      { round: 3, solvers: [{ name: 'a' }, { name: 'b' }], problem: { ...problem, ...more }, ...settings },
      { 'best.csv': 'instance,objective\ni,2\ni,10' },
    );

  test("when maximizing, a team's greatest counts, and a prize goes to what is above the best known", async () => {
    const cwd = round({ maximize: true }, { round: 1, bestKnown: 'best.csv' });
    await handIn(cwd, 'a', { i: '0 9' });
    expect((await library.readLeaderboard(cwd)).awards).toMatchObject([{ bestKnown: { objective: 10 }, winner: null }]);
    for (const cost of [12, 1]) await handIn(cwd, 'b', { i: `0 ${cost}` });
    const board = await library.readLeaderboard(cwd, { costs: true });
    expect([scores(board), board.costs[0].best.objective, board.standings[0].averageRank]).toEqual(['b 1, a 0', 12, 1]);
    expect((await rankedAgain(cwd)).standings).toEqual(board.standings);
    await library.writeReport(cwd, { out: join(cwd, 'site') });
    expect(readFileSync(join(cwd, 'site/instances.html'), 'utf8')).toMatch(
      /0\/10<[^]*0\/12<[^]*then a greater objective/,
    );
    expect(await faultsOf(cwd)).toEqual([]);
  });

  test('with decimals noise ties, also in the CSV and on the site', async () => {
    const cwd = round({ decimals: 6 });
    await handIn(cwd, 'a', { i: '0 0.60000000000000009' });
    await handIn(cwd, 'b', { i: '0 0.59999999999999998' });
    expect([await library.readLeaderboard(cwd), await rankedAgain(cwd)].map(scores)).toEqual(
      Array(2).fill('a 1.5, b 1.5'),
    );
    await library.writeReport(cwd, { out: join(cwd, 'site') });
    expect(await faultsOf(cwd)).toEqual([]);
  });

  test("a validator's lost digits get a caveat", async () => {
    const cwd = round({});
    await handIn(cwd, 'a', { i: '0 9007199254740993' });
    await handIn(cwd, 'b', { i: '0 9007199254740992' });
    expect((await library.readLeaderboard(cwd)).caveats).toEqual([expect.stringMatching(/^Digits .* "i" tie/)]);
  });
});

describe('a seal', () => {
  const base = { instances: ['i.txt', 'j.txt'], problem: PROBLEM, solvers: [shell('a', 'true')] };
  const inSet = (more) => ({ instances: 'i.txt', sets: { late: { instances: 'j.txt', ...more } } });
  const inSets = (x, y) => ({ instances: undefined, sets: { x: { instances: x }, y: { instances: y } } });
  const byPoints = { ranking: { rule: 'points', points: [2, 1] } };

  test.each([
    ['points', {}, byPoints],
    ['the rule for ties', byPoints, { ranking: { ...byPoints.ranking, ties: 'best' } }],
    ['a formula', {}, { ranking: { rule: 'formula', formula: 'cost' } }],
    ['maximize', {}, { problem: { ...PROBLEM, maximize: true } }],
    ['decimals', {}, { problem: { ...PROBLEM, decimals: 0 } }],
    ['cores', {}, { cores: 2 }],
    ['clock', {}, { clock: 'wall' }],
    ['killAfter', {}, { killAfter: 5 }],
    ['a set', {}, inSet()],
    ["a set's points", { ...byPoints, ...inSet() }, { ...byPoints, ...inSet({ points: [9] }) }],
    ["a set's release", inSet(), inSet({ release: 'now' })],
    ["a set's members", inSets('i.txt', 'j.txt'), inSets('j.txt', 'i.txt')],
    ['ranked: false', inSet(), inSet({ ranked: false })],
  ])('is broken by adding or removing %s', async (_, without, withIt) => {
    const cwd = folderWith({ 'i.txt': 'i', 'j.txt': 'j' });
    for (const [before, after] of [
      [without, withIt],
      [withIt, without],
    ]) {
      rmSync(join(cwd, 'results.db'), { force: true });
      setCompetition(cwd, { ...base, ...before });
      const { hash } = await library.sealCompetition(cwd);
      expect((await library.sealCompetition(cwd)).hash).toBe(hash);
      setCompetition(cwd, { ...base, ...after });
      await expect(library.sealCompetition(cwd)).rejects.toThrow(/no longer matches its seal/);
    }
  });

  test('holds when the defaults are written out, and the best known costs that no rule uses change', async () => {
    const cwd = folderWith({ 'i.txt': 'i', 'j.txt': 'j', 'best.csv': 'instance,objective\ni,1' });
    setCompetition(cwd, base);
    const { hash } = await library.sealCompetition(cwd);
    const defaults = { cores: 1, clock: 'cpu', killAfter: 1, ranking: { rule: 'by-case' }, bestKnown: 'best.csv' };
    setCompetition(cwd, { ...base, ...defaults, problem: { ...PROBLEM, maximize: false } });
    expect((await library.sealCompetition(cwd)).hash).toBe(hash);
  });
});

test.each([
  ['ranking: points', /:3:1: "ranking" must be by-case, pooled, \{rule: points/],
  ['ranking: {rule: score}', /:3:11: "rule" must be by-case, pooled, points or formula, not "score"/],
  ['ranking: {rule: points}', /no points for "instances"/],
  ['ranking: {rule: points, points: [1, 2]}', /:3:25: "points" must go down from first place/],
  ['ranking: {rule: points, points: [1], tie: best}', /:3:38: Unknown key "tie". Did you mean "ties"/],
  ['ranking: {rule: points, points: [1], total: sum}', /"total" does not go with the others/],
  ['ranking: {rule: formula}', /"formula" is missing/],
  ['ranking: {rule: formula, formula: kost}', /:3:26: "formula" cannot be read: "kost" is unknown/],
  ['ranking: {rule: formula, formula: cost, better: lower}', /needs "failure"/],
  ['ranking: {rule: formula, formula: cost, total: geometric-mean, failure: -1}', /"failure" cannot be below 0/],
  ['round: 1\nranking: {rule: points, points: [1]}', /Prizes decide Round 1/],
  ['sets: {late: {instances: j.txt, points: [1]}}', /These points would not count/],
  ['sets: {late: {instances: j.txt, release: soon}}', /"release" must be "now", or a time/],
  ['sets: {late: {instances: "*.txt"}}', /:3:15: .*i.txt" is under "instances" already/],
  ['sets: {late: {instances: k.txt}}', /:3:15: No file matches "k.txt"/],
])('%j is refused', async (lines, message) => {
  const text = `instances: i.txt\nsolvers: [{name: a, command: ["true"]}]\n${lines}\nproblem: ${JSON.stringify(PROBLEM)}`;
  const cwd = folderWith({ 'competition.yaml': text, 'i.txt': 'i', 'j.txt': 'j' });
  const error = await library.readLeaderboard(cwd).catch((thrown) => thrown);
  expect(error.message.split('\n')).toEqual([expect.stringMatching(message)]);
});
