/** Terms as a list of clauses, and the one comparison of two such lists: for the history, the seal and "what changed". */
import { groupBy } from '../../support/group-by.js';
import { formatBytes } from '../../support/sizes.js';
import { rankingText } from '../rules.js';
import { bestKnownText } from '../store/hand-in-table.js';
import type { Facts } from '../version.js';
import type { VersionsUsed } from '../versions-used.js';
import type { Terms } from './terms.js';

export type Kind =
  | ('solver' | 'disqualification' | 'submission' | 'exclusions')
  | ('instance' | 'best known cost' | 'seed' | 'limits' | 'limit' | 'validator' | 'rule');

/** Seals hold clauses as they are, so no kind, name or value may ever be spelled otherwise. */
export type Clause = readonly [kind: Kind, name: string, value: string];

/** A value that is undefined has no clause. */
export interface Difference {
  readonly kind: Kind;
  readonly name: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

const clause = (kind: Kind, name: string, value: string | null | undefined): Clause[] =>
  value === null || value === undefined ? [] : [[kind, name, value]];

export const clausesOfFacts = (kind: Kind, facts: Facts): Clause[] =>
  Object.entries(facts).map(([name, value]) => [kind, name, value]);

/** The name of a clause that gives a set's release ends so. No score depends on it. */
export const RELEASE = '.release';

/** A rule that is not used has no clause, so a competition without it has the terms and the seal that it always had. */
function ruleClauses(rules: Terms['rules']): Clause[] {
  const { round, ranking, infeasible, lateSolutions, deadline, maximize, decimals, sets = [] } = rules;
  return [
    ...clausesOfFacts('rule', {
      round: String(round),
      ranking: rankingText(ranking),
      infeasible,
      lateSolutions,
      deadline: deadline ?? 'unset',
    }),
    ...clause('rule', 'maximize', maximize ? 'true' : null),
    ...clause('rule', 'decimals', decimals?.toString()),
    ...sets.flatMap(({ name, instances, points, release, ranked }) => [
      ...clause('rule', `sets.${name}.points`, points && JSON.stringify(points)),
      ...clause('rule', `sets.${name}.ranked`, ranked ? null : 'false'),
      ...clause('rule', `sets.${name}${RELEASE}`, release),
      ...instances.flatMap((id) => clause('rule', `${id}'s set`, name)),
    ]),
  ];
}

/** What is not known has no clause. Where there is no validator, its value is "". */
export function clausesOf({ rules, solvers, instances, seeds, limits, validatorHash }: Terms): Clause[] {
  return [
    ...solvers.flatMap(({ name, hash, contributed, disqualified, ranked }) => [
      ...clause('solver', name, ranked ? 'ranked' : 'not ranked'),
      ...clause('disqualification', name, disqualified),
      ...clause('submission', name, hash),
      ...clause('exclusions', name, JSON.stringify([...new Set(contributed)].sort())),
    ]),
    ...instances.flatMap(({ id, hash, bestKnown }) => [
      ...clause('instance', id, hash),
      ...clause('best known cost', id, bestKnownText(bestKnown)),
    ]),
    ...seeds.flatMap((seed) => clause('seed', String(seed), '')),
    ...clause('limits', '', limits?.hash),
    ...clausesOfFacts('limit', limits?.facts ?? {}),
    ...clause('validator', '', validatorHash ?? ''),
    ...ruleClauses(rules),
  ];
}

/** What results were made under. They may mix versions, so one name may have several values. */
export function clausesOfVersions(used: VersionsUsed): Clause[] {
  return Object.entries(used).flatMap(([kind, names]) =>
    [...names].flatMap(([name, hashes]) => [...hashes.keys()].map((hash): Clause => [kind as Kind, name, hash])),
  );
}

/** One for each pair of values that differ, in the order of `before`, and then of what is new. */
export function differences(before: readonly Clause[], after: readonly Clause[]): Difference[] {
  const byName = (clauses: readonly Clause[]): Map<string, Clause[]> =>
    groupBy(clauses, ([kind, name]) => `${kind}: ${name}`);
  const valuesOf = (clauses?: readonly Clause[]): (string | undefined)[] =>
    clauses?.map(([, , value]) => value) ?? [undefined];
  const [had, has] = [byName(before), byName(after)];
  return [...new Map([...had, ...has])].flatMap(([key, [first]]) => {
    const [kind, name] = first!;
    const pairs = valuesOf(had.get(key)).flatMap((old) =>
      valuesOf(has.get(key)).map((now) => ({ before: old, after: now })),
    );
    return pairs.filter((pair) => pair.before !== pair.after).map((pair) => ({ kind, name, ...pair }));
  });
}

/** A limit's value as people write it. */
export function showLimit(name: string, value: string): string {
  return /^(memory|output|scratch)Limit$/.test(name) ? formatBytes(Number(value)) : value;
}
