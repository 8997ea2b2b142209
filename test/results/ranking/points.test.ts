import { expect, test } from 'vitest';
import { formatLeaderboard, leaderboardOf } from '../../../results/leaderboard/leaderboard.js';
import { standingsOf } from '../../../results/ranking/standings.js';
import { contestUnder, placesOf, points, scoresOf, set } from './rules.js';

test.each([
  ['share', [10, 14 / 3, 14 / 3, 14 / 3, 0]],
  ['share-rounded-up', [10, 5, 5, 5, 0]],
  ['best', [10, 7, 7, 7, 0]],
])('ties: %s', (ties, scores) => {
  expect(scoresOf(contestUnder({ ranking: points([10, 7, 5, 2], ties) }, ['1 2 2 2 3']))).toEqual(scores);
});

test('a tie that reaches past the table shares what there is, and only a share is rounded up', () => {
  expect(scoresOf(contestUnder({ ranking: points([2.5, 1], 'share-rounded-up') }, ['1 2 2 2']))).toEqual([
    2.5, 1, 1, 1,
  ]);
  expect(scoresOf(contestUnder({ ranking: points([2.5, 1]) }, ['1 2 2']))).toEqual([2.5, 0.5, 0.5]);
});

test('infeasible and failed results get nothing, and take up no place', () => {
  expect(scoresOf(contestUnder({ ranking: points([10, 7, 5]) }, ['1/0 F 9 | 1/0 2/0 F']))).toEqual([0, 0, 10]);
});

test('the highest sum wins, whatever the average ranks say', () => {
  const contest = contestUnder({ ranking: points([10, 1]) }, ['1 2 3', '3 2 1', '3 2 1', '3 1 2', '1 2 3']);
  expect(standingsOf(contest)).toEqual([
    { place: 1, solver: 'c', averageRank: 2, cases: 5, score: 21 },
    { place: 2, solver: 'a', averageRank: 2.2, cases: 5, score: 20 },
    { place: 3, solver: 'b', averageRank: 1.8, cases: 5, score: 14 },
  ]);
});

test('thirds that add up to a whole number tie with it', () => {
  const rows = [...Array(6).fill('1 1 1 F'), 'F F F 1', 'F F F 1'];
  expect(placesOf(contestUnder({ ranking: points([0.1]) }, rows))).toBe('a 1, b 1, c 1, d 1');
});

const SETS = [
  set('early', ['i0']),
  set('late', ['i1', 'i2'], { points: [25, 18] }),
  set('trial', ['i3'], { ranked: false }),
];
const WITH_SETS = contestUnder({ ranking: points([10, 7]), sets: SETS }, ['1 2', 'X1 2', '2 1', '1 F', '2 1']);

test("a contributor's sum is scaled by the points on offer, and the sets' shares add up to it", () => {
  // 70 points are on offer for first places, 45 of them open to a, who earns 10 + 18 + 7.
  const [b, a] = standingsOf(WITH_SETS);
  expect([b.score, a.score, a.cases]).toEqual([67, (35 * 70) / 45, 3]);
  expect(a.sets).toEqual([
    { set: 'early', score: (10 * 70) / 45, cases: 1 },
    { set: 'late', score: 28, cases: 1 },
    { set: null, score: (7 * 70) / 45, cases: 1 },
  ]);
});

test('under an average rank a share is the average on that set, and none where all of it is excluded', () => {
  const [a] = standingsOf(contestUnder({ sets: [set('x', ['i0', 'i1']), set('y', ['i2'])] }, ['1 2', '2 2', 'X1 2']));
  expect(a).toMatchObject({
    score: 1.25,
    sets: [
      { set: 'x', score: 1.25, cases: 2 },
      { set: 'y', score: null, cases: 0 },
    ],
  });
});

test('the leaderboard shows the points, the shares and the rule', async () => {
  const text = await formatLeaderboard(WITH_SETS, { format: 'markdown', byInstance: true });
  expect(text).toContain('| Place | Solver | Points | Cases | early | late | In no set |');
  expect(text).toContain('| 2 | a | 54.44 | 3 | 15.56 | 28 | 10.89 |');
  expect(text).toMatch(/25, 18 in "late"; 10, 7 elsewhere[^]*contributor's sum is scaled[^]*the set "trial"/);
  expect(text).toMatch(/## Points by instance[^]*\| i1 \| 25 \| excluded \|/);
  const [head] = (await formatLeaderboard(WITH_SETS, { format: 'csv', byInstance: true })).split('\n');
  expect(head).toBe('place,solver,score,averageRank,cases,set:early,set:late,set:,score:i0,score:i1,score:i2,score:i4');
});

test('a baseline is measured in points, and takes none from the others', async () => {
  const contest = contestUnder({ ranking: points([10, 7, 5]) }, ['2 3 1', '1 3 2'], { baselines: 1 });
  expect(scoresOf(contest)).toEqual([20, 14]);
  expect((await leaderboardOf(contest)).baselines).toMatchObject([{ solver: 'c', place: 1, score: 17 }]);
  expect(await formatLeaderboard(contest, { format: 'markdown' })).toContain('place 1 of 3 with 17 points over 2');
});
