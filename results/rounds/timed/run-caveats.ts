/** What must be said about the runs beside their standings. */
import { quote } from '../../../support/errors.js';
import { count, list } from '../../../support/phrases.js';
import type { RunRecord } from '../../record.js';
import { silenceAmongRuns, SILENT_VALIDATOR } from '../../silent-validator.js';
import type { VersionsUsed } from '../../versions-used.js';

function hasUnequalBudgets(runs: readonly RunRecord[]): boolean {
  const first = new Map<string, number>();
  return runs.some(({ host, limitsHash, budgetSeconds }, at) => {
    const before = at > 0 ? runs[at - 1] : undefined;
    const asBefore =
      before?.host === host && before.limitsHash === limitsHash && before.budgetSeconds === budgetSeconds;
    if (!host.calibration || asBefore) return false;
    const key = `${limitsHash} ${host.name} ${host.cpuModel}`;
    if (!first.has(key)) first.set(key, budgetSeconds);
    return first.get(key) !== budgetSeconds;
  });
}

const CONDITIONS = {
  unconfined: 'not sandboxed',
  sharing: 'given a core shared with other runs',
  starved: 'starved of CPU by the host',
  estimated: 'charged an estimate of CPU time, for child processes that nobody waited for',
  retried: 'made again after an attempt that was abandoned',
};

function conditionCaveats(runs: readonly RunRecord[]): string[] {
  const amounts = { unconfined: 0, sharing: 0, starved: 0, estimated: 0, retried: 0 };
  for (const { enforcement, starved, abandonedAttempts } of runs) {
    if (enforcement.sandbox === 'none') amounts.unconfined++;
    if (enforcement.core === 'shared') amounts.sharing++;
    if (starved) amounts.starved++;
    if (enforcement.cpu === 'core') amounts.estimated++;
    if (abandonedAttempts > 0) amounts.retried++;
  }
  return Object.entries(CONDITIONS).flatMap(([condition, words]) => {
    const amount = amounts[condition as keyof typeof CONDITIONS];
    return amount === 0 ? [] : `${count(amount, 'run')} ${amount === 1 ? 'was' : 'were'} ${words}.`;
  });
}

export function caveatsAbout(runs: readonly RunRecord[], used: VersionsUsed): string[] {
  const mixed = (kind: keyof VersionsUsed): string[] =>
    [...used[kind]].filter(([, hashes]) => hashes.size > 1).map(([name]) => quote(name));
  const [instances, solvers] = [mixed('instance'), mixed('submission')];
  return [
    silenceAmongRuns(runs) !== undefined && SILENT_VALIDATOR,
    ...conditionCaveats(runs),
    instances.length > 0 && `The results mix different versions of the instance ${list(instances)}.`,
    solvers.length > 0 && `The results mix different versions of the submission ${list(solvers)}.`,
    mixed('limits').length > 0 && 'The results mix runs under different limits.',
    mixed('validator').length > 0 && 'The results mix the verdicts of different validators.',
    hasUnequalBudgets(runs) && 'One machine gave different budgets under the same limits: it was calibrated again.',
  ].filter((caveat) => caveat !== false);
}
