/** Is the winner really better? The unit of evidence is the instance throughout. */
import type { Scoreboard } from '../contest.js';
import { rankCompetitors, type Standing } from '../ranking/average-rank.js';
import { meanRank, ranksByInstance, sumRanks, type InstanceRanks } from '../ranking/instance-ranks.js';
import type { Rules } from '../rules.js';
import { BOOTSTRAP, bootstrap, type Estimate } from './bootstrap.js';
import { friedmanTest, type Friedman } from './friedman.js';
import { decisiveInstances, type DecisiveInstance } from './leave-one-out.js';
import { comparePairs, instancesNeeded, SIGNIFICANCE_LEVEL, type Competitor, type Pair } from './pairs.js';

export interface Statistics {
  readonly ranking: Rules['ranking'];
  /** The instances that have a finished case. */
  readonly instances: number;
  readonly instancesNeeded: number;
  readonly tooFewInstances: boolean;
  readonly significanceLevel: number;
  readonly winners: readonly string[];
  readonly bootstrap: typeof BOOTSTRAP;
  /** Best first. Empty with fewer than two instances; a solver with no ranked case has none. */
  readonly estimates: readonly (Estimate & { readonly solver: string })[];
  readonly friedman: Friedman | null;
  readonly pairs: readonly Pair[];
  /** Null when nothing is excluded. */
  readonly standingsWithoutExclusions: readonly Standing[] | null;
  readonly decisiveInstances: readonly DecisiveInstance[];
}

/** Friedman's test needs every solver in every block, so it takes only the cases from which nobody is excluded. */
function completeBlocks(table: readonly InstanceRanks[], competitors: readonly Competitor[]): number[][] {
  return table.flatMap(({ instance, cases }) => {
    const complete = cases.filter((ranks) => competitors.every(({ column }) => ranks[column] !== null));
    if (complete.length === 0) return [];
    const { sums } = sumRanks(instance, complete);
    return [competitors.map(({ column }) => sums[column]!)];
  });
}

/** Pooled runs form no cases, so a block is an instance on which every solver has a ranked run. */
function pooledBlocks(table: readonly InstanceRanks[], competitors: readonly Competitor[]): number[][] {
  return table
    .map((row) => competitors.map(({ column }) => meanRank(row, column)))
    .filter((block) => block.every((rank) => rank !== null));
}

export function statisticsOf(board: Scoreboard): Statistics {
  const { solvers, cases, casesWithoutExclusions = cases } = board;
  const { ranking } = board.rules;
  const table = ranksByInstance(board);
  const ranked = rankCompetitors(solvers, cases, ranking).filter(({ averageRank }) => averageRank !== null);
  const competitors = ranked.map(({ solver }) => ({ solver, column: solvers.indexOf(solver) }));
  const estimates = bootstrap(table, solvers.length);
  const pairs = comparePairs(table, competitors, ranking);
  const needed = instancesNeeded(pairs.length);
  const anyExcluded = cases.some(({ results }, at) =>
    results.some((result, solver) => result === 'excluded' && casesWithoutExclusions[at]!.results[solver] !== result),
  );
  return {
    ranking,
    instances: table.length,
    instancesNeeded: needed,
    tooFewInstances: pairs.length > 0 && pairs.every(({ instances }) => instances < needed),
    significanceLevel: SIGNIFICANCE_LEVEL,
    winners: ranked.filter(({ place }) => place === 1).map(({ solver }) => solver),
    bootstrap: BOOTSTRAP,
    estimates: competitors.flatMap(({ solver, column }) =>
      estimates[column] ? [{ solver, ...estimates[column] }] : [],
    ),
    friedman: friedmanTest((ranking === 'pooled' ? pooledBlocks : completeBlocks)(table, competitors)),
    pairs,
    standingsWithoutExclusions: anyExcluded ? rankCompetitors(solvers, casesWithoutExclusions, ranking) : null,
    decisiveInstances: decisiveInstances(table, competitors),
  };
}
