/** The score of each solver on each instance: a table of links in the page, and a drawing in its file. */
import { formatScore, scoreColumn, scoreTitle } from '../../leaderboard/placings.js';
import { compareScores } from '../../ranking/rule.js';
import { column, csvTable } from '../../table.js';
import { link, note, scroller } from '../elements.js';
import { html, type Html } from '../html.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';
import { downloads, stack, tooltip, type Chart, type Drawing } from './chart.js';
import { shortLabels, textWidth } from './labels.js';
import { rankScale } from './scale.js';

/** From best to worst, as the classes `heat0` to `heat4` in figures.css. */
const SHADES = ['#17569e', '#6ea3dc', '#a9c9ec', '#d3e3f5', '#f0f5fb'];
const MOST_LEVEL_HEADINGS = 8;
const ROW_HEIGHT = 22;
const WIDEST_LABEL = 260;
/** A file has no headings that stay in view, so a long one repeats them. */
const ROWS_PER_HEADING = 40;

/** From 0 for the best to 1. Scores other than ranks may have any size, so they are set against their own row. */
function positionOf({ rule, worstRank }: Site, score: number, row: readonly Showing[]): number {
  if (rule.measure === 'ranks') return rankScale(worstRank).position(score);
  const scores = row.flatMap((other) => other.score ?? []).sort((a, b) => compareScores(rule, a, b));
  return (score - scores[0]!) / (scores.at(-1)! - scores[0]!) || 0;
}

function shadeOf(site: Site, score: number, row: readonly Showing[]): number {
  return Math.round(positionOf(site, score, row) * (SHADES.length - 1));
}

function inBrief({ rule }: Site, score: number): string {
  if (rule.measure === 'ranks') return score.toFixed(1);
  return Math.abs(score) >= 100 ? score.toFixed(0) : String(Number(score.toPrecision(3)));
}

interface Row {
  readonly id: string;
  readonly showings: readonly Showing[];
}

function rowsOf(site: Site): Row[] {
  const showingsOn = (id: string): Showing[] => site.standings.map(({ solver }) => site.showing(id, solver));
  return site.contest.instances.filter(site.counts).map((id) => ({ id, showings: showingsOn(id) }));
}

function boxText(site: Site, { score, excluded }: Showing): string {
  return score === null ? (excluded === 'all' ? 'excl.' : '-') : inBrief(site, score);
}

function figures({ rule }: Site, { solver, instance, score, excluded }: Showing): string {
  return `${solver} on ${instance}: ${excluded === 'all' ? 'excluded' : formatScore(rule, score)}`;
}

const labelWidth = (names: readonly string[]): number => Math.min(WIDEST_LABEL, textWidth(names));

function drawing(site: Site, rows: readonly Row[], width: number): Drawing {
  const [ids, solvers] = [rows.map(({ id }) => id), site.standings.map(({ solver }) => solver)];
  const room = labelWidth(ids);
  const pitch = Math.floor((width - room - 16) / solvers.length);
  const x = (at: number): number => room + 12 + at * pitch;
  const headingLength = labelWidth(solvers);
  const level = headingLength <= pitch;
  const top = level ? ROW_HEIGHT : headingLength + 10;
  const head = shortLabels(solvers, headingLength).map((label, at) =>
    level
      ? html`<text class="middle" x="${x(at + 0.5)}" y="${top - 6}">${label}</text>`
      : html`<text transform="translate(${x(at + 0.5) + 4} ${top - 6}) rotate(-90)">${label}</text>`,
  );
  const box = (row: readonly Showing[], at: number, y: number): Html => {
    const showing = row[at]!;
    const shade = showing.score === null ? undefined : shadeOf(site, showing.score, row);
    const fill = shade === undefined ? '#ffffff' : SHADES[shade];
    const area = html`<rect x="${x(at)}" y="${y}" width="${pitch - 1}" height="${ROW_HEIGHT - 1}" fill="${fill}" />`;
    const style = `tick middle${shade === 0 ? ' inverse' : ''}`;
    const text = html`<text class="${style}" x="${x(at + 0.5)}" y="${y + 15}">${boxText(site, showing)}</text>`;
    return html`<g>${[tooltip(figures(site, showing)), area, text]}</g>`;
  };
  const labels = shortLabels(ids, room);
  const block = (first: number): Drawing => {
    const body = rows.slice(first, first + ROWS_PER_HEADING).map(({ showings }, row) => {
      const y = top + row * ROW_HEIGHT;
      return [
        html`<text x="4" y="${y + 15}">${labels[first + row]}</text>`,
        showings.map((_, at) => box(showings, at, y)),
      ];
    });
    return { height: top + body.length * ROW_HEIGHT + 4, marks: [head, body] };
  };
  return stack([...rows.keys()].filter((at) => at % ROWS_PER_HEADING === 0).map(block));
}

export function heatMapChart(site: Site): Chart {
  const { rule } = site;
  const rows = rowsOf(site);
  const showings = rows.flatMap((row) => row.showings);
  const leastPitch = 6 + textWidth(showings.map((one) => boxText(site, one)));
  return {
    path: paths.chart('ranks-by-instance'),
    title: `${rule.measure === 'ranks' ? 'Ranks' : scoreTitle(rule)} by instance`,
    caption: [
      `The ${rule.scoreName} on each instance. A stronger shade is better, and the best is bold and underlined. `,
      showings.some(({ excluded }) => excluded === 'all') && '“excl.”: excluded as a contributor of the instance. ',
      showings.some(({ excluded }) => excluded === 'some') && '*: some results are excluded. ',
      showings.some(({ valid, entries, excluded }) => excluded !== 'all' && valid.length < entries.length) &&
        '†: a solution is missing or invalid. ',
    ],
    draw: (width) => drawing(site, rows, width),
    leastWidth: labelWidth(rows.map(({ id }) => id)) + 16 + leastPitch * site.standings.length,
    csv: csvTable<Showing>([column('instance'), column('solver'), scoreColumn(rule)], showings),
  };
}

function cell(site: Site, showing: Showing, row: readonly Showing[]): Html {
  const { score, excluded, entries, valid } = showing;
  if (excluded === 'all') return html`<td class="excluded">${link(paths.runs(showing), 'excl.')}</td>`;
  if (score === null) return html`<td class="unranked">no rank</td>`;
  const shade = shadeOf(site, score, row);
  const best = row.every((other) => compareScores(site.rule, score, other.score) <= 0);
  const text = `${inBrief(site, score)}${excluded === 'some' ? '*' : ''}${valid.length < entries.length ? '†' : ''}`;
  return html`<td class="heat${shade}" title="${figures(site, showing)}">
    ${link(paths.runs(showing), best ? html`<b>${text}</b>` : text)}
  </td>`;
}

export function heatMap(site: Site, chart: Chart): Html {
  const head = site.standings.map(({ solver }) => html`<th scope="col">${link(paths.solver(solver), solver)}</th>`);
  const body = rowsOf(site).map(
    ({ id, showings }) =>
      html`<tr>
        <th scope="row">${link(paths.instance(id), id)}</th>
        ${showings.map((one) => cell(site, one, showings))}
      </tr>`,
  );
  const grid = html`<table class="heat-map ${head.length > MOST_LEVEL_HEADINGS && 'crowded'}">
    <thead>
      <tr>
        <th scope="col" class="name">Instance</th>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
  return html`${scroller(chart.title, grid)}${note([chart.caption, downloads(chart, '')])}`;
}
