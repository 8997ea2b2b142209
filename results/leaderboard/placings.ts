/** How the standings are shown. */
import { count } from '../../support/phrases.js';
import type { Scoreboard } from '../contest.js';
import { POOLED_RULE } from '../ranking/average-rank.js';
import { ruleOf } from '../ranking/rule-of.js';
import type { RankingRule } from '../ranking/rule.js';
import type { Placing } from '../ranking/standings.js';
import { column, type Column } from '../table.js';

export type ScoreFormat = (score: number | null) => string;

/** All that it takes to show a score. */
export type Scoring = Pick<RankingRule, 'measure' | 'scoreName' | 'decimals'>;

export function scoringOf(board: Scoreboard): Scoring {
  const { measure, scoreName, decimals } = ruleOf(board);
  return { measure, scoreName, decimals };
}

const MOST_DECIMALS = 20;

/** Its name in CSV. */
export const scoreKey = ({ measure }: Scoring): string =>
  ({ ranks: 'averageRank', prizes: 'prizes', scores: 'score' })[measure];

export const scoreColumn = (rule: Scoring): Column<Pick<Placing, 'score'>> => ({
  key: scoreKey(rule),
  value: ({ score }) => score,
});

export const scoreTitle = ({ scoreName }: Scoring): string => scoreName[0]!.toUpperCase() + scoreName.slice(1);

/** With the rule's decimals, and more for a score that would otherwise look like 0. */
export function formatScore({ measure, decimals }: Scoring, score: number | null): string {
  if (score === null) return '-';
  if (measure !== 'ranks' && Number.isInteger(score)) return String(score);
  return Number(score.toFixed(decimals)) === 0 ? score.toPrecision(2) : score.toFixed(decimals);
}

/** One number of decimals for all: the rule's, or as many as it takes to tell different places apart. */
export function scoreFormatter(rule: Scoring, standings: readonly Pick<Placing, 'place' | 'score'>[]): ScoreFormat {
  const byPlace = new Map(standings.flatMap(({ place, score }) => (score === null ? [] : [[place, score]])));
  const scores = [...new Set([0, ...byPlace.values()])];
  let decimals = rule.measure !== 'ranks' && scores.every(Number.isInteger) ? 0 : rule.decimals;
  const lookAlike = (): boolean => new Set(scores.map((score) => Number(score.toFixed(decimals)))).size < scores.length;
  while (decimals < MOST_DECIMALS && lookAlike()) decimals++;
  const needsAllDigits = lookAlike();
  return (score) => (score === null ? '-' : needsAllDigits ? String(score) : score.toFixed(decimals));
}

/** As in "average rank 1.50" or "12 points". `inSentence` makes the first "an average rank of 1.50". */
export function scorePhrase({ scoreName }: Scoring, shown: string, inSentence = false): string {
  const article = /^[aeiou]/.test(scoreName) ? 'an' : 'a';
  if (!scoreName.endsWith('s')) return inSentence ? `${article} ${scoreName} of ${shown}` : `${scoreName} ${shown}`;
  return `${shown} ${shown === '1' ? scoreName.slice(0, -1) : scoreName}`;
}

/** One for each set that has results, unless that is the only one. */
export function setColumns(rule: Scoring, standings: readonly Placing[]): Column<Placing>[] {
  const shares = standings[0]?.sets ?? [];
  if (shares.length < 2) return [];
  return shares.map(({ set }, at) => ({
    key: `set:${set ?? ''}`,
    title: set ?? 'In no set',
    value: ({ sets }) => sets![at]!.score,
    show: ({ sets }) => formatScore(rule, sets![at]!.score),
  }));
}

export function standingColumns(rule: Scoring, standings: readonly Placing[]): Column<Placing>[] {
  const format = scoreFormatter(rule, standings);
  const score: Column<Placing> = { ...scoreColumn(rule), title: scoreTitle(rule), show: (row) => format(row.score) };
  const sets = setColumns(rule, standings);
  if (rule.measure === 'prizes')
    return [column('place', 'Place'), column('solver', 'Team'), column('averageRank'), column('cases'), score, ...sets];
  const scores: Column<Placing>[] = rule.measure === 'ranks' ? [score] : [score, column('averageRank')];
  return [column('place', 'Place'), column('solver', 'Solver'), ...scores, column('cases', 'Cases'), ...sets];
}

/** How costs are compared, where that is not as in ITC2011, and what the sets are. */
export function ruleNotes(board: Scoreboard): string[] {
  const { rules, cases } = board;
  const { maximize, decimals, sets = [], onlySet } = rules;
  const rule = ruleOf(board);
  const unranked = onlySet === undefined ? sets.filter(({ ranked }) => !ranked).map(({ name }) => `"${name}"`) : [];
  const isScaled =
    rule.addsUp && rule.measure === 'scores' && cases.some(({ results }) => results.includes('excluded'));
  return [
    isScaled && "A contributor's sum is scaled up for the cases from which it is excluded.",
    maximize === true && 'A greater objective is better.',
    decimals !== undefined && `Costs are rounded to ${count(decimals, 'decimal')}.`,
    unranked.length > 0 && `No part of the standings: the set${unranked.length > 1 ? 's' : ''} ${unranked.join(', ')}.`,
  ].filter((note) => note !== false);
}

/** The rule for a leaderboard, which says nothing of ITC2011's own. Round 1's stands with its awards. */
export function statedRule(board: Scoreboard): string[] {
  const { measure, statement } = ruleOf(board);
  if (measure === 'scores') return [statement, ...ruleNotes(board)];
  return [...(measure === 'ranks' && board.rules.ranking === 'pooled' ? [POOLED_RULE] : []), ...ruleNotes(board)];
}

/** The sentences without which the standings must not be shown. */
export function standingNotes({ cases, missingCases, caveats }: Scoreboard): string[] {
  const total = count(cases.length + missingCases, 'test case');
  if (missingCases > 0)
    return [`These standings are provisional: ${missingCases} of ${total} not finished.`, ...caveats];
  return cases.length === 0 ? ['There are no results to rank.', ...caveats] : [...caveats];
}
