import type { StoredRun } from '../store/runs.js';

/** For each name, how many runs used each version of it. The limits and the validator have one name, "". */
export type VersionsUsed = Record<
  'instances' | 'solvers' | 'limits' | 'validator',
  Map<string, Map<string, { runs: number }>>
>;

export function versionsUsed(runs: readonly StoredRun[]): VersionsUsed {
  const used: VersionsUsed = { instances: new Map(), solvers: new Map(), limits: new Map(), validator: new Map() };
  function note(names: VersionsUsed['limits'], name: string, hash: string): void {
    const tally = names.get(name)?.get(hash);
    if (tally) tally.runs++;
    else names.set(name, new Map(names.get(name)).set(hash, { runs: 1 }));
  }
  for (const run of runs) {
    note(used.instances, run.instance, run.instanceHash);
    note(used.solvers, run.solver, run.submissionHash);
    note(used.limits, '', run.limitsHash);
    note(used.validator, '', run.validatorHash ?? '');
  }
  return used;
}
