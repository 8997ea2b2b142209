/** Names what has changed since the stored runs were made. */
import type { Versions } from '../../results/record.js';
import { versionsUsed } from '../../results/rounds/timed-round.js';
import type { Catalog, Facts, ListedInstance } from '../../results/store/catalog.js';
import type { StoredRun } from '../../results/store/runs.js';
import type { Version } from '../../results/version.js';
import { quote } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import { formatBytes } from '../../support/sizes.js';
import { FILE_FACT } from '../submissions/files.js';

export interface CurrentVersions {
  readonly instances: readonly ListedInstance[];
  readonly submissions: readonly (Version & { readonly name: string })[];
  readonly limits: Version;
  readonly validator?: Version | undefined;
}

/** The hashes that a run would have if it were made now. */
export function versionLookup({
  instances,
  submissions,
  limits,
  validator,
}: CurrentVersions): (run: StoredRun) => Versions {
  const instanceHashes = new Map(instances.map(({ id, hash }) => [id, hash]));
  const submissionHashes = new Map(submissions.map(({ name, hash }) => [name, hash]));
  return (run) => ({
    instanceHash: instanceHashes.get(run.instance) ?? run.instanceHash,
    submissionHash: submissionHashes.get(run.solver) ?? run.submissionHash,
    limitsHash: limits.hash,
    validatorHash: validator?.hash ?? null,
  });
}

export function sameVersions(a: Versions, b: Versions): boolean {
  return (
    a.instanceHash === b.instanceHash &&
    a.submissionHash === b.submissionHash &&
    a.limitsHash === b.limitsHash &&
    a.validatorHash === b.validatorHash
  );
}

export interface Change {
  readonly message: string;
  /** Only a bundled solver's program differs, which comes with a new release and is not the organizer's doing. */
  readonly upgrade: boolean;
}

function differingKeys(before: Facts, now: Facts): string[] {
  return [...new Set([...Object.keys(before), ...Object.keys(now)])].filter((key) => before[key] !== now[key]);
}

function describeDifference(key: string, before: Facts, now: Facts): string {
  if (key.startsWith(FILE_FACT)) return `${key} ${key in before ? (key in now ? 'edited' : 'removed') : 'added'}`;
  const shown = (value = 'unset'): string =>
    /^(memory|output|scratch)Limit$/.test(key) ? formatBytes(Number(value)) : value;
  return `${key} from ${shown(before[key])} to ${shown(now[key])}`;
}

/** `runs` are those of the competition as it is now. */
export function findChanges(runs: readonly StoredRun[], current: CurrentVersions, catalog: Catalog): Change[] {
  function changed(
    what: string,
    now: { hash: string; facts?: Facts },
    used = new Map<string, { runs: number }>(),
  ): Change[] {
    const stale = [...used].filter(([hash]) => hash !== now.hash);
    if (stale.length === 0) return [];
    const { facts = {} } = now;
    const differences = stale.flatMap(([hash]) => {
      const before = catalog.facts(hash) ?? {};
      return differingKeys(before, facts).map((key) => ({ key, words: describeDifference(key, before, facts) }));
    });
    const upgrade = 'builtin' in facts && differences.every(({ key }) => key.startsWith(FILE_FACT));
    const details = upgrade
      ? 'it comes from another release of itc-harness'
      : list([...new Set(differences.map(({ words }) => words))]);
    const amount = stale.reduce((sum, [, tally]) => sum + tally.runs, 0);
    return [{ upgrade, message: `${what} changed after ${count(amount, 'stored run')}${details && `: ${details}`}.` }];
  }
  const { instances, solvers, limits, validator } = versionsUsed(runs);
  return [
    ...current.submissions.flatMap((one) => changed(`The submission ${quote(one.name)}`, one, solvers.get(one.name))),
    ...current.instances.flatMap((one) => changed(`The instance ${quote(one.id)}`, one, instances.get(one.id))),
    ...changed('The limits', current.limits, limits.get('')),
    ...changed('The validator', current.validator ?? { hash: '' }, validator.get('')),
  ];
}
