import { link, resultText, table, type HtmlColumn } from '../elements.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';

export function timetablesPage(site: Site): Page {
  const columns = site.shown.map((solver): HtmlColumn<string> => ({
    title: solver,
    kind: 'number',
    cell: (id) => {
      const { best } = site.showing(id, solver);
      return best ? link(paths.timetable(best), resultText(best)) : '-';
    },
  }));
  const ids = site.contest.instanceDetails.map(({ id }) => id);
  return {
    path: paths.timetables,
    title: 'Timetables',
    lead: `Each cost leads to that ${site.competitor.toLowerCase()}'s best timetable for the instance.`,
    body: table('Timetables', [{ title: 'Instance', kind: 'name', cell: (id) => id }, ...columns], ids),
  };
}
