/** Compares the published standings and prizes with those that the costs give. */
import { isDeepStrictEqual } from 'node:util';
import type { Contest } from '../../results/contest.js';
import { formatScore, scorePhrase, type Scoring } from '../../results/leaderboard/placings.js';
import { ruleOf } from '../../results/ranking/rule-of.js';
import { standingsOf, type Placing } from '../../results/ranking/standings.js';
import { quote } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import type { Claims } from './claims.js';
import { conclude } from './conclude.js';
import { asJson } from './first-difference.js';

function showPlacing(rule: Scoring, placing: Placing | undefined): string {
  if (!placing) return 'no place';
  const { place, averageRank, cases, score, sets = [] } = placing;
  const shown = (value: number | null): string => formatScore({ ...rule, decimals: 4 }, value);
  const rank = `average rank ${averageRank?.toFixed(4)} in ${count(cases, 'case')}`;
  const own = scorePhrase(rule, shown(score));
  const shares = sets.map((share) => `, ${shown(share.score)} in ${share.set === null ? 'no set' : quote(share.set)}`);
  return `place ${place} (${{ ranks: rank, prizes: own, scores: `${own}, ${rank}` }[rule.measure]}${shares.join('')})`;
}

function awardFaults({ head }: Claims, { awards = [] }: Contest): string[] {
  const stated = head.awards ?? [];
  const wrong = awards.filter((award, at) => !isDeepStrictEqual(asJson(award), stated[at]));
  return [
    ...wrong.map(
      ({ instance }) => `The prize for ${quote(instance)} is not awarded as the costs and the best known cost demand.`,
    ),
    ...(stated.length > awards.length ? ['There are prizes that the competition does not have.'] : []),
  ];
}

export function checkStandings(claims: Claims, contest: Contest): Finding[] {
  const [rule, standings, stated] = [ruleOf(contest), standingsOf(contest), claims.head.standings];
  const faults = [...standings, ...stated].flatMap(({ solver }) => {
    const [due, given] = [standings, stated].map((rows) => rows.find((row) => row.solver === solver));
    return isDeepStrictEqual(asJson(due), given)
      ? []
      : `The standing of ${quote(solver)} is published as ${showPlacing(rule, given)}, and the costs give ${showPlacing(rule, due)}.`;
  });
  const held = `The costs of ${count(contest.cases.length, 'test case')} give the published standings.`;
  const findings = conclude('standings', [...faults, ...awardFaults(claims, contest)], held);
  if (contest.missingCases === 0) return findings;
  const message = `The standings are provisional: ${count(contest.missingCases, 'test case')} not finished.`;
  return [...findings, { check: 'standings', status: 'warn', message }];
}
