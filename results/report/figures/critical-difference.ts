/** Demšar's diagram, with its bars taken from the pairwise tests so that it cannot contradict them. */
import type { Standing } from '../../ranking/average-rank.js';
import type { Pair } from '../../statistics/pairs.js';
import type { Statistics } from '../../statistics/statistics.js';
import { column, csvTable, type Column } from '../../table.js';
import { html } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { target, tooltip, type Chart, type Drawing } from './chart.js';
import { shortLabels } from './labels.js';
import { projection, rankScale, type Scale } from './scale.js';
import { inSeries, seriesAmong, shapeAt } from './series.js';

/** Neighbours in the standings, from `first` to `last`, no two of which differ significantly. */
export interface Clique {
  readonly first: number;
  readonly last: number;
}

export function cliquesOf(solvers: readonly string[], pairs: readonly Pair[]): Clique[] {
  const differing = new Set(
    pairs.filter(({ better }) => better !== null).map((pair) => key(pair.solver, pair.opponent)),
  );
  const cliques: Clique[] = [];
  for (let first = 0, last = 0; first < solvers.length; first++) {
    const reached = (last = Math.max(first, last));
    const joins = (next: string): boolean =>
      solvers.slice(first, last + 1).every((one) => !differing.has(key(one, next)));
    while (last + 1 < solvers.length && joins(solvers[last + 1]!)) last++;
    if (last > reached) cliques.push({ first, last });
  }
  return cliques;
}

function key(solver: string, opponent: string): string {
  return JSON.stringify([solver, opponent]);
}

/** The pairs that do not differ significantly although no clique holds both: significance is not transitive. */
export function loosePairs(solvers: readonly string[], pairs: readonly Pair[], cliques: readonly Clique[]): Clique[] {
  return pairs
    .filter(({ better }) => better === null)
    .map(({ solver, opponent }) => ({ first: solvers.indexOf(solver), last: solvers.indexOf(opponent) }))
    .filter(({ first, last }) => !cliques.some((clique) => clique.first <= first && last <= clique.last));
}

interface Bar extends Clique {
  readonly style: 'clique' | 'line dashed';
}

function inWords({ first, last, style }: Bar, ranked: readonly Standing[]): string {
  return [ranked[first]!.solver, ranked[last]!.solver].join(style === 'clique' ? ' to ' : ' and ');
}

const MOST_LOOSE_PAIRS = 8;

const AXIS_Y = 26;
const BAR_PITCH = 11;
const ROW_PITCH = 26;

type Ranked = Standing & { readonly series: number };

function drawing(ranked: readonly Ranked[], bars: readonly Bar[], scale: Scale, width: number): Drawing {
  const margin = Math.round(0.15 * width + 50);
  const x = projection(scale, margin, width - margin);
  const xOf = (at: number): number => Math.round(x(ranked[at]!.averageRank!));
  const onLeft = Math.ceil(ranked.length / 2);
  const firstRow = AXIS_Y + BAR_PITCH * bars.length + ROW_PITCH;
  const ticks = scale.ticks.map(
    (tick) =>
      html`<path class="leader" d="M${x(tick)} ${AXIS_Y}v-6" /><text class="tick middle" x="${x(tick)}" y="14"
          >${tick}</text
        >`,
  );
  const labels = shortLabels(
    ranked.map(({ solver }) => solver),
    margin - 14,
  );
  const leaders = ranked.map(({ solver, averageRank, series }, at) => {
    const [anchor, end, gap] = at < onLeft ? ['end', margin - 8, -5] : ['start', width - margin + 8, 5];
    const y = firstRow + ROW_PITCH * (at < onLeft ? at : ranked.length - 1 - at);
    const figures = `${solver}: average rank ${averageRank!.toFixed(2)}`;
    const [from, to] = at < onLeft ? [0, xOf(at)] : [xOf(at), width];
    return [
      html`<path class="leader" d="M${xOf(at)} ${AXIS_Y}V${y}H${end}" />`,
      inSeries(
        series,
        html`<path class="filled point" d="${shapeAt(series, xOf(at), AXIS_Y)}">${tooltip(figures)}</path>`,
      ),
      html`<text class="${anchor}" x="${end + gap}" y="${y + 4}">${labels[at]}</text>`,
      target(from, y - ROW_PITCH / 2, to - from, ROW_PITCH, [figures]),
    ];
  });
  const joins = bars.map((bar, at) => {
    const [from, to, y] = [xOf(bar.first) - 4, xOf(bar.last) + 4, AXIS_Y + BAR_PITCH * (at + 1) + 3];
    const words = `Not significantly different: ${inWords(bar, ranked)}`;
    return [
      html`<path class="${bar.style}" d="M${from} ${y}H${to}" />`,
      target(from, y - BAR_PITCH / 2, to - from, BAR_PITCH, [words]),
    ];
  });
  const axis = html`<path class="leader" d="M${margin} ${AXIS_Y}H${width - margin}" />`;
  return { height: firstRow + ROW_PITCH * (onLeft - 0.5), marks: [axis, ticks, leaders, joins] };
}

function csvOf(ranked: readonly Standing[], pairs: readonly Pair[]): string {
  const ranks = new Map(ranked.map(({ solver, averageRank }) => [solver, averageRank]));
  const columns: Column<Pair>[] = [
    column('solver'),
    { key: 'averageRank', value: ({ solver }) => ranks.get(solver)! },
    column('opponent'),
    { key: 'opponentAverageRank', value: ({ opponent }) => ranks.get(opponent)! },
    column('holmPValue'),
    column('better'),
  ];
  return csvTable(columns, pairs);
}

export function criticalDifference({ standings, shown, worstRank }: Site, { pairs }: Statistics): Chart {
  const seriesOf = seriesAmong(shown);
  const ranked = standings
    .filter(({ averageRank }) => averageRank !== null)
    .map((one) => ({ ...one, series: seriesOf(one.solver) }));
  const solvers = ranked.map(({ solver }) => solver);
  const cliques = cliquesOf(solvers, pairs);
  const loose = loosePairs(solvers, pairs, cliques);
  const bars = [
    ...cliques.map((clique): Bar => ({ ...clique, style: 'clique' })),
    ...loose.slice(0, MOST_LOOSE_PAIRS).map((pair): Bar => ({ ...pair, style: 'line dashed' })),
  ];
  const groups = bars.map((bar) => inWords(bar, ranked));
  return {
    path: paths.chart('critical-difference'),
    title: 'Critical-difference diagram',
    caption: [
      'Critical-difference diagram: average ranks, best on the left. A thick bar joins neighbours of which no two ',
      "differ significantly (Wilcoxon tests with Holm's correction). ",
      loose.length > 0 && 'A dashed bar says the same of the two at its ends only. ',
      loose.length > MOST_LOOSE_PAIRS && `The statistics page has ${loose.length - MOST_LOOSE_PAIRS} more such pairs.`,
      bars.length === 0
        ? 'There is none here: every pair differs.'
        : html`<span class="unseen">Not significantly different: ${groups.join('; ')}.</span>`,
    ],
    draw: (width) => drawing(ranked, bars, rankScale(worstRank), width),
    csv: csvOf(ranked, pairs),
  };
}
