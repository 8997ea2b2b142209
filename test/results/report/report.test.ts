import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeReportSite, writeRoundsSite } from '../../../results/report/write-site.js';
import { folderWith, writeFiles } from '../../support/itc.js';
import { AWKWARD_NAMES } from '../leaderboard/boards.js';
import { asIfRun, contestOf, filesIn, RACE, textOf, withSaves } from './contests.js';

/** Writes the report of one contest or several, and checks that each of its links leads to one of its files. */
async function reportOf(contest, options, folder = folderWith()) {
  await (Array.isArray(contest) ? writeRoundsSite : writeReportSite)(contest, folder, options);
  const files = filesIn(folder);
  for (const page of files.filter((file) => file.endsWith('.html'))) {
    const markup = readFileSync(join(folder, page), 'utf8');
    expect(markup).not.toMatch(/NaN|undefined|Infinity|\[object/);
    for (const [, target] of markup.matchAll(/(?:href|src)="(?!#|data:)([^"]*)"/g)) {
      expect(files).toContain(join(dirname(page), target));
    }
  }
  return folder;
}

const contentsOf = (folder) => filesIn(folder).map((file) => [file, readFileSync(join(folder, file), 'latin1')]);

test('a competition that the harness ran', async () => {
  const contest = asIfRun(contestOf({ excluded: ['good south'] }));
  const folder = await reportOf({ ...contest, missingCases: 1, caveats: ['No sandbox.'] });
  expect(textOf(folder, 'index')).toMatch(/provisional.*No sandbox.*1 good 1\.00.*too few instances.*south excl\./);
  expect(textOf(folder, 'statistics')).toMatch(/good fair 2 0 0.*Standings without exclusions/);
  expect(textOf(folder, 'instances/north')).toMatch(/Best known: 0\/1.* 2 0\/0 ★ 0\/1 1\/1/);
  expect(textOf(folder, 'runs/north.*poor')).toMatch(/1\/1 timeout \(CPU limit\) 10.2 s 10.0 s 11.5 s 64 MiB/);
  expect(textOf(folder, 'runs/north.*poor')).toMatch(/AvoidClashes, hard 1 1 .*PreferTimes, soft 1 1/);
  const archiveHash = createHash('sha256')
    .update(readFileSync(join(folder, 'archive.xml.gz')))
    .digest('hex');
  for (const fact of [archiveHash, 'Test CPU', '10 s of CPU time', 'b'.repeat(64), contest.instanceDetails[0].hash]) {
    expect(textOf(folder, 'verify')).toContain(fact);
  }
});

test('an invalid solution has its reason and no timetable', async () => {
  const folder = await reportOf(contestOf({ solvers: { good: 'perfect', broken: 'invalid' } }));
  expect(textOf(folder, 'runs/north.*broken')).toMatch(/Invalid with seed 1: .*Never/);
  expect(filesIn(folder).join()).not.toMatch(/timetables\/[^,]*broken/);
});

test('Round 1 shows prizes and awards, and Round 3 ranks teams', async () => {
  const contest = contestOf({ seeds: [''] });
  const winner = { solver: 'good', cost: { infeasibility: 0, objective: 0 }, receivedAt: '2012-05-01T10:00:00Z' };
  const awards = [
    { instance: 'north', bestKnown: { infeasibility: 0, objective: 4 }, winner },
    { instance: 'south', bestKnown: null, winner: null },
  ];
  const first = await reportOf({ ...contest, round: 1, awards });
  expect(textOf(first, 'index')).toMatch(/Team Prizes 1 good 1 2 fair 0 .*north 0\/4 good 0\/0.*south - \(no award\)/);
  expect(filesIn(first)).not.toContain('statistics.html');
  expect(textOf(await reportOf({ ...contest, round: 3 }), 'index')).toMatch(/Round 3 · 3 teams.*Average rank/);
});

test.each([
  ['another problem', () => ({ ...asIfRun(contestOf()), timetables: undefined })],
  ['runs with saves', () => withSaves(asIfRun(contestOf()), RACE)],
  ['runs that saved nothing', () => withSaves(asIfRun(contestOf()), { good: [], fair: [], poor: [] })],
  ['no solvers', () => contestOf({ solvers: {} })],
  ['one solver', () => contestOf({ solvers: { alone: 'late' } })],
  ['one instance', () => contestOf({ instances: ['north'] })],
  ['a solver with no ranked case', () => contestOf({ excluded: ['good north', 'good south'] })],
  ['nothing finished', () => ({ ...contestOf(), entries: [], cases: [], casesWithoutExclusions: [], missingCases: 4 })],
])('%s', async (_, contest) => {
  await reportOf(contest());
});

test('names become neither markup nor paths', async () => {
  const solvers = Object.fromEntries(['a', 'A', 'x'.repeat(300), '学校'].map((name) => [name, 'late']));
  const contest = asIfRun(contestOf({ solvers, instances: ['../../up', '<img src=x>'] }), AWKWARD_NAMES.join());
  const named = { ...contest, name: AWKWARD_NAMES.join(), caveats: AWKWARD_NAMES };
  const folder = await reportOf(named, { logs: true });
  expect(filesIn(folder).filter((file) => file.startsWith('solvers/'))).toHaveLength(4);
  for (const file of filesIn(folder).filter((one) => one.endsWith('.html'))) {
    expect(file).toMatch(/^([a-z]+\/)?[a-z0-9_-]{1,120}\.html$/);
    expect(readFileSync(join(folder, file), 'utf8').replaceAll('\n', '')).not.toMatch(/<img|[\p{Cc}\u202e]/u);
  }
});

test('several rounds share a front page, and leave nothing behind when one takes their place', async () => {
  const final = contestOf({ solvers: { best: 'perfect', rest: 'late' } });
  const folder = await reportOf([{ ...contestOf(), round: 3 }, final, final], { title: 'The cup' });
  expect(textOf(folder, /^index/)).toMatch(/The cup.*Round 3 · 3 teams.*1 good 1\.00.*1 best 1\.00/);
  for (const round of ['round-3', 'round-2', 'round-2-2']) {
    expect(textOf(folder, `^${round}/instances/north`)).toContain('The cup: all rounds');
  }
  await reportOf(final, {}, folder);
  expect(existsSync(join(folder, 'round-3'))).toBe(false);
});

describe('writing again', () => {
  test("replaces the first release's report", async () => {
    const files = ['index.html', 'assets/timetable.js', 'timetables/old-0a1b2c3d.js', 'archive.xml.gz'];
    const earlier = Object.fromEntries(files.map((file) => [file, 'old']));
    const folder = folderWith({ ...earlier, 'itc-report.json': JSON.stringify({ files }) });
    expect(contentsOf(await reportOf(contestOf(), {}, folder))).toEqual(contentsOf(await reportOf(contestOf())));
  });

  test('gives the same bytes', async () => {
    const folder = await reportOf(contestOf());
    const before = contentsOf(folder);
    expect(contentsOf(await reportOf(contestOf(), {}, folder))).toEqual(before);
  });

  test('leaves no stale page or log, and every file that is not its own', async () => {
    const folder = await reportOf(asIfRun(contestOf()), { logs: true });
    expect(textOf(folder, 'logs/')).toContain('a private log');
    const mine = { CNAME: 'mine', 'runs/notes.html': 'mine' };
    writeFiles(folder, { ...mine, '.itc-report-partial/logs/interrupted.html': 'a private log' });
    const smaller = asIfRun(contestOf({ instances: ['north'] }));
    await reportOf(smaller, {}, folder);
    expect(filesIn(folder)).toEqual([...filesIn(await reportOf(smaller)), ...Object.keys(mine)].sort());
    expect(contentsOf(folder).join()).not.toContain('a private log');
  });

  test('keeps the earlier report when the new one fails', async () => {
    const folder = await reportOf(contestOf());
    const before = contentsOf(folder);
    const loadSolution = () => {
      throw new Error('unreadable');
    };
    await expect(
      writeReportSite(
        { ...contestOf(), name: 'New', timetables: { ...contestOf().timetables, solution: loadSolution } },
        folder,
      ),
    ).rejects.toThrow('unreadable');
    expect(contentsOf(folder)).toEqual(before);
  });

  test('refuses to replace a file that is not its own', async () => {
    const folder = folderWith({ 'verify.html': 'mine' });
    await expect(writeReportSite(contestOf(), folder)).rejects.toThrow(/verify\.html: .*not its own/);
    expect(contentsOf(folder)).toEqual([['verify.html', 'mine']]);
  });

  test('does not follow a manifest out of the folder, nor trust a damaged one', async () => {
    const folder = folderWith({ 'mine.html': '', 'site/itc-report.json': '{"files": ["../mine.html"]}' });
    await reportOf(contestOf(), {}, join(folder, 'site'));
    expect(filesIn(folder)).toContain('mine.html');
    await expect(writeReportSite(contestOf(), folderWith({ 'itc-report.json': '{' }))).rejects.toThrow('damaged');
  });
});
