import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseArchive, rankArchive, rankCompetitors } from '../../../results/library.js';
import { cutAt } from '../../../results/ranking/qualifying.js';
import { timedContest } from '../../../results/rounds/timed/timed-contest.js';
import { DEFAULT_RULES } from '../../../results/rules.js';
import { withStore } from '../../../results/store/store.js';
import { exportParts } from '../../../results/xhstt/export-parts.js';
import { xhsttProblem } from '../../../runner/problem/xhstt/xhstt-problem.js';
import { folderWith, itcJson } from '../../support/itc.js';
import { recordOf } from '../../support/records.mjs';
import { archive, costing, group, instance, solution } from '../../support/school.js';

const averages = (standings) => Object.fromEntries(standings.map(({ solver, averageRank }) => [solver, averageRank]));
const ranked = (...groups) => rankArchive(parseArchive(archive(instance(), ...groups)));
const seeded = (cost, seed, more = '') => costing(cost, { description: `run with randseed=${seed}${more}` });

test("the organizers' ordering example", async () => {
  const { standings } = await itcJson(['rank', join(import.meta.dirname, 'ordering-example.xml')]);
  expect(standings.map(({ solver, averageRank }) => [solver.at(-1), averageRank * 6])).toEqual(
    Object.entries({ F: 15, E: 16, G: 19.5, A: 20.5, D: 27, C: 34, B: 36 }),
  );
});

test('ties, an exclusion, and absent, invalid and duplicate results', () => {
  const invalid = solution('A 9', { description: 'randseed=3 excluded' });
  expect(
    ranked(
      group('A', seeded(1, 1), seeded(0, 2, ' excluded'), invalid),
      group('B', seeded(1, 1), seeded(3, 2), seeded(0, 3), seeded(0, 3, ' EXCLUDED')),
      group('C', seeded(5, 1), seeded(5, 3)),
    ),
  ).toEqual([
    { place: 1, solver: 'B', averageRank: 5 / 3, cases: 3, score: 5 / 3 },
    { place: 2, solver: 'A', averageRank: 2, cases: 2, score: 2 },
    { place: 2, solver: 'C', averageRank: 2, cases: 3, score: 2 },
  ]);
});

test('seeds match as text, and only the first randseed= counts', () => {
  expect(ranked(group('A', seeded(0, '007')), group('B', seeded(0, '7')))[0].cases).toBe(2);
  expect(ranked(group('A', seeded(0, 'x randseed=5')), group('B', costing(1)))[0].cases).toBe(1);
});

test('"not excluded" flags a solution and "Excluded" does not; a competitor with no ranks comes last', () => {
  expect(ranked(group('A', seeded(0, 1, ' not excluded')), group('B', seeded(1, 1, ' Excluded')))).toEqual([
    { place: 1, solver: 'B', averageRank: 1, cases: 1, score: 1 },
    { place: 2, solver: 'A', averageRank: null, cases: 0, score: null },
  ]);
});

test('infeasibility decides before the objective, however large', () => {
  const results = [
    { infeasibility: 1, objective: 0 },
    { infeasibility: 0, objective: 9e9 },
    { infeasibility: 0, objective: 1e5 },
  ];
  expect(averages(rankCompetitors(['a', 'b', 'c'], [{ results }]))).toEqual({ a: 3, b: 2, c: 1 });
});

test('the cut: between two places, in a tie, past the end, and never for a competitor without ranks', () => {
  const standings = [
    [1, 1],
    [2, 2],
    [2, 2],
    [4, 3],
    [5, null],
  ].map(([place, averageRank]) => ({ place, averageRank }));
  const sizes = (places) => Object.values(cutAt(standings, places)).map(({ length }) => length);
  expect([1, 2, 3, 9].map(sizes)).toEqual([
    [1, 0],
    [1, 2],
    [3, 0],
    [4, 0],
  ]);
});

test('ranking the export of any competition gives its leaderboard', async () => {
  const ids = ['excluded', 'randseed=9 <&">'];
  const instances = ids.map((id) => ({
    id,
    hash: id,
    bestKnown: null,
    content: () => Buffer.from(instance({ id: id.replace('<&">', '&lt;&amp;&quot;>') })),
  }));
  const entrants = fc.uniqueArray(
    fc.record({
      name: fc.string({ minLength: 1 }),
      contributed: fc.subarray(ids),
      ranked: fc.constantFrom(true, true, true, false),
      disqualified: fc.constantFrom(undefined, undefined, undefined, 'A reason'),
    }),
    {
      minLength: 1,
      maxLength: 4,
      selector: ({ name }) => name,
    },
  );
  const results = fc.infiniteStream(fc.constantFrom(0, 0, 1, 2, 'invalid', 'missing', 'missing', 'missing', 'pending'));
  const empty = gzipSync('');
  await withStore(join(folderWith(), 'results.db'), 'write', (store) =>
    fc.assert(
      fc.property(entrants, results, (chosen, stream) =>
        store.transaction(() => {
          store.runs.replace(store.runs.list());
          const lineup = {
            name: 'excluded',
            entrants: chosen,
            instances,
            seeds: [0, 7, 70],
            undrawnSeeds: 0,
            rules: DEFAULT_RULES,
            timetables: xhsttProblem.timetables,
          };
          for (const key of chosen.flatMap(({ name: solver }) =>
            ids.flatMap((id) => lineup.seeds.map((seed) => ({ solver, instance: id, seed }))),
          )) {
            const result = stream.next().value;
            if (result === 'pending') continue;
            const valid = typeof result === 'number';
            const verdict = valid ? { objective: result } : { solution: result, reason: '?' };
            const output = valid
              ? gzipSync(costing(result, { instance: key.instance.replace('<&">', '&lt;&amp;&quot;>') }))
              : null;
            store.runs.add(recordOf({ ...key, ...verdict, instanceHash: key.instance }), {
              output,
              stdout: empty,
              stderr: empty,
            });
          }
          const contest = timedContest(lineup, store.runs.list(), store);
          const notes = [];
          const exported = parseArchive([...exportParts(contest)].join(''), { onNote: (note) => notes.push(note) });
          expect([rankArchive(exported), notes]).toEqual([rankCompetitors(contest.solvers, contest.cases), []]);
        }),
      ),
      { seed: 2012, numRuns: 200 },
    ),
  );
});
