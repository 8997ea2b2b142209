/** Ranks the published costs again, and compares the outcome with the published standings. */
import { isDeepStrictEqual } from 'node:util';
import type { Award, Scoreboard } from '../../results/contest.js';
import { formatScore, scorePhrase, type Scoring } from '../../results/leaderboard/placings.js';
import type { Published, PublishedEntry } from '../../results/published/format.js';
import { caseKey, casesOf } from '../../results/ranking/cases.js';
import { costOrder } from '../../results/ranking/cost-order.js';
import { ruleOf } from '../../results/ranking/rule-of.js';
import { countingTest } from '../../results/ranking/sets.js';
import { standingsOf, type Placing } from '../../results/ranking/standings.js';
import { roundOf } from '../../results/rounds/round-of.js';
import { quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { count } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import { conclude } from './conclude.js';
import { withScore } from './released-sites.js';

export function scoreboardOf(published: Published): Scoreboard {
  if (published.table) return { ...published, ...published.table };
  const rows = [...groupBy(published.entries, caseKey).values()].map((row) =>
    published.solvers.flatMap((solver) => row.find((entry) => entry.solver === solver) ?? []),
  );
  const counts = countingTest(published.rules);
  const begun = rows.filter((row) =>
    row.some((entry) => counts(entry.instance) && roundOf(published).beginsCase(entry)),
  );
  const finished = begun.filter(({ length }) => length === published.solvers.length);
  const missingCases = Math.max(published.missingCases, begun.length - finished.length);
  return { ...published, missingCases, ...casesOf(finished, published.rules) };
}

/** Of equal costs the earlier wins, which the site cannot show: any holder of the best cost may be the winner. */
function isDue(award: Award, { entries, solvers, instanceDetails, rules }: Published): boolean {
  const order = costOrder(rules);
  const { instance, winner } = award;
  const bestKnown = instanceDetails.find(({ id }) => id === instance)?.bestKnown;
  if (!isDeepStrictEqual(award.bestKnown, bestKnown)) return false;
  const isEligible = (entry: PublishedEntry): boolean =>
    entry.instance === instance && !entry.excluded && solvers.includes(entry.solver);
  const improvements = entries
    .filter(isEligible)
    .flatMap(({ solver, verdict }) => (verdict.solution === 'valid' ? { solver, ...verdict } : []))
    .filter((cost) => !bestKnown || order(cost, bestKnown) < 0)
    .sort(order);
  if (!winner) return improvements.length === 0;
  const own = improvements.find(({ solver }) => solver === winner.solver);
  return own !== undefined && order(own, improvements[0]!) === 0 && order(own, winner.cost) === 0;
}

function showPlacing(rule: Scoring, placing: Placing | undefined): string {
  if (!placing) return 'no place';
  const { place, averageRank, cases, score, sets = [] } = placing;
  const shown = (value: number | null): string => formatScore({ ...rule, decimals: 4 }, value);
  const rank = `average rank ${averageRank?.toFixed(4)} in ${count(cases, 'case')}`;
  const own = scorePhrase(rule, shown(score));
  const shares = sets.map((share) => `, ${shown(share.score)} in ${share.set === null ? 'no set' : quote(share.set)}`);
  return `place ${place} (${{ ranks: rank, prizes: own, scores: `${own}, ${rank}` }[rule.measure]}${shares.join('')})`;
}

export function checkStandings(published: Published, board: Scoreboard): Finding[] {
  const [rule, standings] = [ruleOf(board), standingsOf(board)];
  const stated = published.standings.map(withScore);
  const faults = [...standings, ...published.standings].flatMap(({ solver }) => {
    const [due, given] = [standings, stated].map((rows) => rows.find((row) => row.solver === solver));
    return isDeepStrictEqual(due, given)
      ? []
      : `The standing of ${quote(solver)} is published as ${showPlacing(rule, given)}, and the costs give ${showPlacing(rule, due)}.`;
  });
  const { hasPrizes } = roundOf(published);
  const counted = published.instances.filter(countingTest(published.rules));
  for (const instance of hasPrizes ? counted : []) {
    const awards = published.awards?.filter((award) => award.instance === instance) ?? [];
    if (awards.length !== 1 || !isDue(awards[0]!, published))
      faults.push(`The prize for ${quote(instance)} is not awarded as the costs and the best known cost demand.`);
  }
  if (published.awards && (!hasPrizes || published.awards.length > counted.length))
    faults.push('There are prizes that the competition does not have.');
  const findings = conclude(
    'standings',
    faults,
    `The costs of ${count(board.cases.length, 'test case')} give the published standings.`,
  );
  if (board.missingCases > 0) {
    const message = `The standings are provisional: ${count(board.missingCases, 'test case')} not finished.`;
    findings.push({ check: 'standings', status: 'warn', message });
  }
  return findings;
}
