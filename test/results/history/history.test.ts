import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { describeEvent } from '../../../results/history/describe.js';
import { lockDatabase } from '../../../results/store/lock.js';
import { rejudge } from '../../../runner/library/library.js';
import { commandsIn } from '../../runner/rounds/in-process.js';
import { script, scripted } from '../../runner/rounds/scripted-runs.js';
import { competitionWith, setCompetition } from '../../support/competition.js';
import { folderWith, itc as command, writeFiles } from '../../support/itc.js';
import { archive, constraint, costing, group, instance, refs } from '../../support/school.js';

vi.mock('../../../runner/execution/local.js', () => import('../../runner/rounds/scripted-runs.js'));
beforeEach(() => void Object.assign(script, { left: Infinity, made: 0 }));

const [a, b, c] = ['a', 'b', 'c'].map((name) => scripted(name));
const solvers = [a, b, c];
const weighing = (weight) =>
  archive(instance({ constraints: constraint('AssignTime', refs('EventGroup', 'All'), '', { weight }) }));
const said = (events) => events.map(describeEvent);
const touched = (board) => board.caveats.find((caveat) => /touched by/.test(caveat));

async function finished(settings = {}, files = {}) {
  const costs = { 'a/costs': '1', 'b/costs': '2', 'c/costs': '3', 'd/costs': '0' };
  const cwd = competitionWith({ solvers, ...settings }, { ...costs, ...files });
  const itc = commandsIn(cwd);
  await itc.run();
  return { cwd, itc };
}

describe('rejudges', () => {
  test('a replaced program is on record with its reason, its hashes and the places that moved', async () => {
    const { cwd, itc } = await finished();
    expect([await itc.events(), touched(await itc.board())]).toEqual([[], undefined]);
    const before = (await itc.results()).json[2].submissionHash;
    writeFiles(cwd, { 'c/costs': '1' });
    await itc.rejudge({ changed: true });
    expect(touched(await itc.board())).toBeUndefined();
    await itc.rejudge({ apply: true, reason: 'The wrong file was unpacked' });
    const after = (await itc.results()).json[2].submissionHash;
    const events = await itc.events();
    expect(events).toMatchObject([
      { event: 'solver-changed', solver: 'c', reason: null, details: { before, after } },
      {
        ...{ event: 'rejudge', solver: 'c', reason: 'The wrong file was unpacked', at: expect.stringMatching(/Z$/) },
        details: { kind: 'repeat', results: 1, changed: 1, hashes: [{ of: 'submission', name: 'c', before, after }] },
      },
    ]);
    expect(said(events)[1]).toMatch(/Places moved: "c" from 3 to 1, "b" from 2 to 3\.$/);
    expect(touched(await itc.board())).toMatch(/touched by 1 rejudge\./);
  });

  test('one that moves nothing, and one that is set aside, are on record and not on the leaderboard', async () => {
    const { itc } = await finished();
    await itc.rejudge({ all: true, apply: true });
    await itc.rejudge({ solver: ['a'] });
    await itc.rejudge({ discard: true, reason: 'Only a look' });
    expect(said(await itc.events())).toEqual([
      'Repeated: 3 results, of which 0 changed. No place moved.',
      'Set aside without ever counting: 1 new result of "a".',
    ]);
    expect(touched(await itc.board())).toBeUndefined();
  });

  test('a deferred one says how the places moved once its last run is made', async () => {
    const { cwd, itc } = await finished({ seeds: [1, 2] });
    writeFiles(cwd, { 'c/costs': '0' });
    await itc.rejudge({ changed: true, defer: true, reason: 'For the cluster' });
    script.left = 1;
    await expect(itc.run()).rejects.toThrow('Cut short');
    expect((await itc.events()).map(({ event }) => event)).toEqual(['solver-changed', 'defer']);
    script.left = Infinity;
    await itc.run();
    setCompetition(cwd, { solvers: [a, b], seeds: [1, 2] });
    const [change, , ended] = await itc.events();
    expect(ended).toMatchObject({
      ...{ event: 'rejudge', reason: 'For the cluster' },
      details: { kind: 'defer', results: 2, hashes: [{ before: change.details.before, after: change.details.after }] },
    });
    expect(describeEvent(ended)).toMatch(/"c" from 3 to 1, "a" from 1 to 2, "b" from 2 to 3/);
  });

  test('--apply takes the two results that status promises, with an event for each kind, and needs no cache', async () => {
    const { cwd, itc } = await finished();
    await itc.rejudge({ solver: ['a'] });
    expect((await command(['rejudge', '--solver', 'b', '--rescore'], { cwd })).stderr).toMatch(/with 1 from before/);
    new Database(join(cwd, 'results.db')).exec('DELETE FROM cache').close();
    expect((await itc.status()).json.staged).toBe(2);
    expect((await itc.rejudge({ apply: true })).json).toMatchObject({ applied: true, rejudged: 2 });
    expect((await itc.status()).json.staged).toBe(0);
    expect((await itc.events()).map(({ solver, details }) => `${solver} ${details.kind}`)).toEqual([
      'a repeat',
      'b rescore',
    ]);
  });

  test('half a rejudge is neither promised nor applied, and its command goes on from there', async () => {
    const { itc } = await finished();
    script.left = 2;
    await expect(itc.rejudge({ all: true })).rejects.toThrow('Cut short');
    expect(await itc.status()).toMatchObject({ json: { staged: 0 }, stderr: expect.stringMatching(/not finished/) });
    await expect(itc.rejudge({ apply: true })).rejects.toThrow(/2 new results cannot be applied.*not finished/);
    Object.assign(script, { left: Infinity, made: 0 });
    expect((await itc.rejudge({ all: true, apply: true })).json.rejudged).toBe(3);
    expect(script.made).toBe(1);
  });

  test('every step is refused while another holds the database', async () => {
    const { cwd, itc } = await finished();
    await itc.rejudge({ solver: ['a'] });
    const steps = [{ all: true }, { all: true, defer: true }, { rescore: true }, { discard: true }, { apply: true }];
    const unlock = lockDatabase(join(cwd, 'results.db'));
    try {
      for (const step of steps)
        await expect(itc.rejudge(step), JSON.stringify(step)).rejects.toThrow(/already running/);
    } finally {
      unlock();
    }
    expect([(await itc.status()).json.staged, await itc.events()]).toEqual([1, []]);
  });

  test('one that is aborted applies nothing, even with all its new results at hand', async () => {
    const { cwd, itc } = await finished();
    await itc.rejudge({ all: true });
    setCompetition(cwd, { solvers: [a, b, { ...c, disqualified: 'Two threads' }] });
    const stopper = new AbortController();
    const onEvent = ({ message = '' }) => message.startsWith('Passed over') && stopper.abort('No');
    await expect(rejudge(cwd, { all: true, apply: true, signal: stopper.signal, onEvent })).rejects.toBe('No');
    expect((await itc.results({ replaced: true })).json).toEqual([]);
  });

  test('--starved repeats the starved runs, and no others', async () => {
    const { cwd, itc } = await finished();
    new Database(join(cwd, 'results.db')).exec("UPDATE runs SET starved = 1 WHERE solver = 'b'").close();
    await itc.rejudge({ starved: true, apply: true });
    expect((await itc.results({ replaced: true })).json).toMatchObject([{ solver: 'b', starved: true }]);
    expect((await itc.board()).caveats).toEqual([]);
  });

  test('the competition file and the database alone can be scored again, and show no change', async () => {
    const { cwd } = await finished(
      { bestKnown: 'records.csv' },
      { 'records.csv': 'instance,infeasibility,objective\nSchool,0,1\n' },
    );
    const copy = folderWith();
    for (const name of ['competition.yaml', 'results.db']) cpSync(join(cwd, name), join(copy, name));
    new Database(join(copy, 'results.db')).exec("UPDATE runs SET objective = 9 WHERE solver = 'a'").close();
    const itc = commandsIn(copy);
    expect((await itc.rejudge({ rescore: true })).json.changed).toMatchObject([
      { solver: 'a', after: 'finished, 0/1' },
    ]);
    await itc.rejudge({ apply: true });
    expect(await itc.places()).toBe('a 1, b 2, c 3');
    expect(await itc.events()).toMatchObject([{ event: 'rejudge', details: { kind: 'rescore', changed: 1 } }]);
  });

  test('damaged outputs are named with the command that repeats them, after which all goes on', async () => {
    const { cwd, itc } = await finished();
    new Database(join(cwd, 'results.db'))
      .exec(
        "UPDATE run_files SET output_gz = x'1f8b08000000000000034b' WHERE run IN (SELECT id FROM runs WHERE solver > 'a')",
      )
      .close();
    const out = join(cwd, 'all.xml');
    await expect(itc.exportArchive({ out })).rejects.toThrow(
      /b on School, seed 1 is damaged.*itc rejudge --solver "?b/,
    );
    await expect(itc.rejudge({ rescore: true })).rejects.toThrow(/b on School[^]*c on School[^]*2 runs could not/);
    await itc.rejudge({ solver: ['b', 'c'], apply: true });
    expect((await itc.rejudge({ rescore: true, apply: true })).json).toMatchObject({ rejudged: 3, changed: [] });
    await itc.exportArchive({ out });
  });
});

describe('edits after results existed', () => {
  test.each([
    [{ solvers: [a, b] }, {}, /^"c" was removed/, true],
    [{ solvers: [...solvers, scripted('d')] }, {}, /^"d" was added/, true],
    [{ solvers: [...solvers, scripted('d', { ranked: false })] }, {}, /^"d" was added/, false],
    [{ solvers: [{ ...a, disqualified: 'Two threads' }, b, c] }, {}, /^"a" was disqualified/, true],
    [{ solvers: [{ ...a, ranked: false }, b, c] }, {}, /^"a" is no longer ranked/, true],
    [{ solvers: [{ ...a, contributed: ['School'] }, b, c] }, {}, /^"a" is now left out of: "School"/, true],
    [{ seeds: [2] }, {}, /^Seeds added: 2\. Seeds removed: 1\.$/, true],
    [
      { ranking: 'pooled', lateSolutions: 'ignore' },
      {},
      /ranking from by-case to pooled, lateSolutions from count to/,
      true,
    ],
    [{ timeLimit: 6 }, {}, /^The limits changed: timeLimit from 5 to 6\.$/, false],
    [{}, { 'a/costs': '4' }, /^The program of "a" changed from \w{12} to \w{12}\.$/, false],
    [{}, { 'instances/new.xml': archive(instance({ id: 'New' })) }, /^Instances added: "New"\.$/, true],
    [{}, { 'instances/school.xml': weighing(2) }, /^New versions: the instance "School" from/, false],
    [{}, { 'instances/school.xml': archive(instance(), group('x', costing(1))) }, /"School" from none to 0\/1/, false],
  ])('are shown before any command has written, and stored once (%#)', async (settings, files, words, touches) => {
    const { cwd, itc } = await finished();
    setCompetition(cwd, { solvers, ...settings });
    writeFiles(cwd, files);
    const database = readFileSync(join(cwd, 'results.db'));
    const shown = await itc.events();
    expect(said(shown)).toEqual([expect.stringMatching(words)]);
    expect([shown[0].at, Boolean(touched(await itc.board()))]).toEqual([null, touches]);
    expect(readFileSync(join(cwd, 'results.db')).equals(database)).toBe(true);
    await itc.run({ allowMixed: true });
    await itc.rejudge({ discard: true });
    expect(await itc.events()).toEqual([{ ...shown[0], at: expect.any(String) }]);
  });

  test.each([
    ['limits-changed', { timeLimit: 6 }, {}],
    ['solver-changed', {}, { 'c/costs': '0' }],
    ['instances-changed', {}, { 'instances/school.xml': weighing(2) }],
  ])('%s touches the standings while runs are still to come', async (event, settings, files) => {
    const cwd = competitionWith({ solvers }, { 'a/costs': '1', 'b/costs': '2', 'c/costs': '3' });
    const itc = commandsIn(cwd);
    script.left = 2;
    await expect(itc.run()).rejects.toThrow('Cut short');
    setCompetition(cwd, { solvers, ...settings });
    writeFiles(cwd, files);
    expect(await itc.events()).toMatchObject([{ event, details: { touchesStandings: true } }]);
  });

  test('before the first result only a disqualification is on record', async () => {
    const cwd = competitionWith({ solvers }, { 'a/costs': '1', 'b/costs': '2', 'c/costs': '3' });
    const itc = commandsIn(cwd);
    script.left = 0;
    await expect(itc.run()).rejects.toThrow('Cut short');
    setCompetition(cwd, { solvers: [a, { ...b, disqualified: 'Came late' }], seeds: 2 });
    script.left = Infinity;
    await itc.run();
    expect(await itc.events()).toMatchObject([{ event: 'disqualification', solver: 'b', reason: 'Came late' }]);
    expect(touched(await itc.board())).toBeUndefined();
  });

  test('a disqualified solver needs no files and no runs, holds up no rejudge, and can be reinstated', async () => {
    const { cwd, itc } = await finished();
    const out = [{ ...a, disqualified: 'Two threads' }, b, c];
    setCompetition(cwd, { solvers: out, timeLimit: 6 });
    rmSync(join(cwd, 'a'), { recursive: true });
    expect((await itc.rejudge({ changed: true, apply: true })).json.rejudged).toBe(2);
    expect((await itc.run()).json).toMatchObject({
      standings: [{ solver: 'b', averageRank: 1 }, { solver: 'c' }],
      unranked: [{ solver: 'a', reason: 'Two threads' }],
      caveats: [expect.stringMatching(/touched by 1 disqualification\./)],
    });
    setCompetition(cwd, { solvers, timeLimit: 6 });
    expect([await itc.places(), (await itc.events()).at(-1).event]).toEqual(['a 1, b 2, c 3', 'reinstatement']);
  });
});

describe('a database of format 1', () => {
  function released(sql = '') {
    const cwd = folderWith();
    cpSync(join(import.meta.dirname, '../store/format-1'), cwd, { recursive: true });
    new Database(join(cwd, 'results.db')).exec(sql).close();
    return { cwd, itc: commandsIn(cwd) };
  }

  test('shows what its results prove, with no time, reason or places, before and after it is upgraded', async () => {
    const { cwd, itc } = released();
    const file = join(cwd, 'competition.yaml');
    const [replaced] = await itc.events();
    expect(await itc.events()).toMatchObject([
      { at: null, event: 'unlogged-rejudges', reason: null, details: { results: 2, others: 0 } },
    ]);
    expect(replaced.details).not.toHaveProperty('places');
    writeFiles(cwd, {
      'competition.yaml': `ranking: pooled\n${readFileSync(file, 'utf8').replace(/.*name: b.*/, '')}`,
    });
    const shown = await itc.events();
    expect(said(shown).slice(1)).toEqual(['"b" was removed.', 'The rules changed: ranking from by-case to pooled.']);
    await itc.run();
    expect(await itc.events()).toEqual([
      replaced,
      ...shown.slice(1).map((one) => ({ ...one, at: expect.any(String) })),
    ]);
  });

  test.each([
    ['[1]', 2],
    ['[]', 0],
  ])('keeps a waiting rejudge whose last preview was %s', async (preview, ready) => {
    const { itc } = released(`UPDATE runs SET state = 'staged' WHERE state = 'replaced';
      INSERT OR REPLACE INTO cache VALUES ('rejudge preview', '${preview}')`);
    expect((await itc.status()).json.staged).toBe(ready);
  });

  test('has its withdrawals, with their times', async () => {
    const { itc } =
      released(`INSERT INTO submissions VALUES (7, 'a', '2026-01-01T00:00:00.000Z', 'a.xml', 3, '2026-01-02T00:00:00.000Z');
      INSERT INTO submitted_solutions SELECT NULL, 7, id, hash, 'valid', NULL, 0, 1, 'none', x'' FROM instances LIMIT 1`);
    expect((await itc.events()).at(-1)).toMatchObject({
      ...{ at: '2026-01-02T00:00:00.000Z', event: 'withdrawal', solver: 'a', reason: null },
      details: { submission: 7, places: null },
    });
  });
});
