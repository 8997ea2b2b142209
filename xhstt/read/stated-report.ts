import type { Cost } from '../../support/cost.js';
import type { Fragment } from '../xml/fragment.js';
import { child, parseTree } from '../xml/tree.js';

/** The totals that a solution's own `<Report>` claims; undefined where it gives no readable ones. */
export function statedCost(report: Fragment): Cost | undefined {
  const tree = parseTree(report.xml);
  const [infeasibility, objective] = ['InfeasibilityValue', 'ObjectiveValue'].map((name) => {
    const text = child(tree, name)?.text.trim() ?? '';
    return /^\d+$/.test(text) ? Number(text) : undefined;
  });
  return infeasibility === undefined || objective === undefined ? undefined : { infeasibility, objective };
}
