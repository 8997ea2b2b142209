/** Is the winner really better? The unit of evidence is the instance throughout. */
import type { Scoreboard } from '../contest.js';
import { whereScored } from '../ranking/formula.js';
import { marksByInstance, scoreOnOne, sumMarks, type InstanceMarks } from '../ranking/instance-marks.js';
import { ruleOf } from '../ranking/rule-of.js';
import type { RankingRule } from '../ranking/rule.js';
import { standingsOf, type Placing } from '../ranking/standings.js';
import { rankingName, type RankingName } from '../rules.js';
import { BOOTSTRAP, bootstrap, type Estimate } from './bootstrap.js';
import { friedmanTest, type Friedman } from './friedman.js';
import { decisiveInstances, type DecisiveInstance } from './leave-one-out.js';
import { comparePairs, instancesNeeded, SIGNIFICANCE_LEVEL, type Competitor, type Pair } from './pairs.js';

export interface Statistics {
  readonly ranking: RankingName;
  /** The instances that have a finished case. */
  readonly instances: number;
  readonly instancesNeeded: number;
  readonly tooFewInstances: boolean;
  readonly significanceLevel: number;
  readonly winners: readonly string[];
  readonly bootstrap: typeof BOOTSTRAP;
  /** Best first. Empty with fewer than two instances; a solver with no ranked case has none. */
  readonly estimates: readonly (Estimate & { readonly solver: string })[];
  /** It is a test of ranks, so it is null under any other rule. */
  readonly friedman: Friedman | null;
  readonly pairs: readonly Pair[];
  /** Null when nothing is excluded, and empty where a formula has no value for an excluded result. */
  readonly standingsWithoutExclusions: readonly Placing[] | null;
  readonly decisiveInstances: readonly DecisiveInstance[];
}

/** Friedman's test needs every solver in every block, so it takes only the cases from which nobody is excluded. */
function completeBlocks(
  rule: RankingRule,
  table: readonly InstanceMarks[],
  competitors: readonly Competitor[],
): number[][] {
  return table.flatMap(({ instance, cases }) => {
    const complete = cases.filter((ranks) => competitors.every(({ column }) => ranks[column] !== null));
    if (complete.length === 0) return [];
    const { sums } = sumMarks(rule, instance, complete);
    return [competitors.map(({ column }) => sums[column]!)];
  });
}

/** Pooled runs form no cases, so a block is an instance on which every solver has a ranked run. */
function pooledBlocks(
  rule: RankingRule,
  table: readonly InstanceMarks[],
  competitors: readonly Competitor[],
): number[][] {
  return table
    .map((row) => competitors.map(({ column }) => scoreOnOne(rule, row, column)))
    .filter((block) => block.every((rank) => rank !== null));
}

export function statisticsOf(board: Scoreboard): Statistics {
  const { solvers, cases, casesWithoutExclusions = cases } = board;
  const [rule, ranking] = [ruleOf(board), rankingName(board.rules.ranking)];
  const pooled = ranking === 'pooled';
  const table = marksByInstance(rule, board);
  const ranked = standingsOf(board).filter(({ score }) => score !== null);
  const competitors = ranked.map(({ solver }) => ({ solver, column: solvers.indexOf(solver) }));
  const estimates = bootstrap(rule, table, solvers.length);
  const pairs = comparePairs(table, competitors, { rule, pooled });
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
    friedman:
      rule.measure === 'ranks'
        ? friedmanTest((pooled ? pooledBlocks : completeBlocks)(rule, table, competitors))
        : null,
    pairs,
    standingsWithoutExclusions: anyExcluded
      ? (whereScored(() => standingsOf({ ...board, cases: casesWithoutExclusions })) ?? [])
      : null,
    decisiveInstances: decisiveInstances(rule, table, competitors),
  };
}
