/** What the front page of a competition has while it is not revealed. */
import { count } from '../../../support/phrases.js';
import type { ContestInstance, Withheld } from '../../contest.js';
import { scoreFormatter, scoreTitle } from '../../leaderboard/placings.js';
import { setFinder } from '../../ranking/sets.js';
import { facts, link, note, table, timeText, type HtmlColumn } from '../elements.js';
import { html, preformatted, type Content } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';

function withheldWords({ seeds, secretInstances, seals }: Withheld): string {
  const others = [
    seeds > 0 && 'the submissions, their logs and the seeds',
    seals.length > 0 && 'what opens the seal',
    secretInstances > 0 && `${count(secretInstances, 'secret instance')}, with all results there`,
  ];
  const items = ['the solutions', "the history's details", ...others.filter((words) => words !== false)];
  return `Withheld until the competition is revealed: ${items.join('; ')}.`;
}

function overallTable({ rule, competitor }: Site, overall: NonNullable<Withheld['overall']>): Content {
  const format = scoreFormatter(rule, overall);
  const columns: HtmlColumn<(typeof overall)[number]>[] = [
    { title: 'Place', cell: ({ place }) => place },
    { title: competitor, kind: 'name', cell: ({ solver }) => solver },
    { title: scoreTitle(rule), kind: 'rank', cell: ({ score }) => html`<b>${format(score)}</b>` },
  ];
  return html`<h2>Overall standings</h2>
    ${table('Overall standings', columns, overall, 'overall')}
    ${note("These take in the secret instances. Until those are revealed, they are the organizer's word.")}
    <h2>On the public instances</h2>`;
}

export function withheldSection(site: Site, withheld: Withheld): Content {
  const { deadline } = site.contest.rules;
  const { progress, overall, secretInstances } = withheld;
  return [
    facts([
      ['Deadline', deadline && html`<b>${timeText(deadline)}</b>`],
      [
        'Progress',
        Boolean(progress?.planned) && `${progress!.finished} of ${count(progress!.planned, 'run')} finished`,
      ],
    ]),
    html`<p class="verdict">${withheldWords(withheld)}</p>`,
    overall && secretInstances > 0 && overallTable(site, overall),
  ];
}

export function entrantsList({ contest: { solvers } }: Site): Content {
  const names = solvers.map((solver, at) => [at > 0 && ', ', link(paths.solver(solver), solver)]);
  return html`<p>There are no public results to rank yet. ${names.length > 0 && ['Entered: ', names, '.']}</p>`;
}

export function downloadsSection(site: Site, { handout }: Withheld): Content {
  const { instanceDetails, rules } = site.contest;
  const setOf = setFinder(rules);
  const columns: (HtmlColumn<ContestInstance> | false)[] = [
    { title: 'Instance', kind: 'name', cell: ({ id }) => link(paths.instance(id), id) },
    rules.sets !== undefined && { title: 'Set', cell: ({ id }) => setOf(id)?.name ?? '-' },
    { title: 'File', cell: ({ id }) => link(site.instanceFile(id)!, 'Download, gzipped') },
  ];
  return [
    instanceDetails.length > 0 &&
      html`<h2>Released instances</h2>
        ${table('Released instances', columns, instanceDetails)}`,
    handout !== null &&
      html`<h2>Your time limit</h2>
        <p><a href="${paths.handout}" download>This script</a> tells you the time limit on your own machine:</p>
        ${preformatted('node time-limit.js')}`,
  ];
}
