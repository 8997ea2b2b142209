/** Points by place, as in ITC2019, ITC2021 and ROADEF/EURO 2020. */
import { InputError, quote } from '../../support/errors.js';
import type { PointsRanking, Rules } from '../rules.js';
import { tiesIn } from './average-rank.js';
import { directionOf, type CostOrder } from './cost-order.js';
import { isFeasible, PLAIN_TERMS, scaledSum, type CaseResult, type Marks, type RankingRule } from './rule.js';
import { countingTest, setFinder } from './sets.js';

const MOST_PLACES = 10_000;

/** Why the numbers cannot be a table of points, as the end of a sentence. */
export function tableFault(points: readonly number[]): string | undefined {
  if (!(points[0]! > 0)) return 'must start with the points for first place, above 0';
  if (points.length > MOST_PLACES) return `cannot hold more than ${MOST_PLACES} places`;
  const falls = points.every((one, at) => one >= 0 && one <= (points[at - 1] ?? Number.MAX_SAFE_INTEGER));
  return falls ? undefined : 'must go down from first place, and not below 0';
}

const TIE_WORDS: Readonly<Record<PointsRanking['ties'], string>> = {
  share: "share their places' points",
  'share-rounded-up': "share their places' points, rounded up",
  best: 'each get the points of their best place',
};

/** What each gets of those who hold these places together. */
function shareOf(places: readonly number[], ties: PointsRanking['ties']): number {
  if (ties === 'best' || places.length === 1) return places[0]!;
  const share = places.reduce((sum, points) => sum + points) / places.length;
  return ties === 'share' ? share : Math.ceil(Number(share.toPrecision(15)));
}

function pointsIn(
  results: readonly CaseResult[],
  table: readonly number[],
  ties: PointsRanking['ties'],
  order: CostOrder,
): Marks {
  const marks = results.map((result): number | null => (result === 'excluded' ? null : 0));
  const feasible = results.map((result) => (isFeasible(result) ? result : 'excluded'));
  let ahead = 0;
  for (const tie of tiesIn(feasible, order)) {
    const places = tie.map((_, at) => table[ahead + at] ?? 0);
    const share = shareOf(places, ties);
    for (const competitor of tie) marks[competitor] = share;
    ahead += tie.length;
  }
  return marks;
}

function statementOf({ points, ties }: PointsRanking, rules: Rules): string {
  const counts = countingTest(rules);
  const own = (rules.sets ?? []).filter((set) => set.points && set.instances.some(counts));
  const tables = [
    ...own.map((set) => `${set.points!.join(', ')} in ${quote(set.name)}`),
    ...(points.length > 0 ? [`${points.join(', ')}${own.length > 0 ? ' elsewhere' : ''}`] : []),
  ];
  return `In each test case the feasible solutions get points by place: ${tables.join('; ')}. Tied ones ${TIE_WORDS[ties]}. The highest sum wins.`;
}

export function pointsRule(ranking: PointsRanking, rules: Rules): RankingRule {
  const setOf = setFinder(rules);
  function tableOf(instance: string): readonly number[] {
    const table = setOf(instance)?.points ?? ranking.points;
    if (table.length > 0) return table;
    throw new InputError(`There are no points for ${quote(instance)}. Give "points" to its set, or to the ranking.`);
  }
  return {
    ...{ measure: 'scores', scoreName: 'points', better: 'higher', decimals: 2, addsUp: true },
    statement: statementOf(ranking, rules),
    marks: (cases) =>
      cases.map(({ instance, results }) => pointsIn(results, tableOf(instance), ranking.ties, directionOf(rules))),
    ...PLAIN_TERMS,
    weight: (instance) => tableOf(instance)[0]!,
    total: scaledSum,
  };
}
