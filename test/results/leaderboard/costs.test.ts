import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { costsOf } from '../../../results/leaderboard/costs.js';
import { formatLeaderboard } from '../../../results/leaderboard/leaderboard.js';
import { contestOfArchives } from '../../../results/xhstt/archive-contest.js';
import { has } from '../../support/competition.js';
import { data, folderWith, itc } from '../../support/itc.js';
import { contestOf } from '../csv/tables.js';
import { AWKWARD_NAMES } from './boards.js';

const RESULTS = `solver,instance,seed,infeasibility,objective,excluded
a,i,1,0,-1.5
a,i,2,0,2.5
a,i,3,3,-10
b,i,1,0,-1.5
b,i,2
b,i,3
owner,i,1,0,-7,yes
owner,i,2,0,-7,yes
owner,i,3,0,-7,yes`;

const cost = (infeasibility, objective) => ({ infeasibility, objective });
const contest = { ...contestOf(RESULTS), instanceDetails: [{ id: 'i', bestKnown: cost(0, -1.5) }] };
const costsAs = (format, of = contest, screen) => formatLeaderboard(of, { format, costs: true, screen });

/** Compiles the tables, and fails on one that is higher than a page or wider than the paper. */
function expectToCompile(latex) {
  const measured = latex
    .replaceAll('\\noindent\\makebox[\\linewidth]{', '\\sbox0{')
    .replaceAll('\\end{tabular}}', '$&\\ifdim\\wd0>18cm\\errmessage{too wide}\\fi\\usebox0');
  const cwd = folderWith({
    'paper.tex': `\\documentclass{article}\\begin{document}\n${latex}${measured}\\end{document}\n`,
  });
  const { status, stdout } = spawnSync('pdflatex', ['-draftmode', '-halt-on-error', 'paper.tex'], {
    cwd,
    encoding: 'utf8',
  });
  expect(status, stdout).toBe(0);
  expect(stdout).not.toMatch(/Float too large/);
}

test('means are over valid runs, a tie is best for both, and an excluded result is never the best', () => {
  expect(costsOf(contest)).toMatchObject([
    {
      solver: 'a',
      runs: 3,
      valid: 3,
      feasible: 2,
      best: cost(0, -1.5),
      meanInfeasibility: 1,
      meanObjective: -3,
      isBest: true,
      isRecord: false,
    },
    { solver: 'b', runs: 3, valid: 1, feasible: 1, meanObjective: -1.5, deviationObjective: null, isBest: true },
    { solver: 'owner', deviationObjective: 0, excluded: true, isBest: false, isRecord: true },
  ]);
  expect(costsOf(contest)[0].deviationObjective).toBeCloseTo(Math.sqrt((1.5 ** 2 + 5.5 ** 2 + 7 ** 2) / 2), 12);
});

test('every format shows the costs, with the best in bold and a record marked', async () => {
  expect(await costsAs('markdown')).toContain(
    '| i | 0/-1.5 | **0/-1.5** | 1.0/-3.00 | 6.38 | 2 | **0/-1.5** | 0/-1.50 | - | 1 | †(0/-7) |',
  );
  expect(await costsAs('latex')).toMatch(/i & 0\/\$-\$1.5 & \\textbf\{0\/\$-\$1.5\}[^]*\$\^\\dagger\$\(0/);
  expect(await costsAs('table')).toMatch(/ \*0\/-1.5 │ 1.0\/-3.00 │ 6.38 │ +2 │/);
  expect(await costsAs('table', contest, { bold: true })).toContain('\u001b[1m*0/-1.5\u001b[22m');
  expect((await costsAs('csv')).split('\n')[2]).toBe('i,b,3,1,1,0,-1.5,0,-1.5,,0,-1.5,false,true,false');
  expect(JSON.parse(await costsAs('json')).costs).toEqual(costsOf(contest));
});

test('decimals show without noise, and a tiny mean is not 0', async () => {
  const small = contestOf('solver,instance,objective\na,i,0.30000000000000004\na,j,1e-9\na,j,3e-9', 'pooled');
  expect(await costsAs('markdown', small)).toMatch(/\| i \| \*\*0.3\*\* \| 0.30 \|[^]*\| 2.0e-9 \|/);
});

test('two solvers with long costs share one table on paper', async () => {
  const rows = ['anneal-short', 'anneal-long'].flatMap((name) => [
    `${name},SampleMedium,553,10760`,
    `${name},SampleMedium,554,1076`,
  ]);
  const two = contestOf(`solver,instance,infeasibility,objective\n${rows.join('\n')}`, 'pooled');
  const known = { ...two, instanceDetails: [{ id: 'SampleMedium', bestKnown: cost(0, 625) }] };
  expect(await costsAs('latex', known)).toContain('\\caption{Costs}');
});

describe('ten solvers', () => {
  const solvers = [...AWKWARD_NAMES.map((name) => name.replace(/[\n\u202e]/g, '')), 'ninth', 'tenth'];
  const rows = solvers.flatMap((name, at) =>
    Array.from(
      { length: 100 },
      (_, run) => `"${name.replaceAll('"', '""')}",school-${run >> 1},${run % 2},${run % 3},${1000 * at + 37 * run}\n`,
    ),
  );
  const ten = contestOf(`solver,instance,seed,infeasibility,objective\n${rows.join('')}`);

  test.each([80, 140])('fit a terminal of %d columns', async (width) => {
    const text = await costsAs('table', ten, { width });
    expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(width);
    expect(text.match(/ Mean │/g)).toHaveLength(10);
  });

  test.skipIf(!has('pdflatex'))('fit the pages of an article', async () =>
    expectToCompile(await costsAs('latex', ten)),
  );
});

test('rank takes best known costs from a file, and says which it lacks', async () => {
  const cwd = folderWith({ 'results.txt': `${RESULTS}\na,j,1,0,1`, 'best.csv': 'instance,objective\ni,4' });
  const { stdout, stderr } = await itc(
    ['rank', 'results.txt', '--costs', '--best-known', 'best.csv', '--format', 'json'],
    { cwd },
  );
  expect(JSON.parse(stdout).costs[0]).toMatchObject({ instance: 'i', bestKnown: cost(0, 4), isRecord: true });
  expect(stderr).toMatch(/best.csv has no best known cost for j\./);
});

/** Four solvers and ten seeds on every school. The published solutions are dealt out in turn, so their costs are known. */
function roundTwo() {
  const reference = readFileSync(join(data, 'costs.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'));
  const schools = readdirSync(join(data, 'xhstt-2014'))
    .filter((name) => /^..-..-..\.xml$/.test(name))
    .map((name) => {
      const text = readFileSync(join(data, 'xhstt-2014', name), 'utf8');
      const solutions = [...text.matchAll(/<Solution Reference="([^"]*)">[^]*?(<Events>[^]*?<\/Events>)/g)];
      const costs = reference
        .filter(([file]) => file === `xhstt-2014/${name}`)
        .map((row) => [Number(row[4]), Number(row[5])]);
      return { xml: /<Instance Id=[^]*?<\/Instance>/.exec(text)[0], id: solutions[0][1], solutions, costs };
    });
  const solvers = [0, 1, 2, 3];
  const dealt = (solver, all) => Array.from({ length: 10 }, (_, seed) => all[(solver + seed) % all.length]);
  function* parts() {
    yield `<HighSchoolTimetableArchive><Instances>${schools.map(({ xml }) => xml).join('')}</Instances><SolutionGroups>`;
    for (const solver of solvers) {
      yield `<SolutionGroup Id="solver${solver}">`;
      for (const [seed, [, id, events]] of schools.flatMap(({ solutions }) => [...dealt(solver, solutions).entries()]))
        yield `<Solution Reference="${id}"><Description>randseed=${seed}</Description>${events}</Solution>`;
      yield '</SolutionGroup>';
    }
    yield '</SolutionGroups></HighSchoolTimetableArchive>';
  }
  function* bytes() {
    for (const part of parts()) yield Buffer.from(part);
  }
  const expected = schools.flatMap(({ id, costs }) =>
    solvers.map((solver) => [id, `solver${solver}`, dealt(solver, costs)]),
  );
  return { source: { name: 'round-2.xml', bytes }, expected };
}

test.skipIf(!data || !has('pdflatex'))(
  "the costs of 640 solutions match HSEval's library, and their LaTeX compiles",
  async () => {
    const { source, expected } = roundTwo();
    const whole = contestOfArchives([source]);
    const { costs } = JSON.parse(await costsAs('json', whole));
    expect([whole.entries.length, costs.length]).toEqual([640, 64]);
    for (const [instance, solver, runs] of expected) {
      const mean = (term) => runs.reduce((sum, run) => sum + term(run), 0) / 10;
      const [hard, soft] = runs.reduce((a, b) => (b[0] < a[0] || (b[0] === a[0] && b[1] < a[1]) ? b : a));
      const variance = ((mean(([, value]) => value ** 2) - mean(([, value]) => value) ** 2) * 10) / 9;
      expect(costs.find((row) => row.instance === instance && row.solver === solver)).toMatchObject({
        runs: 10,
        valid: 10,
        feasible: runs.filter(([value]) => value === 0).length,
        best: cost(hard, soft),
        meanInfeasibility: mean(([value]) => value),
        meanObjective: mean(([, value]) => value),
        deviationObjective: expect.closeTo(Math.sqrt(variance), 3),
      });
    }
    expectToCompile(await costsAs('latex', whole));
  },
);
