/** Demšar's diagram, with its bars taken from the pairwise tests so that it cannot contradict them. */
import { formatRank } from '../../leaderboard/standings.js';
import type { Standing } from '../../ranking/rank.js';
import type { Pair } from '../../statistics/pairs.js';
import type { Statistics } from '../../statistics/statistics.js';
import { html, type Html } from '../html.js';
import { rankScale } from './scale.js';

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
  readonly style: 'clique' | 'loose';
}

const MOST_LOOSE_PAIRS = 8;

/** Text in a drawing does not reflow, so the page holds one drawing for each size of screen. */
const LAYOUTS = [
  { style: 'wide', width: 900, margin: 190, longestName: 22 },
  { style: 'narrow', width: 340, margin: 96, longestName: 11 },
] as const;
const AXIS_Y = 26;
const BAR_PITCH = 11;
const ROW_PITCH = 26;

function shorten(name: string, longest: number): string {
  const characters = [...name];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : name;
}

function drawing(ranked: readonly Standing[], bars: readonly Bar[], layout: (typeof LAYOUTS)[number]): Html {
  const { style, width, margin, longestName } = layout;
  const scale = rankScale(ranked.length);
  const x = (rank: number): number => Math.round(margin + scale.position(rank) * (width - 2 * margin));
  const xOf = (at: number): number => x(ranked[at]!.averageRank!);
  const onLeft = Math.ceil(ranked.length / 2);
  const firstRow = AXIS_Y + BAR_PITCH * bars.length + ROW_PITCH;
  const ticks = scale.ticks.map(
    (tick) => html`<path d="M${x(tick)} ${AXIS_Y}v-6" /><text class="tick" x="${x(tick)}" y="14">${tick}</text>`,
  );
  const leaders = ranked.map(({ solver, averageRank }, at) => {
    const [side, end, gap] = at < onLeft ? ['left', margin - 8, -5] : ['right', width - margin + 8, 5];
    const y = firstRow + ROW_PITCH * (at < onLeft ? at : ranked.length - 1 - at);
    return html`<g>
      <title>${solver}: ${formatRank(averageRank)}</title>
      <path d="M${xOf(at)} ${AXIS_Y}V${y}H${end}" />
      <circle class="dot" cx="${xOf(at)}" cy="${AXIS_Y}" r="4" />
      <text class="${side}" x="${end + gap}" y="${y + 4}">${shorten(solver, longestName)}</text>
    </g>`;
  });
  const joins = bars.map(
    ({ first, last, style }, at) =>
      html`<path class="${style}" d="M${xOf(first) - 4} ${AXIS_Y + BAR_PITCH * (at + 1) + 3}H${xOf(last) + 4}" />`,
  );
  const groups = bars.map(({ first, last, style }) =>
    [ranked[first]!.solver, ranked[last]!.solver].join(style === 'clique' ? ' to ' : ' and '),
  );
  const label = `Critical-difference diagram. Not significantly different: ${groups.join('; ') || 'no pair'}.`;
  const box = `0 0 ${width} ${firstRow + ROW_PITCH * (onLeft - 0.5)}`;
  return html`<svg class="difference ${style}" viewBox="${box}" role="img" aria-label="${label}">
    <path d="M${margin} ${AXIS_Y}H${width - margin}" />
    ${ticks}${leaders}${joins}
  </svg>`;
}

export function criticalDifference(standings: readonly Standing[], { pairs, tooFewInstances }: Statistics): Html {
  const ranked = standings.filter(({ averageRank }) => averageRank !== null);
  const solvers = ranked.map(({ solver }) => solver);
  const cliques = cliquesOf(solvers, pairs);
  const loose = loosePairs(solvers, pairs, cliques);
  const bars = [
    ...cliques.map((clique): Bar => ({ ...clique, style: 'clique' })),
    ...loose.slice(0, MOST_LOOSE_PAIRS).map((pair): Bar => ({ ...pair, style: 'loose' })),
  ];
  return html`<figure>
    ${LAYOUTS.map((layout) => drawing(ranked, bars, layout))}
    <figcaption>
      Critical-difference diagram: average ranks, best on the left. A thick bar joins neighbours of which no two differ
      significantly (Wilcoxon tests with Holm's correction).
      ${loose.length > 0 && 'A dashed bar says the same of the two at its ends only.'}
      ${loose.length > MOST_LOOSE_PAIRS && `The statistics page has ${loose.length - MOST_LOOSE_PAIRS} more such pairs.`}
      ${bars.length === 0 && 'There is none here: every pair differs.'}
      ${tooFewInstances && 'With this few instances no difference can be significant.'}
    </figcaption>
  </figure>`;
}
