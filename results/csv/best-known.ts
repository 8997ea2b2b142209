/** A table of the best costs known, with the columns instance, objective and perhaps infeasibility. */
import { compareCosts, type Cost } from '../../support/cost.js';
import { InputError } from '../../support/errors.js';
import { fileSource } from '../../support/input/source.js';
import type { CostOrder } from '../ranking/cost-order.js';
import { isUsualFailure } from './failures.js';
import { readSheet } from './sheet.js';

const COLUMNS = {
  required: ['instance', 'objective'],
  optional: ['infeasibility'],
  numeric: ['infeasibility', 'objective'],
} as const;

/** By instance Id. An instance without a cost is left out, and one that is listed twice gets the better cost. */
export function readBestKnown(file: string, order: CostOrder = compareCosts): Map<string, Cost> {
  const costs = new Map<string, Cost>();
  for (const row of readSheet(fileSource(file).source, COLUMNS).rows) {
    const instance = row.name('instance');
    if (isUsualFailure(row.text('objective'))) continue;
    const infeasibility = row.number('infeasibility');
    const objective = row.number('objective', 'Leave it empty if none is known.');
    if (objective === undefined) {
      if (infeasibility === undefined) continue;
      throw new InputError('This row has an infeasibility and no objective. Give both, or neither.', row.place);
    }
    const cost = { infeasibility: infeasibility ?? 0, objective };
    if (order(cost, costs.get(instance) ?? cost) <= 0) costs.set(instance, cost);
  }
  return costs;
}
