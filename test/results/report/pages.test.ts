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
  expect(site.paths.filter((path) => /timetable|\.js$/.test(path))).toEqual(['assets/sort.js', 'assets/scrollers.js']);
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

const fieldOf = (solvers, instances, name = (at) => `s${at}`) =>
  tableOf(
    Array.from(
      { length: solvers * instances },
      (_, at) => `${name(at % solvers)},i${Math.floor(at / solvers)},1,${at % solvers}`,
    ),
  );

const tooltips = (svg) => [...svg.matchAll(/<title>([^<]*)/g)].map(([, text]) => text);

test('many solvers meet in a matrix with a CSV, and their file of ranks grows', () => {
  const [few, many] = [siteOf(fieldOf(8, 2)), siteOf(fieldOf(30, 16))];
  expect(few.text('statistics')).toContain('s0 s1 2 0 0 2');
  expect(few.paths.join()).not.toContain('head-to-head');
  expect(many.content('statistics').match(/<tr>/g)).toHaveLength(31);
  expect(many.text('statistics')).toContain(' s2 0▾ 0▾ 100▴ ');
  expect(many.content('statistics')).toContain('title="s2 against s0: won 0, tied 0, lost 16; p (Holm) 0.013"');
  expect(many.content('statistics')).toContain('href="charts/head-to-head.csv"');
  const lines = many.content('head-to-head.csv').trim().split('\n');
  expect([lines.length, lines[1]]).toEqual([436, expect.stringMatching(/^s0,s1,16,0,0,16,[\d.]+,0\.013\d+,s0$/)]);
  expect(Number(/<rect x=[^>]*width="(\d+)"/.exec(many.content('ranks-by-instance.svg'))[1])).toBeGreaterThan(32);
});

test('every chart gives its figures when pointed at', () => {
  const site = siteOf(withSaves(asIfRun(contestOf({ instances: [...'abcdefgh'] })), RACE));
  const expected = {
    'rank-against-time': '8 to 10 s\ngood: 1.00\nfair: 2.00\npoor: 3.00',
    'cost-against-time': '2 to 7.5 s\nfair: 0/1\ngood: 0/30\npoor: 1/1',
    'ranks-by-instance': 'fair on a: 2.00',
    'critical-difference': 'poor: average rank 3.00',
    intervals: 'fair\nAverage rank 2.00\n95% interval 2.00 to 2.00',
    constraints: 'AvoidClashes rule\ngood: 0\nfair: 0\npoor: 1',
    costs: 'poor, seed 2: 1/1',
  };
  expect(site.charts).toEqual(Object.keys(expected).sort());
  for (const [chart, text] of Object.entries(expected))
    expect(tooltips(site.content(`charts/${chart}.*svg`))).toContain(text);
});

test('a solver that has saved on one seed of two has no line yet', () => {
  const contest = withSaves(asIfRun(contestOf()), { good: [[5, 0, 0]], fair: [[1, 0, 1]], poor: [[1, 1, 1]] });
  for (const entry of contest.entries.filter(({ solver, seed }) => solver === 'good' && seed === '1')) {
    entry.loadSaves = () => [{ cpuSeconds: 0.5, infeasibility: 0, objective: 0 }];
  }
  const site = siteOf(contest);
  expect(site.content('rank-against-time.csv')).toContain('\n2,fair,1,1.5\n');
  expect(site.content('cost-against-time_north.*csv').match(/^\w+,[25](?=,)/gm)).toEqual([
    'good,5',
    'fair,2',
    'fair,5',
    'poor,2',
    'poor,5',
  ]);
});

test('a solver has one colour and shape on every chart, whatever its place on the instance', () => {
  const contest = withSaves(asIfRun(contestOf({ instances: [...'abcdefgh'], excluded: ['good a'] })), RACE);
  const site = siteOf(contest);
  const mark = /class="(series\d+)">(?:<path class="line"[^>]*>)?<path\s+class="filled[^"]*"\s+d="M[\d. ]+([^"]*)"/
    .source;
  const look = (chart, before, after) =>
    new RegExp(before + mark + after)
      .exec(site.content(`charts/${chart}.*svg`))
      .slice(1)
      .join();
  const looks = (solver) => [
    ...['rank-against-time', 'cost-against-time_a', 'constraints_a'].map((chart) =>
      look(chart, '', `\\s*/></g><text[^>]*>${solver}`),
    ),
    ...['costs_a', 'critical-difference'].map((chart) => look(chart, '', `\\s*><title>${solver}`)),
    look('intervals', `<title>${solver}\n[^<]*</title></path><g `, ''),
  ];
  const [good, fair] = [looks('good'), looks('fair')];
  expect([new Set(good).size, new Set(fair).size, good[0] === fair[0]]).toEqual([1, 1, false]);
});

test('long names that start alike keep labels of their own', () => {
  const site = siteOf(fieldOf(3, 8, (at) => `simulated annealing with reheating and a tabu list of ${at}`));
  for (const chart of ['costs', 'intervals', 'critical-difference', 'ranks-by-instance']) {
    expect(site.content(`charts/${chart}.*svg`).match(/(?<=…[^<]*)\d(?=<)/g)).toEqual(['0', '1', '2']);
  }
});
