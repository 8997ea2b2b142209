import { formatCost, type Cost } from '../../../support/cost.js';
import { groupBy } from '../../../support/group-by.js';
import { naturalOrder } from '../../../support/natural-order.js';
import type { Contest, ContestInstance, Entry } from '../../contest.js';
import { NO_SEED } from '../../ranking/cases.js';
import type { CostOrder } from '../../ranking/cost-order.js';
import { setFinder } from '../../ranking/sets.js';
import {
  facts,
  linkUp,
  note,
  resultText,
  seedLabel,
  seedsNote,
  showingColumns,
  table,
  tag,
  type HtmlColumn,
} from '../elements.js';
import { chartFiles, figure } from '../figures/chart.js';
import { costChart } from '../figures/cost-chart.js';
import { costCurves } from '../figures/cost-curves.js';
import { html, type Content } from '../html.js';
import type { Page, PagePart } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';

function seedCell(solver: string, entries: readonly Entry[], bestKnown: Cost | null, order: CostOrder): Content {
  const entry = entries.find((one) => one.solver === solver);
  if (!entry) return '-';
  const { verdict, excluded } = entry;
  if (excluded || verdict.solution !== 'valid') return [resultText(entry), excluded && tag('excluded')];
  const beaten = entries.some(
    (other) => !other.excluded && other.verdict.solution === 'valid' && order(other.verdict, verdict) < 0,
  );
  const record = bestKnown !== null && order(verdict, bestKnown) < 0;
  return [beaten ? formatCost(verdict) : html`<b>${formatCost(verdict)}</b>`, record && ' ★'];
}

function seedsSection(showings: readonly Showing[], bestKnown: Cost | null, order: CostOrder): Content {
  const bySeed = groupBy(
    showings.flatMap(({ entries }) => entries),
    ({ seed }) => seed,
  );
  const seeds = [...bySeed.keys()].sort(naturalOrder);
  if (seeds.every((seed) => seed === NO_SEED)) return null;
  const columns = showings.map(({ solver }): HtmlColumn<string> => ({
    title: solver,
    kind: 'number',
    cell: (seed) => seedCell(solver, bySeed.get(seed)!, bestKnown, order),
  }));
  return html`<h2>Costs by seed</h2>
    ${note(['The best of each seed is bold.', bestKnown && ` A star beats the best known, ${formatCost(bestKnown)}.`])}
    ${table('Costs by seed', [{ title: 'Seed', kind: 'name', cell: seedLabel }, ...columns], seeds)}`;
}

function neighbours({ instanceDetails }: Contest, id: string): Content {
  const at = instanceDetails.findIndex((one) => one.id === id);
  const step = (other: ContestInstance | undefined, label: string): Content =>
    html`<span>${other && [label, linkUp(paths.instance(other.id), other.id)]}</span>`;
  return html`<p class="neighbours">
    ${step(instanceDetails[at - 1], 'Previous: ')}${step(instanceDetails[at + 1], 'Next: ')}
  </p>`;
}

/** `fromProblem` is what the problem itself adds to the page. */
export function instancePage(site: Site, details: ContestInstance, fromProblem?: PagePart): Page {
  const { id, bestKnown, hash } = details;
  const file = site.instanceFile(id);
  const showings = site.showingsOn(id);
  const award = site.contest.awards?.find((one) => one.instance === id);
  const set = setFinder(site.contest.rules)(id);
  const prize = award?.winner ? `awarded to ${award.winner.solver} for ${formatCost(award.winner.cost)}` : 'no award';
  const name: HtmlColumn<Showing> = {
    title: site.competitor,
    kind: 'name',
    cell: ({ solver }) => linkUp(paths.solver(solver), solver),
  };
  const [curves, costs] = [costCurves(site, details), costChart(showings, details, site.contest.rules)];
  return {
    path: paths.instance(id),
    title: id,
    lead: [
      bestKnown ? `Best known: ${formatCost(bestKnown)}` : 'No best known cost is on record',
      award && ` · ${prize}`,
      set && ` · in the set ${set.name}${set.ranked ? '' : ', which is not ranked'}`,
    ],
    body: [
      table('Results', [name, ...showingColumns(site)], showings),
      curves &&
        html`<h2>Cost against time</h2>
          ${figure(curves, '../')}`,
      costs &&
        html`<h2>Final costs</h2>
          ${figure(costs, '../')}`,
      seedsSection(showings, bestKnown, site.order),
      seedsNote(site),
      fromProblem?.body,
      facts([
        ['File', file && linkUp(file, 'Download the instance, gzipped')],
        ['SHA-256', hash && html`<code>${hash}</code>`],
      ]),
      neighbours(site.contest, id),
    ],
    assets: fromProblem?.assets,
    files: [...chartFiles(curves, costs), ...(fromProblem?.files ?? [])],
  };
}
