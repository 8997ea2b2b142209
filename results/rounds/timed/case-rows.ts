import type { Contest, Entry } from '../../contest.js';
import { caseKey } from '../../ranking/cases.js';

/** The entries behind a contest's cases: a row for each case, in the order of the ranked solvers. */
export function rowsOf({ solvers, cases, entries }: Contest): Entry[][] {
  const positions = new Map(solvers.map((solver, at) => [solver, at]));
  const rows = new Map(cases.map((one): [string, Entry[]] => [caseKey(one), []]));
  for (const entry of entries) {
    const [row, at] = [rows.get(caseKey(entry)), positions.get(entry.solver)];
    if (row && at !== undefined) row[at] = entry;
  }
  return [...rows.values()];
}
