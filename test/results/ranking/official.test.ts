/** The manual's recipes, and other competitions' own results under them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { readCompetition } from '../../../runner/competition/competition.js';
import { data, folderWith, itcJson, root } from '../../support/itc.js';
import { contestUnder, scoresOf } from './rules.js';

const page = readFileSync(join(root, 'docs/ranking.md'), 'utf8');
const RECIPES = Object.fromEntries(
  [...page.matchAll(/^### (.+)[^]*?```yaml\n([^]*?)```/gm)].map(([, ...both]) => both),
);

test.each([
  ['ITC2007', [1.5, 1.5, 3]],
  ['IHTC 2024', [1.5, 1.5, 3]],
  ['ITC2002', [0, 0, 1]],
  ['ROADEF/EURO 2020', [10, 10, 0]],
  ['MaxSAT, anytime', [1, 1, 0]],
  ['PACE 2023', [100, 100, 0]],
  ['PACE 2024', [1, 1, 0]],
  ['SAT', [0, 0, 10000]],
])('the recipe for %s has a score where every cost is 0', (name, scores) => {
  const folder = folderWith({ 'competition.yaml': `instances: a.xml\n${RECIPES[name]}` });
  const { ranking } = readCompetition(folder, { solversOptional: true }).settings;
  expect(scoresOf(contestUnder({ ranking }, ['0 0 F']))).toEqual(scores.map((score) => expect.closeTo(score, 9)));
});

describe.skipIf(!data)('the official results', () => {
  const rowsOf = (name) =>
    readFileSync(join(data, name), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));

  function rank(file, recipe, ...flags) {
    const cwd = folderWith({ 'rule.yaml': stringify(parse(RECIPES[recipe]).ranking) });
    return itcJson(['rank', file, '--ranking', 'rule.yaml', ...flags], { cwd });
  }

  test("MaxSAT 2022: the ten scores, and each run's", async () => {
    const [runs, known] = ['runs', 'best-known'].map((name) => join(data, `other-rules/maxsat2022-${name}.csv`));
    const { standings, byInstance, caveats } = await rank(
      runs,
      'MaxSAT, anytime',
      '--best-known',
      known,
      '--by-instance',
    );
    // The standings spell the names otherwise, so they are compared by place.
    const official = rowsOf('other-rules/maxsat2022-standings.csv').slice(1);
    expect(standings.map(({ score }) => score.toFixed(3))).toEqual(official.map(([, score]) => score));
    const letters = (name) => name.replace(/variant|\W/g, '');
    expect(standings.map(({ solver }) => letters(solver))).toEqual(official.map(([name]) => letters(name)));
    const ours = new Map(
      byInstance.flatMap(({ instance, ranks }) => ranks.map(({ solver, score }) => [`${solver} ${instance}`, score])),
    );
    const rows = rowsOf('other-rules/maxsat2022-runs.csv').slice(1);
    const wrong = rows.filter(([solver, id, , score]) => !(Math.abs(ours.get(`${solver} ${id}`) - score) <= 0.0005001));
    expect([rows.length, wrong, caveats]).toEqual([1970, [], [expect.stringMatching(/9 costs of 2\^53.*No tie/)]]);
  });

  test('SAT 2024: the fourteen means', async () => {
    const file = join(data, 'other-rules/sat2024-runs.csv');
    const { standings, caveats } = await rank(file, 'SAT', '--wide', '--skip-columns', 'vresult', '--failure', '10000');
    const official = rowsOf('other-rules/sat2024-standings.csv').slice(2);
    expect(standings.map(({ solver, score }) => [solver, Number(score.toFixed(2))])).toEqual(
      official.map(([solver, score]) => [solver, Number(score)]),
    );
    const unsolved = official.reduce((sum, [, , solved]) => sum + 400 - solved, 0);
    expect([official.length, caveats]).toEqual([14, [`Counted as failures: ${unsolved} results given as "10000.0".`]]);
  });

  test('IHTC 2024: the means of the final, as it was published', async () => {
    const name = 'ihtc2024/final-as-published.csv';
    const { standings, caveats } = await rank(join(data, name), 'IHTC 2024', '--columns', 'solver=Institution');
    const meanOf = (team) => rowsOf(name).reduce((sum, row) => sum + (row[4] === team ? Number(row[5]) : 0), 0) / 300;
    expect([standings.length, caveats]).toEqual([5, []]);
    expect(standings.map(({ score }) => score)).toEqual(standings.map(({ solver }) => meanOf(solver)));
  });

  test("ROADEF/EURO 2020: the rules' example", async () => {
    const name = 'other-rules/roadef2020-example.csv';
    const [head, ...teams] = rowsOf(name);
    const rows = teams.flatMap(([team, ...costs]) => costs.slice(0, -1).map((cost, at) => [team, head[at + 1], cost]));
    const cwd = folderWith({ 'rows.csv': ['team,instance,cost', ...rows].join('\n') });
    const ranking = '{rule: points, points: [5, 4, 3, 2, 1], ties: best}';
    const { standings } = await itcJson(['rank', 'rows.csv', '--ranking', ranking], { cwd });
    expect(Object.fromEntries(standings.map(({ solver, score }) => [solver, score]))).toEqual(
      Object.fromEntries(teams.map((row) => [row[0], Number(row.at(-1))])),
    );
    const flags = ['--wide', '--skip-columns', 'official', '--ranking', ranking];
    expect((await itcJson(['rank', join(data, name), ...flags])).standings).toEqual(standings);
  });
});
