/** The pieces that pages are built from. */
import { formatCost } from '../../support/cost.js';
import type { Entry } from '../contest.js';
import { formatScore, scoreTitle } from '../leaderboard/placings.js';
import type { Section } from '../leaderboard/section.js';
import { NO_SEED } from '../ranking/cases.js';
import { html, type Content, type Html } from './html.js';
import { paths } from './paths.js';
import type { Showing, Site } from './site.js';

export interface HtmlColumn<Row> {
  readonly title: Content;
  readonly cell: (row: Row) => Content;
  /** `name` heads its row. */
  readonly kind?: 'name' | 'number' | 'rank' | 'text';
}

export function link(path: string, label: Content): Html {
  return html`<a href="${path}">${label}</a>`;
}

/** A link from a page in a folder. */
export function linkUp(path: string, label: Content): Html {
  return link(`../${path}`, label);
}

export function tag(label: string): Html {
  return html` <span class="tag">${label}</span>`;
}

export function note(text: Content): Html {
  return html`<p class="note">${text}</p>`;
}

export function notices(sentences: readonly string[]): Html[] {
  return sentences.map((sentence) => html`<p class="notice">${sentence}</p>`);
}

/** Lets a large table scroll under its headers, by keyboard too. */
export function scroller(label: string, content: Html): Html {
  return html`<div class="scroller" role="region" aria-label="${label}" tabindex="0">${content}</div>`;
}

/** A column given as `false` is left out. */
export function table<Row>(
  label: string,
  given: readonly (HtmlColumn<Row> | false)[],
  rows: readonly Row[],
  id?: string,
): Html {
  if (rows.length === 0) return note('None.');
  const columns = given.filter((column) => column !== false);
  const head = columns.map(({ title, kind = 'text' }) => html`<th scope="col" class="${kind}">${title}</th>`);
  const cells = (row: Row): Html[] =>
    columns.map(({ cell, kind = 'text' }) =>
      kind === 'name' ? html`<th scope="row">${cell(row)}</th>` : html`<td class="${kind}">${cell(row)}</td>`,
    );
  return scroller(
    label,
    html`<table${id && html` id="${id}"`}>
      <thead>
        <tr>
          ${head}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${cells(row)}
            </tr>`,
        )}
      </tbody>
    </table>`,
  );
}

export function leaderboardSection({ title, head, rows, notes }: Section): Html {
  const name = head.findIndex(({ numeric }) => !numeric);
  const columns = head.map(({ title, numeric }, at): HtmlColumn<readonly string[]> => ({
    title,
    kind: numeric ? 'number' : at === name ? 'name' : 'text',
    cell: (row) => row[at],
  }));
  return html`<h2>${title}</h2>
    ${table(title, columns, rows)} ${notes.map(note)}`;
}

/** Labels and values; those without a value are left out. */
export function facts(items: readonly (readonly [label: string, value: Content])[]): Html {
  const shown = items.filter(([, value]) => value || value === 0);
  return html`<dl>
    ${shown.map(
      ([label, value]) =>
        html`<dt>${label}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

/** To the minute. */
export const timeText = (time: string): string => `${time.slice(0, 16).replace('T', ' ')} UTC`;

/** For a page that has seeds. */
export function seedsNote({ contest }: Site): Content {
  return Boolean(contest.withheld?.seeds) && note('The seeds are withheld. Here they are numbered from 1.');
}

export function seedLabel(seed: string): string {
  return seed === NO_SEED ? 'No seed' : seed;
}

export function resultText({ verdict }: Entry): string {
  return verdict.solution === 'valid' ? formatCost(verdict) : verdict.solution;
}

/** A solver's results on an instance in brief, for the tables of both. */
export function showingColumns({ contest, rule }: Site): (HtmlColumn<Showing> | false)[] {
  const ranked = rule.measure !== 'prizes';
  const score = (row: Showing): string =>
    row.unranked ? 'not ranked' : row.excluded === 'all' ? 'excluded' : formatScore(rule, row.score);
  const timetable = (row: Showing): Content => row.best && linkUp(paths.timetable(row), 'Timetable');
  const details = (row: Showing): Content => row.entries.length > 0 && linkUp(paths.runs(row), 'Details');
  return [
    ranked && { title: scoreTitle(rule), kind: 'number', cell: score },
    {
      title: 'Best cost',
      kind: 'number',
      cell: ({ best, excluded }) => [best ? resultText(best) : '-', !ranked && excluded === 'all' && tag('excluded')],
    },
    contest.timetables !== undefined && { title: 'Best solution', kind: 'number', cell: timetable },
    {
      title: 'Valid',
      kind: 'number',
      cell: ({ valid, entries, absence }) => absence ?? `${valid.length} of ${entries.length}`,
    },
    { title: 'Results', kind: 'number', cell: details },
  ];
}

/** Leads back to the solver and the instance. */
export function showingLinks({ solver, instance }: Showing): Content {
  return [linkUp(paths.solver(solver), solver), ' · ', linkUp(paths.instance(instance), instance)];
}
