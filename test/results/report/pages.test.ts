import { XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { contestOfCsv } from '../../../results/csv/csv-contest.js';
import { siteFiles } from '../../../results/report/site-files.js';
import { eventColors } from '../../../results/report/timetables/colors.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';
import { AWKWARD_NAMES } from '../leaderboard/boards.js';
import { asIfRun, contestOf, RACE, withSaves } from './contests.js';
import { largerContest } from './larger-school.js';

function siteOf(contest) {
  const files = [...siteFiles(contest, {})];
  const paths = files.map(({ path }) => path);
  expect(new Set(paths).size).toBe(paths.length);
  const broken = files.filter(
    ({ path, content }) => !path.startsWith('assets') && /NaN|undefined|Infinity/.test(content),
  );
  expect(broken.map(({ path }) => path)).toEqual([]);
  const content = (pattern) => files.find(({ path }) => path.match(pattern)).content;
  const text = (pattern) => content(pattern).replace(/(<[^>]*>|\s)+/g, ' ');
  const charts = paths.filter((path) => path.endsWith('.svg')).map((path) => /^charts\/([a-z-]+)/.exec(path)[1]);
  return { files, paths, content, text, charts: [...new Set(charts)].sort() };
}

const tableOf = (rows, ranking) =>
  contestOfCsv(sourcesOfBytes('results.csv', ['solver,instance,seed,objective', ...rows].join('\n')), { ranking });

const twoSolversOn = (instances) =>
  Array.from({ length: instances }, (_, at) => [`a,i${at},1,1`, `b,i${at},1,2`]).flat();

test('intervals, chances and the diagram appear only where a difference could be significant', () => {
  const [few, enough] = [siteOf(tableOf(twoSolversOn(5))), siteOf(tableOf(twoSolversOn(6)))];
  expect(few.charts).toEqual(['costs', 'ranks-by-instance']);
  expect(few.text('index')).toMatch(/Average rank Cases 1 a 1\.00 5 .* Costs .* i0 1 2 .*too few instances/);
  expect(few.text('statistics')).not.toMatch(/too narrow|resamples/);
  expect(enough.charts).toEqual(['costs', 'critical-difference', 'intervals', 'ranks-by-instance']);
  expect(enough.text('index')).toMatch(/Chance of first Cases 1 a 1\.00 1\.00 to 1\.00 100%/);
  expect(enough.content('intervals.csv')).toBe('solver,averageRank,low,high,chanceOfFirst\na,1,1,1,1\nb,2,2,2,0\n');
});

test("an instance's page is in that instance's order, and costs may have decimals or a sign", () => {
  const site = siteOf(tableOf([...twoSolversOn(2), 'a,odd,1,-0.1', 'b,odd,1,-0.35']));
  expect(site.text('index')).toMatch(/1 a 1\.33.* odd -0\.1 -0\.35 /);
  expect(site.text('instances/odd')).toMatch(/Results b 1\.00 0\/-0\.35 .* a 2\.00 0\/-0\.1 /);
  expect(site.text('charts/costs_odd.*svg')).toContain('-0.4 -0.3 -0.2 -0.1');
  expect(site.paths.join()).not.toMatch(/timetable|\.js/);
});

test('pooled ranks are shaded on a scale of all the runs', () => {
  const runs = ['a,x,1,1', 'a,x,2,2', 'a,x,3,3', 'b,x,1,4', 'b,x,2,5', 'b,x,3,6'];
  expect(
    siteOf(tableOf(runs, 'pooled'))
      .content('index')
      .match(/heat\d/g),
  ).toEqual(['heat1', 'heat3']);
});

test('the saves give the race, in files with their data; without saves there is none', () => {
  expect(siteOf(asIfRun(contestOf())).charts).toEqual(['constraints', 'costs', 'ranks-by-instance']);
  const site = siteOf(withSaves(asIfRun(contestOf()), RACE));
  const ranks = site.content('rank-against-time.csv').split('\n');
  expect(ranks).toEqual(expect.arrayContaining(['0.1,poor,1,1', '1,good,3,3', '2,good,2,2', '10,good,1,1']));
  const costs = site.content('cost-against-time_north.*csv').split('\n');
  expect(costs).toEqual(expect.arrayContaining(['good,1,2,2,0,9,9,9,0,40,40,40,1', 'good,2,2,2,2,0,0,0,0,30,30,30,1']));
});

test.each([
  ['count', 'poor,11,2,2,2,0,0,0,0,5,5,5,1'],
  ['ignore', 'poor,10,2,2,0,1,1,1,0,1,1,1,1'],
])('under lateSolutions: %s a curve ends at the save that counts', (lateSolutions, end) => {
  const contest = asIfRun(contestOf());
  const saves = { ...RACE, poor: [...RACE.poor, [11, 0, 5]] };
  const site = siteOf(withSaves({ ...contest, rules: { ...contest.rules, lateSolutions } }, saves));
  expect(site.content('cost-against-time_north.*csv').trim().split('\n').at(-1)).toBe(end);
});

test('every chart is well-formed XML and has its CSV, whatever the names', () => {
  const names = [...AWKWARD_NAMES.slice(0, 5), 'not\ufffeXML'];
  const rows = Array.from({ length: 12 }, (_, instance) =>
    names.map((name, at) => `"${name.replaceAll('"', '""')}",<i${instance}>&,1,${at}`),
  );
  const { files, content, charts } = siteOf(tableOf(rows.flat()));
  expect(charts).toHaveLength(4);
  for (const { path, content: svg } of files.filter((file) => file.path.endsWith('.svg'))) {
    expect(XMLValidator.validate(svg)).toBe(true);
    expect(svg).not.toMatch(/<img|\ufffe/);
    expect(content(path.replace(/svg$/, 'csv'))).toContain("'=SUM(A1)");
  }
});

test('the unranked stand beside the standings, and only a baseline has results', () => {
  const all = asIfRun(contestOf({ solvers: { fair: 'late', poor: 'clashing', cheat: 'perfect', base: 'perfect' } }));
  const { solvers, cases, casesWithoutExclusions } = contestOf({ solvers: { fair: 'late', poor: 'clashing' } });
  const unranked = [
    { solver: 'cheat', reason: 'Used <b>help</b>', disqualified: true },
    { solver: 'base', reason: 'Shown for comparison', disqualified: false },
  ];
  const site = siteOf({ ...all, solvers, cases, casesWithoutExclusions, unranked });
  expect(site.text('index')).toMatch(/2 poor 2\.00 4 cheat disqualified Used &#60;b.* base not ranked .*place 1 of 3/);
  expect(site.text('instances/north')).toMatch(/fair 1\.00 .* poor 2\.00 .* base not ranked 0\/0/);
  expect(site.paths.filter((path) => path.includes('cheat'))).toEqual([expect.stringMatching(/^solvers/)]);
  for (const solver of ['cheat', 'base', 'fair']) expect(site.text(`solvers/${solver}`)).toContain('b'.repeat(64));
});

test('the history has a page, and the standings link to it once it bears on them', () => {
  const event = { at: '2027-03-01T12:00:00Z', event: 'disqualification', solver: 'poor', reason: 'Broke <a> rule' };
  const siteWith = (touchesStandings) =>
    siteOf({ ...contestOf(), history: [{ ...event, details: { touchesStandings } }] });
  expect(siteWith(true).text('history')).toMatch(/2027-03-01 12:00:00 UTC.* was disqualified.*Broke &#60;a&#62; rule/);
  expect(siteWith(true).content('index')).toMatch(/<main[^]*href="history.html"/);
  expect(siteWith(false).content('index')).not.toMatch(/<main[^]*href="history.html"/);
  expect(siteOf(contestOf()).paths).not.toContain('history.html');
});

test('a run shows that it was late, and its abandoned attempts', () => {
  const contest = asIfRun(contestOf());
  const { run } = contest.entries.find(({ solver }) => solver === 'good');
  Object.assign(run, { late: true, savedAtSeconds: 10.2, abandonedAttempts: 2 });
  const site = siteOf(contest);
  expect(site.text('runs/north.*good')).toMatch(/2 abandoned attempts 10\.20 s late .*such a save counts/);
  expect(site.text('runs/north.*fair')).not.toMatch(/late|abandoned/);
});

test("a lesson has its event's colour if that is one, and otherwise its course's", () => {
  const [lab, theory, art, choir] = eventColors(largerContest().timetables.instance('larger'));
  expect([theory, art, choir]).toEqual([lab, '#FF0000', expect.stringMatching(/^hsl/)]);
  expect(choir).not.toBe(lab);
});
