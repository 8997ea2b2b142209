/** Ranks the published costs again, and compares the outcome with the published standings. */
import { isDeepStrictEqual } from 'node:util';
import type { Award, Scoreboard } from '../../results/contest.js';
import { standingsOf, type Placing } from '../../results/leaderboard/placings.js';
import type { Published, PublishedEntry } from '../../results/published/format.js';
import { caseKey, casesOf } from '../../results/ranking/cases.js';
import { roundOf } from '../../results/rounds/round-of.js';
import { compareCosts } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { count } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import { conclude } from './conclude.js';

export function scoreboardOf(published: Published): Scoreboard {
  if (published.table) return { ...published, ...published.table };
  const rows = [...groupBy(published.entries, caseKey).values()].map((row) =>
    published.solvers.flatMap((solver) => row.find((entry) => entry.solver === solver) ?? []),
  );
  const begun = rows.filter((row) => row.some((entry) => roundOf(published).beginsCase(entry)));
  const finished = begun.filter(({ length }) => length === published.solvers.length);
  const missingCases = Math.max(published.missingCases, begun.length - finished.length);
  return { ...published, missingCases, ...casesOf(finished, published.rules) };
}

/** Of equal costs the earlier wins, which the site cannot show: any holder of the best cost may be the winner. */
function isDue(award: Award, { entries, solvers, instanceDetails }: Published): boolean {
  const { instance, winner } = award;
  const bestKnown = instanceDetails.find(({ id }) => id === instance)?.bestKnown;
  if (!isDeepStrictEqual(award.bestKnown, bestKnown)) return false;
  const isEligible = (entry: PublishedEntry): boolean =>
    entry.instance === instance && !entry.excluded && solvers.includes(entry.solver);
  const improvements = entries
    .filter(isEligible)
    .flatMap(({ solver, verdict }) => (verdict.solution === 'valid' ? { solver, ...verdict } : []))
    .filter((cost) => !bestKnown || compareCosts(cost, bestKnown) < 0)
    .sort(compareCosts);
  if (!winner) return improvements.length === 0;
  const own = improvements.find(({ solver }) => solver === winner.solver);
  return own !== undefined && compareCosts(own, improvements[0]!) === 0 && compareCosts(own, winner.cost) === 0;
}

function showPlacing(placing: Placing | undefined): string {
  if (!placing) return 'no place';
  const { place, averageRank, cases, prizes } = placing;
  const score =
    prizes === undefined
      ? `average rank ${averageRank?.toFixed(4)} in ${count(cases, 'case')}`
      : count(prizes, 'prize');
  return `place ${place} (${score})`;
}

export function checkStandings(published: Published, board: Scoreboard): Finding[] {
  const standings = standingsOf(board);
  const faults = [...standings, ...published.standings].flatMap(({ solver }) => {
    const [due, given] = [standings, published.standings].map((rows) => rows.find((row) => row.solver === solver));
    return isDeepStrictEqual(due, given)
      ? []
      : `The standing of ${quote(solver)} is published as ${showPlacing(given)}, and the costs give ${showPlacing(due)}.`;
  });
  const { hasPrizes } = roundOf(published);
  for (const instance of hasPrizes ? published.instances : []) {
    const awards = published.awards?.filter((award) => award.instance === instance) ?? [];
    if (awards.length !== 1 || !isDue(awards[0]!, published))
      faults.push(`The prize for ${quote(instance)} is not awarded as the costs and the best known cost demand.`);
  }
  if (published.awards && (!hasPrizes || published.awards.length > published.instances.length))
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
