import { expect, test } from 'vitest';
import { formatLeaderboard } from '../../../results/leaderboard/leaderboard.js';
import { contestOf } from '../csv/tables.js';

const contest = contestOf(`solver,instance,objective,unranked,disqualified,outcome,budgetSeconds
a,i,1
a,j,1
b,i,5
b,j,5
base,i,3,Shown for comparison
base,j,5,Shown for comparison
cheat,i,0,Used a commercial library,true`);

test('the unranked move nobody, and a baseline is told where it would stand', async () => {
  const board = JSON.parse(await formatLeaderboard(contest, { format: 'json', costs: true }));
  expect(board.standings.map(({ solver, averageRank }) => [solver, averageRank])).toEqual([
    ['a', 1],
    ['b', 2],
  ]);
  expect(board.unranked).toEqual([
    { solver: 'base', reason: 'Shown for comparison' },
    { solver: 'cheat', reason: 'Used a commercial library' },
  ]);
  expect(board.baselines).toEqual([
    { solver: 'base', place: 2, averageRank: 2.25, cases: 2, score: 2.25, behind: ['a'] },
  ]);
  expect(board.costs.slice(0, 4).map(({ solver, isBest }) => [solver, isBest])).toEqual([
    ['a', true],
    ['b', false],
    ['base', false],
    ['a', true],
  ]);
});

test('every format lists them with their reasons', async () => {
  for (const format of ['table', 'markdown', 'latex']) {
    expect(await formatLeaderboard(contest, { format })).toMatch(
      /cheat.*Disqualified.*Used a commercial library[^]*place 2 of 3, behind a,/,
    );
  }
  expect(await formatLeaderboard(contest, { format: 'csv' })).toBe(
    'place,solver,averageRank,cases,unranked\n1,a,1,2,\n2,b,2,2,\n,base,,,Shown for comparison\n,cheat,,,Used a commercial library\n',
  );
});
