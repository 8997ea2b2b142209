import { compareCosts, formatCost, type Cost } from '../../../support/cost.js';
import { count } from '../../../support/phrases.js';
import type { Instance } from '../../../xhstt/model.js';
import type { ContestInstance } from '../../contest.js';
import { NO_SEED } from '../../ranking/cases.js';
import {
  facts,
  linkUp,
  note,
  resultText,
  seedLabel,
  showingColumns,
  table,
  tag,
  type HtmlColumn,
} from '../elements.js';
import { costChart } from '../figures/cost-chart.js';
import { html, type Content } from '../html.js';
import type { Page } from '../layout.js';
import { paths } from '../paths.js';
import { compareSeeds, type Showing, type Site } from '../site.js';

function seedCell(showing: Showing, seed: string, rivals: readonly Showing[], bestKnown: Cost | null): Content {
  const entry = showing.entries.find((one) => one.seed === seed);
  if (!entry) return 'pending';
  const { verdict, excluded } = entry;
  if (excluded || verdict.solution !== 'valid') return [resultText(entry), excluded && tag('excluded')];
  const beaten = rivals.some(({ valid }) =>
    valid.some((other) => other.seed === seed && !other.excluded && compareCosts(other.verdict, verdict) < 0),
  );
  const record = bestKnown !== null && compareCosts(verdict, bestKnown) < 0;
  return [beaten ? formatCost(verdict) : html`<b>${formatCost(verdict)}</b>`, record && ' ★'];
}

function seedsSection(showings: readonly Showing[], bestKnown: Cost | null): Content {
  const seeds = [...new Set(showings.flatMap(({ entries }) => entries.map(({ seed }) => seed)))].sort(compareSeeds);
  if (seeds.every((seed) => seed === NO_SEED)) return null;
  const columns = showings.map((showing): HtmlColumn<string> => ({
    title: showing.solver,
    kind: 'number',
    cell: (seed) => seedCell(showing, seed, showings, bestKnown),
  }));
  return html`<h2>Costs by seed</h2>
    ${note(['The best of each seed is bold.', bestKnown && ` A star beats the best known, ${formatCost(bestKnown)}.`])}
    ${table('Costs by seed', [{ title: 'Seed', kind: 'name', cell: seedLabel }, ...columns], seeds)}`;
}

function aboutSection({ metadata, times, events, resources, constraints }: Instance, hash: string): Content {
  const sizes = Object.entries({ time: times, event: events, resource: resources, constraint: constraints });
  return html`<h2>About this instance</h2>
    ${facts([
      ['Name', metadata.name],
      ['Contributor', metadata.contributor],
      ['Country', metadata.country],
      ['Date', metadata.date],
      ['Description', metadata.description.replace(/\s+/g, ' ')],
      ['Size', sizes.map(([noun, items]) => count(items.length, noun)).join(', ')],
      ['SHA-256', html`<code>${hash}</code>`],
    ])}`;
}

export function instancePage(site: Site, { id, bestKnown, hash }: ContestInstance, instance?: Instance): Page {
  const showings = site.showingsOn(id);
  const award = site.contest.awards?.find((one) => one.instance === id);
  const prize = award?.winner ? `awarded to ${award.winner.solver} for ${formatCost(award.winner.cost)}` : 'no award';
  const name: HtmlColumn<Showing> = {
    title: site.competitor,
    kind: 'name',
    cell: ({ solver }) => linkUp(paths.solver(solver), solver),
  };
  return {
    path: paths.instance(id),
    title: id,
    lead: [
      bestKnown ? `Best known: ${formatCost(bestKnown)}` : 'No best known cost is on record',
      award && ` · ${prize}`,
    ],
    body: [
      table('Results', [name, ...showingColumns(site)], showings),
      costChart(showings, bestKnown),
      seedsSection(showings, bestKnown),
      instance && aboutSection(instance, hash),
    ],
  };
}
