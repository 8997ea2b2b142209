/** Names what has changed since the stored runs were made. */
import type { KnownVersions } from '../../results/history/terms.js';
import type { Versions } from '../../results/record.js';
import { versionsUsed } from '../../results/rounds/versions-used.js';
import type { Catalog, ListedInstance } from '../../results/store/catalog.js';
import type { ReceivedSolution } from '../../results/store/hand-ins.js';
import type { StoredRun } from '../../results/store/runs.js';
import type { Facts, Version } from '../../results/version.js';
import { quote } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import { formatBytes } from '../../support/sizes.js';
import { FILE_FACT } from '../submissions/files.js';

export interface VersionsOnDisk extends KnownVersions {
  readonly instances: readonly ListedInstance[];
}

/** Everything could be read. */
export interface CurrentVersions extends VersionsOnDisk {
  readonly limits: Version;
  readonly validator?: Version | undefined;
}

/** The hashes that a run would have if it were made now. What cannot be read is taken to be unchanged. */
export function versionLookup({
  instances,
  submissions,
  limits,
  validator,
}: VersionsOnDisk): (run: StoredRun) => Versions {
  const instanceHashes = new Map(instances.map(({ id, hash }) => [id, hash]));
  const submissionHashes = new Map(submissions.map(({ name, hash }) => [name, hash]));
  return (run) => ({
    instanceHash: instanceHashes.get(run.instance) ?? run.instanceHash,
    submissionHash: submissionHashes.get(run.solver) ?? run.submissionHash,
    limitsHash: limits === 'unknown' ? run.limitsHash : limits.hash,
    validatorHash: validator === 'unknown' ? run.validatorHash : (validator?.hash ?? null),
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

/** `stale` gives the other versions that stored results were made with, and how many such results there are. */
function describeChange(
  what: string,
  { facts = {} }: { readonly facts?: Facts },
  stale: { readonly hashes: readonly string[]; readonly amount: string },
  catalog: Catalog,
): Change[] {
  if (stale.hashes.length === 0) return [];
  const differences = stale.hashes.flatMap((hash) => {
    const before = catalog.facts(hash) ?? {};
    return differingKeys(before, facts).map((key) => ({ key, words: describeDifference(key, before, facts) }));
  });
  const upgrade = 'builtin' in facts && differences.every(({ key }) => key.startsWith(FILE_FACT));
  const details = upgrade
    ? 'it comes from another release of itc-harness'
    : list([...new Set(differences.map(({ words }) => words))]);
  return [{ upgrade, message: `${what} changed after ${stale.amount}${details && `: ${details}`}.` }];
}

/** `runs` are those of the competition as it is now. */
export function findChanges(runs: readonly StoredRun[], current: VersionsOnDisk, catalog: Catalog): Change[] {
  function changed(
    what: string,
    now: { hash: string; facts?: Facts } | 'unknown',
    used = new Map<string, { runs: number }>(),
  ): Change[] {
    if (now === 'unknown') return [];
    const stale = [...used].filter(([hash]) => hash !== now.hash);
    const amount = stale.reduce((sum, [, tally]) => sum + tally.runs, 0);
    const hashes = stale.map(([hash]) => hash);
    return describeChange(what, now, { hashes, amount: count(amount, 'stored run') }, catalog);
  }
  const { instances, solvers, limits, validator } = versionsUsed(runs);
  return [
    ...current.submissions.flatMap((one) => changed(`The submission ${quote(one.name)}`, one, solvers.get(one.name))),
    ...current.instances.flatMap((one) => changed(`The instance ${quote(one.id)}`, one, instances.get(one.id))),
    ...changed('The limits', current.limits, limits.get('')),
    ...changed('The validator', current.validator ?? { hash: '' }, validator.get('')),
  ];
}

/** For Rounds 1 and 3. */
export function findHandInChanges(
  solutions: readonly ReceivedSolution[],
  { instances, validator }: VersionsOnDisk,
  catalog: Catalog,
): Change[] {
  function changed(what: string, now: { hash: string; facts?: Facts }, used: readonly string[]): Change[] {
    const stale = used.filter((hash) => hash !== now.hash);
    const amount = count(stale.length, 'stored solution');
    return describeChange(what, now, { hashes: [...new Set(stale)], amount }, catalog);
  }
  const usedOf = (id: string): string[] => solutions.flatMap((one) => (one.instance === id ? one.instanceHash : []));
  const validators = solutions.map(({ validatorHash }) => validatorHash ?? '');
  return [
    ...instances.flatMap((one) => changed(`The instance ${quote(one.id)}`, one, usedOf(one.id))),
    ...(!validator || validator === 'unknown' ? [] : changed('The validator', validator, validators)),
  ];
}
