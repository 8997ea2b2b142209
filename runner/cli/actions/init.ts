import { scaffoldCompetition, scaffoldProblem, scaffoldSolver } from '../../scaffold.js';
import { tell } from '../terminal.js';

interface Options {
  readonly dir: string;
  readonly solver?: boolean;
  readonly language?: string;
  readonly problem?: boolean;
}

export function init({ dir, language, problem, solver = language !== undefined }: Options): void {
  const files = solver ? scaffoldSolver(dir, language) : problem ? scaffoldProblem(dir) : scaffoldCompetition(dir);
  tell(`Wrote ${files.join(', ')}.`);
  const where = dir === '.' || dir === '' ? '' : ` ${/^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir)}`;
  tell(`Next: itc ${solver ? 'check' : 'run'}${where}`);
}
