/** The costs of one instance: a strip for each solver, a mark for each seed, and a line at the best known. */
import { formatCost, type Cost } from '../../../support/cost.js';
import { seedLabel, tag } from '../elements.js';
import { html, type Content, type Html } from '../html.js';
import type { Showing } from '../site.js';
import { costScale } from './scale.js';
import { axis, percent, strip, verticalLine } from './strip.js';

const TITLES = { infeasibility: 'Infeasibility', objective: 'Objective' } as const;

function panel(part: keyof Cost, showings: readonly Showing[], bestKnown: Cost | null): Html {
  const costs = showings.flatMap(({ valid }) => valid.map(({ verdict }) => verdict[part]));
  const scale = costScale(bestKnown ? [...costs, bestKnown[part]] : costs);
  const rows = showings.map(({ solver, valid, excluded }) => {
    // Seeds are spread from top to bottom, so that equal costs do not hide one another.
    const marks = valid.map(({ seed, verdict }, at) => {
      const y = valid.length > 1 ? Math.round(22 + (56 * at) / (valid.length - 1)) : 50;
      const style = verdict.infeasibility > 0 ? 'ring' : 'dot';
      return html`<circle class="${style}" cx="${percent(scale, verdict[part])}" cy="${y}%" r="4.5">
        <title>${seedLabel(seed)}: ${formatCost(verdict)}</title>
      </circle>`;
    });
    const label = `${TITLES[part]} of ${solver}: ${valid.map(({ verdict }) => verdict[part]).join(', ') || 'none'}`;
    const name = html`<span>${solver}${excluded === 'all' && tag('excluded')}</span>`;
    return [name, strip(scale, label, [bestKnown && verticalLine(scale, bestKnown[part], 'best-known'), marks])];
  });
  return html`<h3>${TITLES[part]}${scale.logarithmic && ' (logarithmic scale)'}</h3>
    <div class="chart">${rows}<span></span>${axis(scale)}</div>`;
}

export function costChart(showings: readonly Showing[], bestKnown: Cost | null): Content {
  const valid = showings.flatMap((showing) => showing.valid);
  if (valid.length === 0) return null;
  const anyInfeasible = valid.some(({ verdict }) => verdict.infeasibility > 0);
  return html`<figure>
    <h2>Costs</h2>
    ${anyInfeasible && panel('infeasibility', showings, bestKnown)} ${panel('objective', showings, bestKnown)}
    <figcaption>
      One mark for each valid solution; further left is better.
      ${anyInfeasible && 'A hollow mark is infeasible, and loses to every filled one whatever its objective.'}
      ${bestKnown && `The dashed line is the best known, ${formatCost(bestKnown)}.`}
    </figcaption>
  </figure>`;
}
