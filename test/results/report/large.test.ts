import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { contestOfCsv } from '../../../results/csv/csv-contest.js';
import { casesOf } from '../../../results/ranking/cases.js';
import { standingsOf } from '../../../results/ranking/standings.js';
import { ArchiveFiles } from '../../../results/report/timetables/archive-files.js';
import { writeReportSite } from '../../../results/report/write-site.js';
import { rowsOf } from '../../../results/rounds/timed/case-rows.js';
import { earlierOf } from '../../../results/rounds/timed/earlier.js';
import { Race } from '../../../results/rounds/timed/race.js';
import { contestOfArchives } from '../../../results/xhstt/archive-contest.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';
import { folderWith } from '../../support/itc.js';
import { failuresOf, readJson } from '../../support/sites.js';
import { asIfRun, contestOf, filesIn } from './contests.js';

test('an archive that is divided, even within an instance, ranks as the whole does', () => {
  const contest = contestOf({
    solvers: { good: 'perfect', fair: 'late', broken: 'invalid' },
    excluded: ['good south'],
  });
  const archive = new ArchiveFiles(contest, contest.timetables, 2000);
  const on = (id) => contest.entries.filter(({ instance }) => instance === id);
  const files = [...contest.instances.flatMap((id) => [...archive.add(id, on(id))]), archive.end()];
  expect(files.length).toBeGreaterThan(contest.instances.length);
  expect(files.map(({ path }) => path)).toEqual(files.map((_, at) => `archive-${at + 1}.xml.gz`));
  const read = contestOfArchives(files.flatMap(({ path, content }) => sourcesOfBytes(path, content)));
  expect(standingsOf(read)).toEqual(standingsOf(contest));
});

test('entries are divided into files, which verify reads as one', async () => {
  const name = 'x'.repeat(10_000);
  const rows = Array.from({ length: 450 }, (_, seed) => `${name},i,${seed},${seed}`);
  const site = folderWith();
  await writeReportSite(
    contestOfCsv(sourcesOfBytes('r.csv', ['solver,instance,seed,objective', ...rows].join('\n'))),
    site,
  );
  const { entryFiles } = readJson(site, 'data/results.json');
  expect(entryFiles.map(({ path }) => path)).toEqual(['data/entries-1.json', 'data/entries-2.json']);
  expect(entryFiles.flatMap(({ path }) => readJson(site, path))).toHaveLength(450);
  expect(await failuresOf(site)).toEqual([]);
});

test('a large output is left out if it is invalid, and published if it is valid', async () => {
  const contest = contestOf({ solvers: { good: 'perfect', broken: 'invalid' }, instances: ['north'], seeds: ['1'] });
  const padding = `<!-- ${randomBytes(1.1 * 2 ** 20).toString('base64')} -->`;
  const output = (entry) => ({ bytes: Buffer.from(`${contest.files.output(entry)?.bytes}${padding}`) });
  const site = folderWith();
  await writeReportSite({ ...contest, files: { ...contest.files, output } }, site);
  expect(readJson(site, 'data/entries-1.json').map(({ verdict }) => verdict)).toMatchObject([
    { solution: 'valid', output: expect.any(String) },
    { solution: 'invalid', rejected: null },
  ]);
  expect(await failuresOf(site)).toEqual([]);
});

test('the race has the standings that an earlier time limit gives', () => {
  const save = fc.record({
    cpuSeconds: fc.integer({ min: 1, max: 110 }).map((tenths) => tenths / 10),
    infeasibility: fc.nat(1),
    objective: fc.nat(3),
  });
  const run = fc.record({
    saves: fc.option(fc.array(save, { maxLength: 4 }), { freq: 12 }),
    cpuSeconds: fc.constantFrom(3, 10.2),
    slowness: fc.constantFrom(1, 0.5),
  });
  const rules = fc.record({
    ranking: fc.constantFrom('by-case', 'pooled', { rule: 'points', points: [5, 2], ties: 'share' }),
    ...{ infeasible: fc.constantFrom('rank', 'fail'), maximize: fc.boolean() },
  });
  const property = fc.property(fc.array(run, { minLength: 12, maxLength: 12 }), rules, (runs, chosen) => {
    const base = asIfRun(contestOf({ excluded: ['good south'] }));
    base.entries.forEach((entry, at) => {
      const { saves, cpuSeconds, slowness } = runs[at];
      Object.assign(entry.run, { cpuSeconds, host: { calibration: { cpuSeconds: slowness, referenceSeconds: 1 } } });
      entry.loadSaves = saves ? () => saves.toSorted((a, b) => a.cpuSeconds - b.cpuSeconds) : undefined;
    });
    const contest = {
      ...base,
      rules: { ...base.rules, ...chosen },
      ...casesOf(rowsOf(base), { ...base.rules, ...chosen }),
    };
    const race = new Race(contest, 10);
    const bySolver = (rows) => Object.fromEntries(rows.map(({ solver, place, score }) => [solver, [place, score]]));
    const earlier = earlierOf(contest, 10);
    expect(race.standings().map(bySolver)).toEqual(
      race.times.map((seconds) => bySolver(standingsOf(earlier.at(seconds)))),
    );
  });
  fc.assert(property, { seed: 2011, numRuns: 25 });
});

test('a second report into a folder is refused while the first is written, and one that was killed holds up none', async () => {
  const folder = folderWith();
  const [first, second] = await Promise.allSettled([
    writeReportSite(contestOf(), folder),
    writeReportSite(contestOf({ instances: ['other'] }), folder),
  ]);
  expect([first.status, second.reason.message]).toEqual([
    'fulfilled',
    expect.stringContaining('Another report is being written'),
  ]);
  expect(filesIn(folder).join()).not.toMatch(/other|lock/);
  expect(await failuresOf(folder)).toEqual([]);

  const [lock, { pid }] = [join(folder, '.itc-report-lock'), spawnSync('true')];
  writeFileSync(lock, `${pid} another-machine\n`);
  await expect(writeReportSite(contestOf(), folder)).rejects.toThrow('Another report');
  writeFileSync(lock, `${pid} ${hostname()}\n`);
  await writeReportSite(contestOf(), folder);
  expect(existsSync(lock)).toBe(false);
});

test("the lock of another user's report is not taken over", async () => {
  const folder = folderWith({ '.itc-report-lock': `${process.pid} ${hostname()}\n` });
  const kill = vi.spyOn(process, 'kill').mockImplementation(() => {
    throw Object.assign(new Error('kill EPERM'), { code: 'EPERM' });
  });
  onTestFinished(() => kill.mockRestore());
  await expect(writeReportSite(contestOf(), folder)).rejects.toThrow('Another report');
});
