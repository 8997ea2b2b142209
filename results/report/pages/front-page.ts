import { count } from '../../../support/phrases.js';
import type { Award, Contest } from '../../contest.js';
import { awardColumns } from '../../leaderboard/awards.js';
import { ruleNotes, standingNotes } from '../../leaderboard/placings.js';
import { roundOf } from '../../rounds/round-of.js';
import { verdict } from '../../statistics/in-words.js';
import type { Statistics } from '../../statistics/statistics.js';
import { cellText } from '../../table.js';
import { link, note, notices, table, type HtmlColumn } from '../elements.js';
import { chartFiles, figure } from '../figures/chart.js';
import { criticalDifference } from '../figures/critical-difference.js';
import { heatMap, heatMapChart } from '../figures/heat-map.js';
import { rankCurves } from '../figures/rank-curves.js';
import { html, type Content, type Html } from '../html.js';
import type { Page, PagePart } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { costsSection } from './costs-table.js';
import { touchesStandings } from './history-page.js';
import { rulesSection } from './rules-section.js';
import { brokenSealNotice } from './seals-section.js';
import { standingsTable, unrankedList } from './standings-table.js';
import { downloadsSection, entrantsList, withheldSection } from './withheld-sections.js';

function awardsSection(awards: readonly Award[]): Html {
  const columns = awardColumns.map((column): HtmlColumn<Award> | false => {
    const { key, title } = column;
    if (key === 'instance')
      return { title, kind: 'name', cell: ({ instance }) => link(paths.instance(instance), instance) };
    return title !== undefined && { title, cell: (award) => cellText(column, award) };
  });
  return html`<h2>Awards</h2>
    ${table('Awards', columns, awards)}`;
}

/** The caveats say that the standings were touched. This says where to read how. */
function historyLink({ history = [] }: Contest): Content {
  const amount = history.filter(touchesStandings).length;
  return (
    amount > 0 &&
    html`<p>
      ${link(paths.history, `See the history: ${count(amount, 'event')} that could have moved the standings`)}
    </p>`
  );
}

function rankingRule({ contest, rule }: Site): Content {
  const tiesForLast = rule.measure === 'ranks' && contest.rules.infeasible === 'fail';
  const sentences = [rule.statement, ...(tiesForLast ? ['An infeasible solution ties for last.'] : [])];
  return note([...sentences, ...ruleNotes(contest)].join(' '));
}

function rankSections(site: Site, statistics: Statistics): PagePart {
  const race = rankCurves(site);
  const diagram = site.rule.measure === 'ranks' && site.evidence ? criticalDifference(site, site.evidence) : undefined;
  const ranks = site.contest.cases.length > 0 ? heatMapChart(site) : undefined;
  const comparison = html`<h2>Is the winner really better?</h2>
    <p class="verdict">${verdict(statistics)}</p>
    ${diagram && figure(diagram, '')}
    <p>${link(paths.statistics, 'Every pair head to head, and the methods')}</p>`;
  return {
    body: [
      race &&
        html`<h2>${race.title}</h2>
          ${figure(race, '')}`,
      statistics.pairs.length > 0 && comparison,
      ranks &&
        html`<h2>${ranks.title}</h2>
          ${heatMap(site, ranks)}`,
    ],
    files: chartFiles(race, diagram, ranks),
  };
}

export function sizeOf({ contest }: Site): string {
  const secret = contest.withheld?.secretInstances ?? 0;
  const phrases = roundOf(contest).describeSize(contest);
  const known = phrases.map((phrase) => (secret > 0 ? phrase.replace(/ (?=instance|test case)/, ' public ') : phrase));
  return [...known, ...(secret > 0 ? [count(secret, 'secret instance')] : [])].join(' · ');
}

export function frontPage(site: Site): Page {
  const { contest, statistics } = site;
  const ranks = statistics && rankSections(site, statistics);
  const handout = contest.withheld?.handout;
  return {
    path: paths.front,
    title: 'Standings',
    lead: sizeOf(site),
    body: [
      brokenSealNotice(contest),
      contest.withheld && withheldSection(site, contest.withheld),
      site.awaitsResults
        ? entrantsList(site)
        : [notices(standingNotes(contest)), historyLink(contest), standingsTable(site)],
      unrankedList(site),
      rankingRule(site),
      contest.awards?.length ? awardsSection(contest.awards) : null,
      costsSection(site),
      ranks?.body,
      contest.withheld && [downloadsSection(site, contest.withheld), rulesSection(site)],
    ],
    files: [...(ranks?.files ?? []), ...(handout ? [{ path: paths.handout, content: handout }] : [])],
  };
}
