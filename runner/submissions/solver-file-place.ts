/** Where a submission's solver.yaml lies, when it is not at the top. */
import { isLitter } from '../../support/archives/entry.js';
import { InputError, quote } from '../../support/errors.js';

export const SOLVER_FILE = 'solver.yaml';
/** A longer file is some program's own data that happens to have the name. */
export const LONGEST_SOLVER_FILE = 2 ** 16;

const MOST_NAMED = 5;

export const isSolverFile = (path: string): boolean =>
  `/${path}`.endsWith(`/${SOLVER_FILE}`) && !isLitter(path) && !/(^|\/)\.git\//.test(path);

/** The folder of the only one among `paths`, which ends in "/". Undefined if there is none. */
export function onlySolverFolder(file: string, paths: readonly string[]): string | undefined {
  if (paths.length <= 1) return paths[0]?.slice(0, -SOLVER_FILE.length);
  const named = paths.toSorted().slice(0, MOST_NAMED).map(quote).join(', ');
  const problem = `There is no ${SOLVER_FILE} at the top, and there are ${paths.length} below it: ${named}${paths.length > MOST_NAMED ? ', ...' : ''}.`;
  throw new InputError(`${problem} Give only the folder of the one that is meant, or put one at the top.`, { file });
}
