import type { HistoryEvent, Withheld } from '../../contest.js';
import { describeEvent, describeTime, reasonLabel } from '../../history/describe.js';
import { facts, note, table, tag, type HtmlColumn } from '../elements.js';
import { html, preformatted, type Html } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';

export const touchesStandings = ({ details }: HistoryEvent): boolean => details.touchesStandings === true;

function item(event: HistoryEvent): Html {
  return html`<li>
    <small
      >${event.at === null ? 'Time not recorded' : `${describeTime(event)} UTC`}${touchesStandings(event) && tag('bears on the standings')}</small
    >
    ${describeEvent(event)} ${event.reason !== null && facts([[reasonLabel(event), event.reason]])}
    <details>
      <summary>In full</summary>
      ${preformatted(JSON.stringify(event, null, 2))}
    </details>
  </li>`;
}

export function withheldHistoryPage({ events }: Withheld): Page {
  const columns: HtmlColumn<Withheld['events'][number]>[] = [
    { title: 'Time (UTC)', kind: 'name', cell: describeTime },
    { title: 'Event', cell: ({ event }) => event.replaceAll('-', ' ') },
  ];
  return {
    path: paths.history,
    title: 'History',
    lead: 'What the organizer did, oldest first. The details are withheld until the competition is revealed.',
    body: events.length > 0 ? table('History', columns, events) : note('Nothing is on record.'),
  };
}

export function historyPage(history: readonly HistoryEvent[]): Page {
  return {
    path: paths.history,
    title: 'History',
    lead: 'Whatever the organizer did that could move the standings, oldest first.',
    body:
      history.length > 0
        ? html`<ol class="history">
            ${history.map(item)}
          </ol>`
        : note('Nothing is on record: no result was rejudged or withdrawn, and nothing changed after results existed.'),
  };
}
