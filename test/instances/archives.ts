import { generateArchive } from '../../instances/generate/generate.js';
import { parseArchive } from '../../xhstt/read/archive.js';
import { writeArchive } from '../../xhstt/write/archive.js';
import { solutionElement, writeSolution } from '../../xhstt/write/solution.js';

/** A tiny school, its feasible solution, and a solution that assigns nothing. */
export function school(id, seed = 1) {
  const text = generateArchive(id, { classes: 1, days: 2, periods: 3, load: 75, seed });
  const { instances, solutions } = parseArchive(text);
  return {
    text,
    instance: instances[0],
    planted: writeSolution(solutions[0].solution),
    empty: solutionElement(id, ''),
  };
}

export function archiveOf(schools, solutions = schools.map(({ planted }) => planted)) {
  return writeArchive({ instances: schools.map(({ instance }) => instance), groups: [{ id: 'Team', solutions }] });
}

export function groupOf(...solutions) {
  return archiveOf([], solutions);
}
