import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rankCases } from '../../../results/ranking/average-rank.js';
import { DEFAULT_RULES } from '../../../results/rules.js';
import { statisticsOf } from '../../../results/statistics/statistics.js';
import { data, itcJson } from '../../support/itc.js';
import { contestOf, ranksOf } from '../csv/tables.js';
import { boardOf } from '../leaderboard/boards.js';

const pooled = (rows) => boardOf(rows, { rules: { ...DEFAULT_RULES, ranking: 'pooled' } });

test.skipIf(!data)("every run of IHTC 2024's final gets its official rank", async () => {
  const file = join(data, 'ihtc2024/final-runs.csv');
  const text = readFileSync(file, 'utf8');
  const official = text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));
  const { solvers, cases } = contestOf(text, 'pooled');
  const ours = rankCases(cases, 'pooled').flatMap((ranks, at) =>
    ranks.map((rank, solver) =>
      [solvers[solver], cases[at].instance, cases[at].results[solver].objective, rank].join(),
    ),
  );
  expect(ours).toHaveLength(1500);
  expect(ours.sort()).toEqual(
    official.map(([solver, instance, , , objective, rank]) => [solver, instance, +objective, +rank].join()).sort(),
  );

  const { standings, caveats } = await itcJson(['rank', file, '--ranking', 'pooled']);
  expect([standings[0].averageRank.toFixed(3), caveats]).toEqual(['19.160', []]);
  for (const { solver, averageRank } of standings) {
    const own = official.filter((row) => row[0] === solver);
    expect(averageRank).toBe(own.reduce((sum, row) => sum + Number(row[5]), 0) / own.length);
  }
});

test('excluded runs take up no rank, and failures tie for the last ones', () => {
  const board = pooled(['X1 5 F | X2 6 F', '1 2 3 | 4 5 5']);
  expect(rankCases(board.cases, 'pooled')).toEqual([
    [null, 1, 3.5],
    [null, 2, 3.5],
    [1, 2, 3],
    [4, 5.5, 5.5],
  ]);
  expect(ranksOf(board)).toEqual({ s0: 2.5, s1: 2.625, s2: 3.875 });
  const { standingsWithoutExclusions, pairs } = statisticsOf(board);
  expect(standingsWithoutExclusions.map(({ averageRank }) => averageRank)).toEqual([2, 3.625, 4.875]);
  expect(pairs[0]).toMatchObject({ solver: 's0', opponent: 's1', wins: 3, ties: 0, losses: 1, instances: 1 });
});

test('the statistics do not depend on which runs share a seed', () => {
  const straight = statisticsOf(pooled(['1 2 | 3 4 | 5 0', '1 X2 | 3 4 | 9 2', '7 1 | 8 9 | F 3']));
  const shuffled = statisticsOf(pooled(['1 0 | 3 2 | 5 4', '1 4 | 3 2 | 9 X2', '7 9 | 8 3 | F 1']));
  expect(shuffled).toEqual(straight);
  expect(straight).toMatchObject({
    pairs: [{ solver: 's1', wins: 6 + 3 + 7, losses: 3 + 3 + 2 }],
    friedman: { instances: 3 },
  });
});

test('runs need no seeds or equal numbers, but a solver without any on an instance has failed', () => {
  const contest = contestOf('solver,instance,objective\na,i,1\na,i,3\nb,i,2\na,j,7\na,j,8', 'pooled');
  expect(ranksOf(contest)).toEqual({ a: (1 + 3 + 1 + 2) / 4, b: (2 + 3.5 + 3.5) / 3 });
  expect(contest.caveats.join()).toMatch(/2 results, such as b on j.*different numbers of runs on i\./);
  expect(statisticsOf(contest).standingsWithoutExclusions).toBeNull();
});
