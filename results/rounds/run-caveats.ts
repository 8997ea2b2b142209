/** What must be said about the runs beside their standings. */
import { quote } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import type { StoredRun } from '../store/runs.js';
import type { VersionsUsed } from './versions-used.js';

function hasUnequalBudgets(runs: readonly StoredRun[]): boolean {
  const first = new Map<string, number>();
  return runs.some(({ host, limitsHash, budgetSeconds }) => {
    if (!host.calibration) return false;
    const key = `${limitsHash} ${host.name} ${host.cpuModel}`;
    if (!first.has(key)) first.set(key, budgetSeconds);
    return first.get(key) !== budgetSeconds;
  });
}

export function caveatsAbout(runs: readonly StoredRun[], used: VersionsUsed, leftOut: number): string[] {
  const mixed = (kind: keyof VersionsUsed): string[] =>
    [...used[kind]].filter(([, hashes]) => hashes.size > 1).map(([name]) => quote(name));
  const [instances, solvers] = [mixed('instances'), mixed('solvers')];
  const some = (picks: (run: StoredRun) => boolean, words: string): string | false => {
    const amount = runs.reduce((sum, run) => sum + Number(picks(run)), 0);
    return amount > 0 && `${count(amount, 'run')} ${amount === 1 ? 'was' : 'were'} ${words}.`;
  };
  return [
    some((run) => run.enforcement.sandbox === 'none', 'not sandboxed'),
    some((run) => run.enforcement.core === 'shared', 'given a core shared with other runs'),
    some((run) => run.starved, 'starved of CPU by the host'),
    some(
      (run) => run.enforcement.cpu === 'core',
      'charged an estimate of CPU time, for child processes that nobody waited for',
    ),
    some((run) => run.abandonedAttempts > 0, 'made again after an attempt that was abandoned'),
    instances.length > 0 && `The results mix different versions of the instance ${list(instances)}.`,
    solvers.length > 0 && `The results mix different versions of the submission ${list(solvers)}.`,
    mixed('limits').length > 0 && 'The results mix runs under different limits.',
    mixed('validator').length > 0 && 'The results mix the verdicts of different validators.',
    hasUnequalBudgets(runs) && 'One machine gave different budgets under the same limits: it was calibrated again.',
    leftOut > 0 &&
      `Left out: ${count(leftOut, 'stored run')} whose solver, instance or seed is no longer in the competition.`,
  ].filter((caveat) => caveat !== false);
}
