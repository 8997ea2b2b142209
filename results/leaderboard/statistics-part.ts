import type { Scoreboard } from '../contest.js';
import { ruleOf } from '../ranking/rule-of.js';
import type { Placing } from '../ranking/standings.js';
import type { Estimate } from '../statistics/bootstrap.js';
import {
  CONFIDENCE,
  findings,
  formatChance,
  formatPValue,
  METHODS,
  pairsMethod,
  verdict,
} from '../statistics/in-words.js';
import type { Pair } from '../statistics/pairs.js';
import { statisticsOf, type Statistics } from '../statistics/statistics.js';
import { column, type Column } from '../table.js';
import type { Part } from './parts.js';
import { formatScore, standingColumns, type Scoring } from './placings.js';
import { section, type Section } from './section.js';

const PAIR_COLUMNS: readonly Column<Pair>[] = [
  column('solver', 'Solver'),
  column('opponent', 'Against'),
  column('wins', 'Wins'),
  column('ties', 'Ties'),
  column('losses', 'Losses'),
  column('instances', 'Instances'),
  column('pValue', 'p', ({ pValue }: Pair) => formatPValue(pValue)),
  column('holmPValue', 'p (Holm)', ({ holmPValue }: Pair) => formatPValue(holmPValue)),
  column('better', 'Significantly better'),
];

export function formatInterval(rule: Scoring, { low, high }: Estimate): string {
  return `${formatScore(rule, low)} to ${formatScore(rule, high)}`;
}

function estimateColumns(rule: Scoring, { estimates }: Statistics): Column<Placing>[] {
  const bySolver = new Map(estimates.map((estimate) => [estimate.solver, estimate]));
  const value = (name: keyof Estimate) => (row: Placing) => bySolver.get(row.solver)?.[name] ?? null;
  const show = (format: (estimate: Estimate) => string) => (row: Placing) => {
    const estimate = bySolver.get(row.solver);
    return estimate ? format(estimate) : '-';
  };
  return [
    {
      key: 'low',
      title: `${CONFIDENCE} interval`,
      value: value('low'),
      show: show((estimate) => formatInterval(rule, estimate)),
    },
    { key: 'high', value: value('high') },
    {
      key: 'chanceOfFirst',
      title: 'Chance of first',
      value: value('chanceOfFirst'),
      show: show(({ chanceOfFirst }) => formatChance(chanceOfFirst)),
    },
  ];
}

/** The tables behind the verdict. */
export function evidenceSections(rule: Scoring, statistics: Statistics): Section[] {
  const { pairs, standingsWithoutExclusions: counted } = statistics;
  const sections = pairs.length > 0 ? [section('Head to head', PAIR_COLUMNS, pairs, [pairsMethod(statistics)])] : [];
  if (!counted?.length) return sections;
  const title = 'Standings without exclusions';
  return [...sections, section(title, standingColumns(rule, counted), counted, [METHODS.withoutExclusions])];
}

export function statisticsPart(board: Scoreboard): Part<{ statistics: Statistics & { summary: string[] } }> {
  const [rule, statistics] = [ruleOf(board), statisticsOf(board)];
  const summary = [verdict(statistics), ...findings(statistics)];
  const notes = statistics.estimates.length > 0 ? [...summary, METHODS.bootstrap] : summary;
  return {
    fields: { statistics: { summary, ...statistics } },
    columns: estimateColumns(rule, statistics),
    sections: [section('Is the winner really better?', [], [], notes), ...evidenceSections(rule, statistics)],
  };
}
