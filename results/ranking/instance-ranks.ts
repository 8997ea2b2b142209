import type { Scoreboard } from '../contest.js';
import { rankCases } from './average-rank.js';

/** The ranks of one instance's test cases. Every inner array is in the solvers' order. */
export interface InstanceRanks {
  readonly instance: string;
  /** One row for each seed; null where a solver is excluded. */
  readonly cases: readonly (readonly (number | null)[])[];
  readonly sums: readonly number[];
  /** The cases in which each solver is ranked. */
  readonly counts: readonly number[];
}

export function sumRanks(instance: string, cases: InstanceRanks['cases']): InstanceRanks {
  const total = (term: (rank: number | null) => number): number[] =>
    cases[0]!.map((_, solver) => cases.reduce((sum, ranks) => sum + term(ranks[solver] ?? null), 0));
  return { instance, cases, sums: total((rank) => rank ?? 0), counts: total((rank) => Number(rank !== null)) };
}

/** In the competition's order, without the instances that have no finished case. */
export function ranksByInstance(board: Pick<Scoreboard, 'instances' | 'cases' | 'rules'>): InstanceRanks[] {
  const cases = new Map(board.instances.map((instance): [string, (number | null)[][]] => [instance, []]));
  rankCases(board.cases, board.rules.ranking).forEach((ranks, at) => cases.get(board.cases[at]!.instance)!.push(ranks));
  return [...cases].filter(([, ranks]) => ranks.length > 0).map(([instance, ranks]) => sumRanks(instance, ranks));
}

/** Null where the solver is excluded from every case of the instance. */
export function meanRank({ sums, counts }: InstanceRanks, solver: number): number | null {
  return counts[solver]! > 0 ? sums[solver]! / counts[solver]! : null;
}
