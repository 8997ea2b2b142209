import { count } from '../../../support/phrases.js';
import { rankFormatter, type Placing } from '../../leaderboard/standings.js';
import { linkUp, showingColumns, table, type HtmlColumn } from '../elements.js';
import type { Page } from '../layout.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';

export function solverPage(site: Site, { solver, place, averageRank, cases, prizes }: Placing): Page {
  const score =
    prizes === undefined
      ? `average rank ${rankFormatter(site.standings)(averageRank)} over ${count(cases, 'test case')}`
      : count(prizes, 'prize');
  const name: HtmlColumn<Showing> = {
    title: 'Instance',
    kind: 'name',
    cell: ({ instance }) => linkUp(paths.instance(instance), instance),
  };
  const showings = site.contest.instanceDetails.map(({ id }) => site.showing(id, solver));
  return {
    path: paths.solver(solver),
    title: solver,
    lead: (prizes ?? averageRank) === null ? 'Not ranked' : `Place ${place} of ${site.standings.length} · ${score}`,
    body: table('Results by instance', [name, ...showingColumns(site)], showings),
  };
}
