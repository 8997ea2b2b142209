import { scaffoldCompetition, scaffoldSolver } from '../../scaffold.js';
import { tell } from '../terminal.js';

export function init({ dir, solver }: { readonly dir: string; readonly solver?: boolean }): void {
  const files = solver ? scaffoldSolver(dir) : scaffoldCompetition(dir);
  tell(`Wrote ${files.join(', ')}.`);
  const where = dir === '.' || dir === '' ? '' : ` ${/^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir)}`;
  tell(`Next: itc ${solver ? 'check' : 'run'}${where}`);
}
