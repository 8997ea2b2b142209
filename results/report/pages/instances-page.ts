import { formatCost, type Cost } from '../../../support/cost.js';
import { count, list } from '../../../support/phrases.js';
import { setFinder } from '../../ranking/sets.js';
import type { InstanceSet } from '../../rules.js';
import { link, note, table, timeText, type HtmlColumn } from '../elements.js';
import { html } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';

const costText = (cost: Cost | null | undefined): string => (cost ? formatCost(cost) : '-');

const SET_COLUMNS: readonly HtmlColumn<InstanceSet>[] = [
  { title: 'Set', kind: 'name', cell: ({ name }) => name },
  { title: 'Instances', kind: 'number', cell: ({ instances }) => instances.length || 'secret' },
  { title: 'Ranked', cell: ({ ranked }) => (ranked ? 'yes' : 'no') },
  { title: 'Own points', cell: ({ points }) => points?.join(', ') ?? '-' },
  { title: 'Release', cell: ({ release }) => releaseText(release) },
];

function releaseText(release: string | null): string {
  if (release === null) return 'with the results';
  return release === 'now' ? 'from the start' : timeText(release);
}

export function instancesPage(site: Site): Page {
  const { sets } = site.contest.rules;
  const secret = site.contest.withheld?.secretInstances ?? 0;
  const setOf = setFinder({ sets });
  const rows = site.contest.instanceDetails.map(({ id, bestKnown }) => {
    const showings = site.showingsOn(id).filter(({ excluded }) => excluded !== 'all');
    const valid = showings.flatMap((one) => one.valid);
    const best = valid.map(({ verdict }) => verdict).sort(site.order)[0];
    return {
      id,
      bestKnown,
      best,
      finders: showings
        .filter((one) => one.best && site.order(one.best.verdict, best!) === 0)
        .map(({ solver }) => solver),
      feasible: valid.filter(({ verdict }) => verdict.infeasibility <= 0).length,
      results: showings.flatMap(({ entries }) => entries).length,
    };
  });
  const columns: (HtmlColumn<(typeof rows)[number]> | false)[] = [
    { title: 'Instance', kind: 'name', cell: ({ id }) => link(paths.instance(id), id) },
    sets !== undefined && { title: 'Set', cell: ({ id }) => setOf(id)?.name ?? '-' },
    rows.some(({ bestKnown }) => bestKnown) && {
      title: 'Best known',
      kind: 'number',
      cell: (row) => costText(row.bestKnown),
    },
    { title: 'Best here', kind: 'number', cell: ({ best }) => costText(best) },
    { title: 'Feasible', kind: 'number', cell: ({ feasible, results }) => `${feasible} of ${results}` },
    {
      title: 'Best found by',
      cell: ({ finders }) =>
        finders.length > 2 && finders.length === site.shown.length ? 'all' : list(finders) || '-',
    },
  ];
  return {
    path: paths.instances,
    title: 'Instances',
    body: [
      (rows.length > 0 || secret === 0) && table('Instances', columns, rows),
      secret > 0 && note(`Not shown: ${count(secret, 'secret instance')}.`),
      site.contest.entries.some(({ excluded }) => excluded) &&
        note("Contributors' results on their own instances are left out."),
      sets &&
        html`<h2>Sets</h2>
          ${table('Sets', SET_COLUMNS, sets)}`,
    ],
  };
}
