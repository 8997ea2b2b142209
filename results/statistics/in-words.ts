/** The statistics in words, the same in leaderboards and in the report. */
import { count, list } from '../../support/phrases.js';
import { BOOTSTRAP } from './bootstrap.js';
import { SIGNIFICANCE_LEVEL } from './pairs.js';
import type { Statistics } from './statistics.js';

const LONGEST_SERIES = 12;
const LEVEL = `${SIGNIFICANCE_LEVEL * 100}%`;
export const CONFIDENCE = `${BOOTSTRAP.confidence * 100}%`;

export const METHODS = {
  bootstrap:
    `Intervals and chances come from ${BOOTSTRAP.resamples.toLocaleString('en')} resamples of whole instances ` +
    `(seed ${BOOTSTRAP.seed}), with exclusions applied as in the standings.`,
  pairs:
    'Wins, ties and losses count the test cases from which neither solver is excluded. Each pair gets a two-sided ' +
    "Wilcoxon signed-rank test of one margin for each instance (wins less losses, over the seeds), with Holm's " +
    `correction over all pairs, at the ${LEVEL} level.`,
  pooledPairs:
    "Wins, ties and losses compare each run with each of the other solver's runs on that instance, leaving out the " +
    'excluded. Each pair gets a two-sided Wilcoxon signed-rank test of one margin for each instance (wins less ' +
    `losses, over the comparisons), with Holm's correction over all pairs, at the ${LEVEL} level.`,
  scorePairs:
    'Wins, ties and losses count the test cases from which neither solver is excluded. Each pair gets a two-sided ' +
    'Wilcoxon signed-rank test of one margin for each instance (the mean difference in score over the seeds, or in ' +
    `its logarithm under a geometric mean), with Holm's correction over all pairs, at the ${LEVEL} level.`,
  withoutExclusions: "Contributors' results on their own instances are counted here like any other.",
} as const;

/** Whether the rule is an average rank, which the Friedman test and the critical-difference diagram are about. */
export const isOfRanks = ({ ranking }: Statistics): boolean => ranking === 'by-case' || ranking === 'pooled';

export function pairsMethod(statistics: Statistics): string {
  if (!isOfRanks(statistics)) return METHODS.scorePairs;
  return statistics.ranking === 'pooled' ? METHODS.pooledPairs : METHODS.pairs;
}

export function formatPValue(pValue: number): string {
  return pValue < 0.001 ? '< 0.001' : pValue.toFixed(3);
}

/** Never rounds a doubt to a certainty. */
export function formatChance(chance: number): string {
  if (chance > 0 && chance < 0.005) return '< 1%';
  return chance < 1 && chance >= 0.995 ? '> 99%' : `${Math.round(chance * 100)}%`;
}

/** "a, b or c". */
function series(names: readonly string[], conjunction: 'and' | 'or'): string {
  if (names.length < 2 || names.length > LONGEST_SERIES) return list(names);
  return `${list(names.slice(0, -1))} ${conjunction} ${names.at(-1)}`;
}

function tooFew({ pairs, instancesNeeded }: Statistics): string {
  const most = pairs.reduce((largest, { instances }) => Math.max(largest, instances), 0);
  return (
    `There are too few instances to tell whether the winner is really better: the pairwise tests need at least ` +
    `${instancesNeeded}, and have ${most}. More seeds do not help.`
  );
}

export function verdict(statistics: Statistics): string {
  const { pairs, winners } = statistics;
  if (pairs.length === 0) return 'There is nothing to compare: fewer than two solvers are ranked.';
  if (statistics.tooFewInstances) return tooFew(statistics);
  if (winners.length > 1) return `First place is shared by ${series(winners, 'and')}.`;
  const [winner] = winners;
  const own = pairs.filter(({ solver }) => solver === winner);
  const open = own.filter(({ better }) => better === null).map(({ opponent }) => opponent);
  const stronger = own.filter(({ better, opponent }) => better === opponent).map(({ opponent }) => opponent);
  if (stronger.length > 0)
    return `${winner} wins, but head to head it is significantly worse than ${series(stronger, 'and')}.`;
  if (open.length === 0) return `${winner} is significantly better than every other solver, at the ${LEVEL} level.`;
  return `${winner} wins, but is not significantly better than ${series(open, 'or')} at the ${LEVEL} level.`;
}

function friedmanFinding(statistics: Statistics): string {
  const { friedman, instances } = statistics;
  if (!isOfRanks(statistics)) return 'The Friedman test is left out: it compares ranks, and this rule does not.';
  if (!friedman) return 'The Friedman test needs at least two instances from which no solver is excluded.';
  const { statistic, degreesOfFreedom, pValue } = friedman;
  const finds = pValue <= SIGNIFICANCE_LEVEL ? 'finds that the solvers differ' : 'finds no significant difference';
  const p = formatPValue(pValue).replace(/^\d/, '= $&');
  const scope =
    friedman.instances < instances
      ? `the ${friedman.instances} of ${instances} instances from which no solver is excluded`
      : `${instances} instances`;
  const freedom = `${count(degreesOfFreedom, 'degree')} of freedom`;
  return `The Friedman test ${finds}: chi-square ${statistic.toFixed(2)} with ${freedom}, p ${p}, on ${scope}.`;
}

function leaveOneOutFinding({ decisiveInstances, instances }: Statistics): string {
  if (decisiveInstances.length === 0) return 'Dropping any one instance leaves first place as it is.';
  const changes = decisiveInstances.map(
    ({ instance, winners }) => `${instance} (then ${series(winners, 'and') || 'nobody'})`,
  );
  return `First place depends on ${changes.length} of ${instances} instances. It changes without ${series(changes, 'or')}.`;
}

function exclusionFinding({ standingsWithoutExclusions, winners }: Statistics): string {
  if (!standingsWithoutExclusions) return 'No result is excluded.';
  if (standingsWithoutExclusions.length === 0)
    return 'The standings with the excluded results are left out: the formula gives no number there.';
  const others = standingsWithoutExclusions.filter(({ place }) => place === 1).map(({ solver }) => solver);
  if (JSON.stringify(others) === JSON.stringify(winners))
    return 'Counting the excluded results leaves first place as it is.';
  return `Counting the excluded results would give first place to ${series(others, 'and')}.`;
}

/** What backs the verdict up, or qualifies it. */
export function findings(statistics: Statistics): string[] {
  if (statistics.pairs.length === 0) return [];
  if (statistics.instances < 2) return [exclusionFinding(statistics)];
  const test = isOfRanks(statistics) ? ' and the Friedman test' : '';
  const rough = statistics.tooFewInstances
    ? [`With so few instances the intervals are too narrow, and the chances${test} are rough.`]
    : [];
  return [...rough, friedmanFinding(statistics), leaveOneOutFinding(statistics), exclusionFinding(statistics)];
}
