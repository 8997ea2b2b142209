import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import * as library from '../../../runner/library/library.js';
import { answer, canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { folderWith, itcJson, writeFiles } from '../../support/itc.js';
import { archive, costing, instance } from '../../support/school.js';

const { InputError, WorkError } = library;
const solvers = [shell('a', answer(1)), shell('b', answer(2))];
const teams = [{ name: 'a' }, { name: 'b' }];

function asObject(settings, files = {}) {
  const folder = folderWith({ 'school.xml': archive(instance()), ...files });
  return {
    folder,
    settings: { timeLimit: 5, memoryLimit: '512MiB', seeds: [1], instances: 'school.xml', ...settings },
  };
}

describe.skipIf(!canSandbox)('with runs', () => {
  test('each reading operation returns what its command prints as JSON', async () => {
    const cwd = competitionWith({ solvers, seeds: [1, 2] });
    const board = await library.runCompetition(cwd);
    await library.rejudge(cwd, { solver: 'a', seed: 2, apply: true, reason: 'A test' });
    const additions = { costs: true, statistics: true, byInstance: true, at: 4 };
    const pairs = [
      [board, ['leaderboard']],
      [
        await library.readLeaderboard(cwd, additions),
        ['leaderboard', '--costs', '--statistics', '--by-instance', '--at', '4'],
      ],
      [await library.readStatus(cwd), ['status']],
      [await library.readResults(cwd, { seed: [2] }), ['results', '--seed', '2']],
      [await library.readResults(cwd, { replaced: true }), ['results', '--replaced']],
      [await library.readSaves(cwd, { solver: 'b' }), ['results', '--saves', '--solver', 'b']],
      [await library.readHistory(cwd), ['history']],
      [await library.chooseFinalists(cwd, { count: 1 }), ['finalists', '--count', '1']],
    ];
    for (const [data, args] of pairs) {
      const printed = await itcJson(args, { cwd });
      // Runs that others starved of CPU add a caveat, which the rejudge may have changed.
      expect(data, args.join(' ')).toStrictEqual(data === board ? { ...printed, caveats: board.caveats } : printed);
    }
  });

  test('a competition given as an object is sealed, run, published and verified, and is the same as in a file', async () => {
    const source = asObject({ solvers: [...solvers, shell('null', 'true', { disqualified: undefined })] });
    const [seal, out] = [join(source.folder, 'seal.json'), join(source.folder, 'site')];
    const { text } = await library.sealCompetition(source, { out: seal });
    const kinds = [];
    const { standings } = await library.runCompetition(source, { onEvent: ({ kind }) => kinds.push(kind) });
    expect(standings.map(({ solver }) => solver)).toEqual(['a', 'b', 'null']);
    expect(kinds.filter((kind) => /ready|started|finished/.test(kind))).toEqual([
      'ready',
      'started',
      ...Array(3).fill('finished'),
    ]);
    expect(await library.writeReport(source, { out })).toEqual({ frontPage: join(out, 'index.html'), revealed: true });
    expect([readFileSync(seal, 'utf8'), (await library.verifySite(out, { seal })).verified]).toEqual([text, true]);
    writeFiles(out, { 'index.html': 'Another page' });
    expect((await library.verifySite(out)).verified).toBe(false);

    setCompetition(source.folder, source.settings);
    expect(await itcJson(['status'], { cwd: source.folder })).toMatchObject({ pending: 0, changes: [] });
    expect((await library.readHistory(source.folder)).map(({ event }) => event)).toEqual(['seal']);
  });

  test('a listener that throws stops the runs, and what was stored counts once', async () => {
    const source = asObject({ solvers, seeds: [1, 2] });
    const mistake = new Error('A bug in the listener');
    function onEvent({ kind }) {
      if (kind === 'finished') throw mistake;
    }
    await expect(library.runCompetition(source, { jobs: 1, onEvent })).rejects.toBe(mistake);
    expect(await library.readStatus(source)).toMatchObject({
      finished: 1,
      pending: 3,
      solvers: [{ abandoned: 0 }, { abandoned: 0 }],
    });
  });

  test('a listener whose promise rejects fails the operation too, even at its last event', async () => {
    const mistake = new Error('A bug in the listener');
    const onEvent = ({ kind }) => kind === 'finished' && sleep(300).then(() => Promise.reject(mistake));
    await expect(library.runCompetition(asObject({ solvers: [solvers[0]] }), { onEvent })).rejects.toBe(mistake);
  });

  test('a rejudge says that the seal no longer holds', async () => {
    const source = asObject({ solvers });
    await library.sealCompetition(source);
    await library.runCompetition(source);
    const edited = { ...source, settings: { ...source.settings, solvers: [shell('a', answer(3)), solvers[1]] } };
    const warnings = [];
    await library.rejudge(edited, {
      changed: true,
      onEvent: ({ kind, message }) => kind === 'warning' && warnings.push(message),
    });
    expect(warnings).toContainEqual(
      expect.stringMatching(/no longer matches its seal[^]*"a" is not as sealed[^]*--replace/),
    );
  });

  test('a run that stays pending rejects, and a second run at once is refused', async () => {
    const source = asObject({ solvers: [solvers[0], { name: 'lost', command: ['no-such-program'] }] });
    const [first, second] = await Promise.allSettled([library.runCompetition(source), library.runCompetition(source)]);
    expect([first.reason, second.reason]).toEqual([expect.any(WorkError), expect.any(WorkError)]);
    expect(first.reason.message).toMatch(/1 run of "lost" still pending. settings.solvers\[1\].command: /);
    expect(second.reason.message).toMatch(/already running/);
  });

  test('a rescore is not applied once its validator has changed again', async () => {
    const validator = (cost) => ({ 'v/check': `echo cost ${cost}` });
    const problem = { validator: { dir: 'v', command: ['sh', 'check'] }, objective: 'cost (\\d+)' };
    const source = asObject({ problem, solvers: [shell('a', 'echo x > "$2"')] }, validator(1));
    await library.runCompetition(source);
    writeFiles(source.folder, validator(2));
    await library.rejudge(source, { rescore: true });
    writeFiles(source.folder, validator(3));
    await expect(library.rejudge(source, { apply: true })).rejects.toThrow(/validator changed again/);
    await library.rejudge(source, { rescore: true, apply: true });
    expect(await library.readResults(source)).toMatchObject([{ objective: 3 }]);
  });

  test('check takes a folder, or the solvers of a competition', async () => {
    const folder = folderWith({ 'solver.yaml': 'command: ["false"]' });
    expect((await library.checkSubmission(folder, { timeLimit: 1 })).passed).toBe(false);
    expect(await library.checkSubmission(asObject({ solvers }), { solver: 'b' })).toMatchObject({
      passed: true,
      solvers: [{ solver: 'b' }],
    });
  });
});

test('a hand-in gives its receipt, and a withdrawal the places that moved', async () => {
  const source = asObject({ round: 3, solvers: teams }, { 'a.xml': costing(1), 'b.xml': costing(2) });
  const received = new Date('2026-01-01T10:00Z');
  const handIn = (team) => library.handIn(source, { team, paths: [join(source.folder, `${team}.xml`)], received });
  expect(await handIn('a')).toMatchObject({
    submission: 1,
    receivedAt: received.toISOString(),
    solutions: [{ objective: 1 }],
  });
  await handIn('b');
  expect(await library.withdraw(source, { submission: 1 })).toMatchObject({
    team: 'a',
    standings: [{ solver: 'b', placeBefore: 2, place: 1 }, { solver: 'a' }],
  });
});

test('an operation that is aborted beforehand, or before it stores, writes nothing', async () => {
  const source = asObject({ round: 3, solvers: teams }, { 'a.xml': `<Wrong/>`, 'b.xml': costing(1) });
  const out = join(source.folder, 'seal.json');
  await expect(library.sealCompetition(source, { out, signal: AbortSignal.abort('No') })).rejects.toBe('No');
  expect([out, join(source.folder, 'results.db')].map(existsSync)).toEqual([false, false]);

  const stopper = new AbortController();
  const handing = library.handIn(source, { team: 'a', paths: [join(source.folder, 'b.xml')], signal: stopper.signal });
  stopper.abort('No');
  await expect(handing).rejects.toBe('No');
  expect(await library.readResults(source)).toEqual([]);
});

test('work that never waits still hears a signal that comes in the next turn of the event loop', async () => {
  const source = asObject({ round: 3, solvers: teams }, { 'a.xml': costing(1) });
  const at = (name) => join(source.folder, name);
  await library.handIn(source, { team: 'a', paths: [at('a.xml')] });
  await library.writeReport(source, { out: at('site') });
  for (const start of [
    (signal) => library.verifySite(at('site'), { signal }),
    (signal) => library.rankFiles([at('site/archive.xml.gz')], { signal }),
    (signal) => library.writeReport([at('site/archive.xml.gz')], { out: at('other'), signal }),
    (signal) => library.exportArchive(source, { out: at('all.xml'), signal }),
  ]) {
    const stopper = new AbortController();
    setImmediate(() => stopper.abort('No'));
    await expect(start(stopper.signal), String(start)).rejects.toBe('No');
  }
  expect([at('all.xml'), at('other/index.html')].map(existsSync)).toEqual([false, false]);
});

test('a seal that is refused puts nothing on record', async () => {
  const source = asObject({ round: 3, solvers: teams }, { 'a.xml': costing(1) });
  await library.sealCompetition(source);
  await library.handIn(source, { team: 'a', paths: [join(source.folder, 'a.xml')] });
  const edited = { ...source, settings: { ...source.settings, ranking: 'pooled' } };
  await expect(library.sealCompetition(edited)).rejects.toThrow(/"ranking" is not as sealed/);
  expect((await library.readHistory(source)).map(({ event }) => event)).toEqual(['seal']);
});

test('a seal binds the best known costs in Round 1, where they decide the prizes, and not in Round 3', async () => {
  const records = (cost) => ({ 'records.csv': `instance,infeasibility,objective\nSchool,0,${cost}\n` });
  const [prizes, open] = [1, 3].map((round) =>
    asObject({ round, solvers: teams, bestKnown: 'records.csv' }, records(2)),
  );
  await library.sealCompetition(prizes);
  const { text } = await library.sealCompetition(open);
  for (const { folder } of [prizes, open]) writeFiles(folder, records(3));
  await expect(library.sealCompetition(prizes)).rejects.toThrow(/best known cost of "School" is not as sealed/);
  expect((await library.sealCompetition(open)).text).toBe(text);
});

test.each([
  ['readStatus', { timelimit: 3 }, {}, /^settings\.timelimit: Unknown key "timelimit"\. Did you mean "timeLimit"/],
  ['runCompetition', { solvers: [{ name: 'a', dir: 'gone' }] }, {}, /^settings\.solvers\[0\]\.dir: There is no folder/],
  ['readStatus', { seeds: [1n] }, {}, /not plain data/],
  ['runCompetition', {}, { jobs: 0 }, /"jobs" must be at least 1, not 0/],
  ['runCompetition', {}, { noWait: true }, /only with "slurm"/],
  ['runCompetition', {}, { slurm: true, jobs: 1 }, /only without it/],
  ['readLeaderboard', {}, { at: NaN }, /"at" must be/],
  ['readResults', {}, { solver: 'A' }, /no solver "A"/],
  ['rejudge', {}, { apply: true, discard: true }, /do not go together/],
  ['chooseFinalists', {}, { count: 0 }, /"count" must be/],
  ['runCompetition', {}, { jobs: '1' }, /"jobs" must be a whole number, not '1'/],
  ['runCompetition', {}, { signal: new AbortController() }, /"signal" must be an AbortSignal/],
  ['rejudge', {}, { solvers: ['a'], apply: true }, /Unknown option "solvers". Did you mean "solver"/],
  ['rejudge', {}, { all: true, apply: 'false' }, /"apply" must be true or false/],
  ['readResults', {}, 'a', /second argument must be an object/],
  ['readLogs', {}, { files: ['x'] }, /Each item of the option "files" must be one of/],
  ['chooseFinalists', {}, { ties: 'Include' }, /"ties" must be one of: include, exclude/],
  ['writeReport', {}, { out: 'site', ranking: 'byCase' }, /"ranking" must be one of: by-case, pooled/],
  ['writeReport', {}, undefined, /"out" must be a path, not undefined/],
  ['handIn', { round: 3 }, { team: 'a', paths: 'a.xml' }, /"paths" must be a list of paths/],
  ['handIn', { round: 3 }, { team: 'a', paths: ['a.xml'], received: new Date(NaN) }, /must be a past time/],
])('%s refuses %o with %o', async (name, settings, options, message) => {
  const error = await library[name](asObject({ solvers, ...settings }), options).catch((thrown) => thrown);
  expect([error, error.message]).toEqual([expect.any(InputError), expect.stringMatching(message)]);
});

test('what is neither a path nor settings with a folder is refused', async () => {
  for (const source of [undefined, { instances: ['a.xml'] }, { settings: {} }])
    await expect(library.readStatus(source)).rejects.toThrow(/\{settings, folder\}/);
});
