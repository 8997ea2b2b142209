import { count } from '../../../support/phrases.js';
import type { Unranked } from '../../contest.js';
import { scoreFormatter, scorePhrase } from '../../leaderboard/placings.js';
import type { Placing } from '../../ranking/standings.js';
import { facts, linkUp, note, showingColumns, table, type HtmlColumn } from '../elements.js';
import { html, type Content } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';

function resultsTable(site: Site, solver: string): Content {
  const name: HtmlColumn<Showing> = {
    title: 'Instance',
    kind: 'name',
    cell: ({ instance }) => linkUp(paths.instance(instance), instance),
  };
  const showings = site.contest.instanceDetails.map(({ id }) => site.showing(id, solver));
  return table('Results by instance', [name, ...showingColumns(site)], showings);
}

function submissionSection({ contest }: Site, solver: string): Content {
  const runs = contest.entries.flatMap((entry) => (entry.solver === solver && entry.run) || []);
  const hashes = [...new Set(runs.map(({ submissionHash }) => submissionHash))];
  return (
    hashes.length > 0 &&
    html`<h2>Submission</h2>
      ${facts(hashes.map((hash) => ['SHA-256', html`<code>${hash}</code>`]))}
      ${note(html`This is the program that was run. <code>itc check</code> prints the hash of your own copy.`)}`
  );
}

export function solverPage(site: Site, { solver, place, score, cases }: Placing): Page {
  const { rule, standings } = site;
  const phrase = scorePhrase(rule, scoreFormatter(rule, standings)(score));
  const scope = rule.measure === 'prizes' ? '' : ` over ${count(cases, 'test case')}`;
  return {
    path: paths.solver(solver),
    title: solver,
    lead: score === null ? 'Not ranked' : `Place ${place} of ${standings.length} · ${phrase}${scope}`,
    body: [resultsTable(site, solver), submissionSection(site, solver)],
  };
}

export function unrankedPage(site: Site, { solver, reason, disqualified }: Unranked): Page {
  return {
    path: paths.solver(solver),
    title: solver,
    lead: `${disqualified ? 'Disqualified' : 'Not ranked'}: ${reason}`,
    body: [!disqualified && resultsTable(site, solver), submissionSection(site, solver)],
  };
}
