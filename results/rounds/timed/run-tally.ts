/** How far the runs have come, for `itc status`. */
import { count } from '../../../support/phrases.js';
import { formatDuration } from '../../../support/time.js';
import { hasLateSave, verdictUnder } from '../../late-rule.js';
import type { Lineup } from '../../lineup.js';
import type { Store } from '../../store/store.js';
import { column, type Column } from '../../table.js';
import { runsOf } from './arrange-runs.js';

const TALLIED = ['finished', 'pending', 'valid', 'invalid', 'missing', 'starved', 'late', 'abandoned'] as const;

type SolverTally = { readonly solver: string } & Record<(typeof TALLIED)[number], number>;

export interface RunTally {
  readonly round: 2;
  readonly planned: number;
  readonly finished: number;
  readonly pending: number;
  /** If every pending run takes its whole time limit, on the wall clock with all its cores. */
  readonly pendingCpuSeconds: number;
  readonly solvers: readonly SolverTally[];
}

export function tallyRuns(lineup: Lineup, store: Store, cpuSecondsEach: number): RunTally {
  const runs = runsOf(lineup, store.runs.list());
  const each = lineup.instances.length * (lineup.seeds.length + lineup.undrawnSeeds);
  const none = { finished: 0, pending: 0, valid: 0, invalid: 0, missing: 0, starved: 0, late: 0, abandoned: 0 };
  const tallies = new Map(
    lineup.entrants.map(({ name: solver }): [string, SolverTally] => [solver, { solver, ...none }]),
  );
  for (const run of runs) {
    const own = tallies.get(run.solver)!;
    own.finished++;
    own[verdictUnder(lineup.rules.lateSolutions, run).solution]++;
    own.starved += Number(run.starved);
    own.late += Number(hasLateSave(run));
    own.abandoned += run.abandonedAttempts;
  }
  for (const { solver } of store.runs.attempts.uncounted()) if (tallies.has(solver)) tallies.get(solver)!.abandoned++;
  const solvers = lineup.entrants.map(({ name, disqualified }) => {
    const own = tallies.get(name)!;
    return { ...own, pending: disqualified === undefined ? each - own.finished : 0 };
  });
  const [finished, pending] = [runs.length, solvers.reduce((sum, own) => sum + own.pending, 0)];
  return {
    round: 2,
    planned: finished + pending,
    finished,
    pending,
    pendingCpuSeconds: pending * cpuSecondsEach,
    solvers,
  };
}

export function runsHeadline(name: string, { planned, finished, pending, pendingCpuSeconds }: RunTally): string {
  const left = pending > 0 ? `, ${pending} pending (up to ${formatDuration(pendingCpuSeconds)} of CPU time)` : '';
  return `${name}: ${finished} of ${count(planned, 'run')} finished${left}.`;
}

export const RUN_TALLY_COLUMNS: readonly Column<SolverTally>[] = [
  column('solver', 'Solver'),
  ...TALLIED.map((key) => column<SolverTally, typeof key>(key, key[0]!.toUpperCase() + key.slice(1))),
];
