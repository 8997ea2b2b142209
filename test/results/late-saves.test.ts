import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkpoints } from '../../results/checkpoints.js';
import { verdictUnder } from '../../results/late-rule.js';
import { standingsOf } from '../../results/ranking/standings.js';
import { timedContest } from '../../results/rounds/timed/timed-contest.js';
import { DEFAULT_RULES } from '../../results/rules.js';
import { withStore } from '../../results/store/store.js';
import { rankArchive } from '../../results/xhstt/archive-ranking.js';
import { exportParts } from '../../results/xhstt/export-parts.js';
import { xhsttProblem } from '../../runner/problem/xhstt/xhstt-problem.js';
import { rescoreRun } from '../../runner/rejudge/rescore-run.js';
import { runFromJson, runToJson } from '../../runner/slurm/record-json.js';
import { parseArchive } from '../../xhstt/read/archive.js';
import { folderWith } from '../support/itc.js';
import { recordOf } from '../support/records.mjs';
import { costing, instance } from '../support/school.js';

const valid = ([savedAtSeconds, objective]) => ({ solution: 'valid', infeasibility: 0, objective, savedAtSeconds });
const MISSING = { solution: 'missing', savedAtSeconds: null };
const empty = gzipSync('');

/** A run with a budget of 5 s, from its saves as [CPU seconds, cost]. */
function runOf(saves, fields = {}) {
  const budgetSeconds = fields.budgetSeconds ?? 5;
  const [last, inTime] = [saves.at(-1), saves.findLast(([at]) => at <= budgetSeconds)];
  const late = last !== inTime;
  const timely = late ? (inTime ? valid(inTime) : MISSING) : null;
  const record = { outcome: 'timeout', cpuSeconds: budgetSeconds + 1, ...(last ? valid(last) : MISSING), late, timely };
  const file = (save) => (save ? gzipSync(costing(save[1])) : null);
  return {
    record: recordOf({ ...record, ...fields }),
    files: {
      ...{ output: file(last), timelyOutput: late ? file(inTime) : null, stdout: empty, stderr: empty },
      saves: saves.map(([cpuSeconds, objective, thinnedAtSeconds]) => ({
        cpuSeconds,
        infeasibility: 0,
        objective,
        thinnedAtSeconds,
      })),
    },
  };
}

/** `cases` holds a list of runs for each seed, one for each of the solvers a, b and so on. */
function withCases(cases, use) {
  return withStore(join(folderWith(), 'results.db'), 'write', (store) => {
    const names = cases[0].map((_, at) => 'abc'[at]);
    store.catalog.addVersion('l', { timeLimit: '5' });
    store.transaction(() =>
      cases.forEach((runs, seed) =>
        runs.forEach(({ record, files }, at) => store.runs.add({ ...record, solver: names[at], seed }, files)),
      ),
    );
    const lineup = {
      ...{
        name: 'Cup',
        entrants: names.map((name) => ({ name, contributed: [] })),
        timetables: xhsttProblem.timetables,
      },
      instances: [{ id: 'School', hash: 'i', bestKnown: null, content: () => Buffer.from(instance()) }],
      ...{ seeds: cases.map((_, seed) => seed), undrawnSeeds: 0 },
    };
    return use(
      (lateSolutions) =>
        timedContest({ ...lineup, rules: { ...DEFAULT_RULES, lateSolutions } }, store.runs.list(), store),
      store,
    );
  });
}

const costs = ({ entries }) => entries.map(({ verdict }) => verdict.objective ?? verdict.solution);

test('under both rules the export ranks as the leaderboard does, and the whole limit is the rule "ignore"', async () => {
  const saves = fc
    .uniqueArray(fc.tuple(fc.constantFrom(1, 5, 5.1, 6), fc.integer({ min: 0, max: 3 })), {
      selector: ([at]) => at,
      maxLength: 3,
    })
    .map((list) => list.sort(([a], [b]) => a - b));
  const run = fc.tuple(saves, fc.constantFrom(false, false, false, true)).map(([list, spoilt]) => {
    return runOf(list, spoilt ? { outcome: 'finished', solution: 'invalid', reason: '?' } : {});
  });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(run, run, run), { minLength: 1, maxLength: 3 }), (cases) =>
      withCases(cases, (under) => {
        for (const contest of [under('count'), under('ignore')])
          expect(rankArchive(parseArchive([...exportParts(contest)].join('')))).toEqual(standingsOf(contest));
        expect(costs(under('count').earlier.at(5))).toEqual(costs(under('ignore')));
      }),
    ),
    { seed: 12, numRuns: 30 },
  );
});

test('the leaderboard says when no place depends on the late results', () =>
  withCases(
    [
      [
        runOf([
          [1, 1],
          [6, 0],
        ]),
        runOf([[1, 2]]),
      ],
    ],
    (under) => {
      expect(under('count').caveats).toEqual([
        '1 result was late: saved after the budget, and counted. No place depends on that.',
      ]);
      expect([costs(under('count')), costs(under('ignore')), under('ignore').caveats]).toEqual([[0, 2], [1, 2], []]);
    },
  ));

test("an earlier limit is in the reference machine's seconds, and says where thinning shows", () => {
  const host = { ...recordOf().host, calibration: { cpuSeconds: 2, referenceSeconds: 1 } };
  const slow = runOf(
    [
      [1, 3],
      [4, 2],
      [9, 1],
    ],
    { host, budgetSeconds: 10 },
  );
  return withCases(
    [
      [
        slow,
        runOf([
          [1, 3, 2.5],
          [4, 0],
        ]),
      ],
    ],
    (under) => {
      const { at } = under('count').earlier;
      expect([0.5, 2, 4.5].map((seconds) => costs(at(seconds)))).toEqual([
        [3, 'missing'],
        [2, 3],
        [1, 0],
      ]);
      expect([2, 3, 4].map((seconds) => /thinned/.test(at(seconds).caveats))).toEqual([false, true, false]);
      expect(() => at(6)).toThrow(/time limit of 5 s/);
    },
  );
});

test('nothing is guessed about a run that was stored without saves', () => {
  const old = (cpuSeconds) => ({ record: recordOf({ cpuSeconds }), files: { ...runOf([[1, 0]]).files, saves: null } });
  return withCases(
    [
      [old(5.5), runOf([[1, 1]])],
      [old(2), runOf([[1, 1]])],
    ],
    (under) => {
      const { earlier, caveats } = under('ignore');
      expect([1, 2, 5].map((seconds) => earlier.at(seconds).cases.length)).toEqual([0, 1, 1]);
      expect(earlier.at(2).caveats.join()).toMatch(/Left out: 1 test case with a run that has no saves/);
      expect(caveats.join()).toMatch(/perhaps late: 1 result/);
    },
  );
});

test('a rescore judges both kept outputs, and drops the other costs once they may be stale', () =>
  withCases(
    [
      [
        runOf([
          [1, 3],
          [2, 2],
          [6, 1],
        ]),
      ],
    ],
    async (_, { runs }) => {
      const [run] = runs.list();
      const rescored = (hash, weight) => {
        const judge = async (_, bytes) => ({
          verdict: { solution: 'valid', infeasibility: 0, objective: weight * (String(bytes) === costing(1) ? 1 : 2) },
        });
        return rescoreRun(runs, run, { judge: { judge }, instance: { hash }, validatorHash: null });
      };
      expect((await rescored('i', 1)).files.saves).toHaveLength(3);
      expect((await rescored('other', 1)).files.saves).toBeNull();
      expect(await rescored('i', 10)).toMatchObject({
        record: { ...valid([6, 10]), timely: valid([2, 20]), late: true, rescored: true },
        files: { saves: null },
      });
    },
  ));

test('a run survives JSON, and one of the first release is filled in', () => {
  const run = runOf([
    [1, 1, 2],
    [6, 0, 7],
  ]);
  const [validatorLog, timelyValidatorLog, output] = ['late', 'in time', 'cut'].map((text) => gzipSync(text));
  Object.assign(run.files, { validatorLog, timelyValidatorLog, candidates: [{ cpuSeconds: 6.5, output }] });
  expect(runFromJson(JSON.parse(JSON.stringify(runToJson(run))))).toEqual(run);
  const record = { ending: 'signal SIGSEGV (exit code 139)' };
  expect(runFromJson({ record, files: { output: null, stdout: '', stderr: '' } })).toMatchObject({
    record: { exitCode: 139, signal: 'SIGSEGV', late: null, timely: null, abandonedAttempts: 0, rescored: false },
    files: { timelyOutput: null, saves: null },
  });
});

test('checkpoints are round times up to the limit', () => {
  expect(checkpoints(1000).join(' ')).toMatch(/^1 2 3 4 5 6 7 8 9 10 20 .* 90 100 150 200 250 .* 950 1000$/);
});

test.each([
  ['count', 'finished', 'invalid'],
  ['count', 'timeout', 'valid'],
  ['ignore', 'finished', 'valid'],
  ['ignore', 'timeout', 'valid'],
])('under %s, a run that is %s with a save in time and an invalid output after it is %s', (rule, outcome, solution) => {
  const run = recordOf({ outcome, solution: 'invalid', reason: '?', late: true, timely: valid([1, 7]) });
  expect(verdictUnder(rule, run).solution).toBe(solution);
});
