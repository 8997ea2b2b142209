import { formatCost } from '../../../support/cost.js';
import { count } from '../../../support/phrases.js';
import type { Award, Entry, Unranked } from '../../contest.js';
import { scoreFormatter, scorePhrase } from '../../leaderboard/placings.js';
import type { Placing } from '../../ranking/standings.js';
import { linkUp, resultText, seedLabel, showingColumns, table, type HtmlColumn } from '../elements.js';
import { html, type Content } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';
import { submissionSection } from './program-section.js';
import { outputColumn, type OutputPath } from './runs-page.js';

function resultsTable(site: Site, solver: string): Content {
  const name: HtmlColumn<Showing> = {
    title: 'Instance',
    kind: 'name',
    cell: ({ instance }) => linkUp(paths.instance(instance), instance),
  };
  const showings = site.contest.instanceDetails.map(({ id }) => site.showing(id, solver));
  return table('Results by instance', [name, ...showingColumns(site)], showings);
}

function prizesSection({ contest }: Site, solver: string): Content {
  if (!contest.awards) return null;
  const won = contest.awards.filter(({ winner }) => winner?.solver === solver);
  const columns: HtmlColumn<Award>[] = [
    { title: 'Instance', kind: 'name', cell: ({ instance }) => linkUp(paths.instance(instance), instance) },
    { title: 'Cost', kind: 'number', cell: ({ winner }) => formatCost(winner!.cost) },
    { title: 'Best known', kind: 'number', cell: ({ bestKnown }) => (bestKnown ? formatCost(bestKnown) : '-') },
  ];
  return html`<h2>Prizes</h2>
    ${table('Prizes', columns, won)}
    <h2>Results</h2>`;
}

/** A disqualified solver has no pages of runs, so its outputs are reached from here. */
function keptResults({ contest }: Site, solver: string, outputPath: OutputPath): Content {
  const entries = contest.entries.filter((entry) => entry.solver === solver && entry.verdict.solution !== 'missing');
  const columns: (HtmlColumn<Entry> | false)[] = [
    { title: 'Instance', kind: 'name', cell: ({ instance }) => instance },
    { title: 'Seed', cell: ({ seed }) => seedLabel(seed) },
    { title: 'Cost', kind: 'number', cell: resultText },
    outputColumn(entries, outputPath),
  ];
  return (
    entries.length > 0 &&
    html`<details>
      <summary>Its results, which do not count</summary>
      ${table('Results that do not count', columns, entries)}
    </details>`
  );
}

export function solverPage(site: Site, { solver, place, score, cases }: Placing): Page {
  const { rule, standings } = site;
  const phrase = scorePhrase(rule, scoreFormatter(rule, standings)(score));
  const scope = rule.measure === 'prizes' ? '' : ` over ${count(cases, 'test case')}`;
  return {
    path: paths.solver(solver),
    title: solver,
    lead: site.awaitsResults
      ? 'No result is public yet'
      : score === null
        ? 'Not ranked'
        : `Place ${place} of ${standings.length} · ${phrase}${scope}`,
    body: [prizesSection(site, solver), resultsTable(site, solver), submissionSection(site, solver)],
  };
}

export function unrankedPage(site: Site, { solver, reason, disqualified }: Unranked, outputPath: OutputPath): Page {
  return {
    path: paths.solver(solver),
    title: solver,
    lead: `${disqualified ? 'Disqualified' : 'Not ranked'}: ${reason}`,
    body: [
      disqualified ? keptResults(site, solver, outputPath) : resultsTable(site, solver),
      submissionSection(site, solver),
    ],
  };
}
