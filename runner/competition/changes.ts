/** Names what has changed since the stored runs were made. */
import { versionsUsed } from '../../results/rounds/timed-round.js';
import type { Versions } from '../../results/record.js';
import type { Catalog, Facts, ListedInstance } from '../../results/store/catalog.js';
import type { StoredRun } from '../../results/store/runs.js';
import { quote } from '../../xhstt/errors.js';
import { formatBytes } from '../../xhstt/limits.js';
import { count, list } from '../../xhstt/phrases.js';
import { FILE_FACT } from './submission-files.js';
import type { Version } from './version.js';

export interface CurrentVersions {
  readonly instances: readonly ListedInstance[];
  readonly submissions: readonly (Version & { readonly name: string })[];
  readonly limits: Version;
}

/** The hashes that a run would have if it were made now. */
export function versionLookup({ instances, submissions, limits }: CurrentVersions): (run: StoredRun) => Versions {
  const instanceHashes = new Map(instances.map(({ id, hash }) => [id, hash]));
  const submissionHashes = new Map(submissions.map(({ name, hash }) => [name, hash]));
  return (run) => ({
    instanceHash: instanceHashes.get(run.instance) ?? run.instanceHash,
    submissionHash: submissionHashes.get(run.solver) ?? run.submissionHash,
    limitsHash: limits.hash,
  });
}

export function sameVersions(a: Versions, b: Versions): boolean {
  return a.instanceHash === b.instanceHash && a.submissionHash === b.submissionHash && a.limitsHash === b.limitsHash;
}

function differences(before: Facts = {}, now: Facts): string[] {
  return [...new Set([...Object.keys(before), ...Object.keys(now)])]
    .filter((key) => before[key] !== now[key])
    .map((key) => {
      if (key.startsWith(FILE_FACT)) return `${key} ${key in before ? (key in now ? 'edited' : 'removed') : 'added'}`;
      const shown = (value = 'unset'): string =>
        /^(memory|output|scratch)Limit$/.test(key) ? formatBytes(Number(value)) : value;
      return `${key} from ${shown(before[key])} to ${shown(now[key])}`;
    });
}

/** A sentence for each change. `runs` are those of the competition as it is now. */
export function describeChanges(runs: readonly StoredRun[], current: CurrentVersions, catalog: Catalog): string[] {
  function changed(
    what: string,
    now: Pick<Version, 'hash'> & Partial<Version>,
    used = new Map<string, number>(),
  ): string[] {
    const stale = [...used].filter(([hash]) => hash !== now.hash);
    if (stale.length === 0) return [];
    const { facts } = now;
    const details = facts ? [...new Set(stale.flatMap(([hash]) => differences(catalog.facts(hash), facts)))] : [];
    const amount = stale.reduce((sum, [, runCount]) => sum + runCount, 0);
    return [`${what} changed after ${count(amount, 'stored run')}${details.length > 0 ? `: ${list(details)}` : ''}.`];
  }
  const [ofInstances, ofSolvers] = [versionsUsed(runs, 'instanceHash'), versionsUsed(runs, 'submissionHash')];
  return [
    ...current.submissions.flatMap((one) => changed(`The submission ${quote(one.name)}`, one, ofSolvers.get(one.name))),
    ...current.instances.flatMap((one) => changed(`The instance ${quote(one.id)}`, one, ofInstances.get(one.id))),
    ...changed('The limits', current.limits, versionsUsed(runs, 'limitsHash').get('')),
  ];
}
