import { casesOf } from '../../../results/ranking/cases.js';
import { DEFAULT_RULES } from '../../../results/rules.js';

/** Names that mean something to HTML, Markdown, LaTeX, a spreadsheet or a terminal. */
export const AWKWARD_NAMES = [
  '</script><img src=x onerror=alert(1)>',
  `"double" 'single', &amp;`,
  '=SUM(A1)',
  '_a_ | *b* [c](d) `e`',
  '100% \\input{x} $1 #2 ^~',
  'bell\u0007\u001b[31m\nline\u202e',
  '../../up',
  '__proto__',
];

/**
 * Each row is an instance: its seeds are parted by "|" and its solvers by spaces. A result is an objective, "F" for
 * a failure, or "X" for an exclusion, followed by the objective that it hides.
 */
export function boardOf(rows, { solvers, ...overrides } = {}) {
  const instances = overrides.instances ?? rows.map((_, at) => `i${at}`);
  const entries = rows.flatMap((row, at) =>
    row.split(' | ').map((results, seed) =>
      results.split(' ').map((result) => ({
        instance: instances[at],
        seed: String(seed + 1),
        excluded: result.startsWith('X'),
        verdict:
          result === 'F'
            ? { solution: 'missing' }
            : { solution: 'valid', infeasibility: 0, objective: Number(result.replace('X', '')) },
      })),
    ),
  );
  return {
    name: 'Cup',
    round: 2,
    rules: DEFAULT_RULES,
    unranked: [],
    solvers: solvers ?? entries[0].map((_, at) => `s${at}`),
    instances,
    ...casesOf(entries),
    missingCases: 0,
    caveats: [],
    ...overrides,
  };
}
