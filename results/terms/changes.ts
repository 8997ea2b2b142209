/** Names what has changed since the stored results were made. */
import { quote } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import type { Lineup } from '../lineup.js';
import { secretVariables } from '../program-keys.js';
import { roundOf } from '../rounds/round-of.js';
import type { Store } from '../store/store.js';
import { FILE_FACT, type Facts } from '../version.js';
import { versionsUsed, type VersionsUsed } from '../versions-used.js';
import { clausesOf, clausesOfFacts, clausesOfVersions, differences, showLimit, type Difference } from './clauses.js';
import { termsOf, type KnownVersions } from './terms.js';

export interface Change {
  readonly of: keyof VersionsUsed;
  readonly message: string;
  /** Only a bundled solver's program differs, which comes with a new release and is not the organizer's doing. */
  readonly upgrade: boolean;
}

interface Part {
  readonly of: Change['of'];
  readonly name: string;
  /** As it is now. */
  readonly facts?: Facts | undefined;
}

/** In the order in which they are named. What cannot be read is taken to be unchanged. */
function knownParts({ instances }: Lineup, { submissions, limits, validator }: KnownVersions): Part[] {
  return [
    ...submissions.map(({ name, facts }): Part => ({ of: 'submission', name, facts })),
    ...instances.map(({ id }): Part => ({ of: 'instance', name: id })),
    ...(limits === 'unknown' ? [] : [{ of: 'limits', name: '', facts: limits.facts } as const]),
    ...(validator === 'unknown' ? [] : [{ of: 'validator', name: '', facts: validator?.facts } as const]),
  ];
}

function describeFact({ name, before, after }: Difference): string {
  if (name.startsWith(FILE_FACT))
    return `${name} ${before === undefined ? 'added' : after === undefined ? 'removed' : 'edited'}`;
  if (name === 'env' && [before, after].some((env) => secretVariables({ env }).length > 0)) return 'env edited';
  return `${name} from ${showLimit(name, before ?? 'unset')} to ${showLimit(name, after ?? 'unset')}`;
}

/** `earlier` are the facts of the other versions that `amount` of results were made with. */
function describeChange({ of, name, facts = {} }: Part, earlier: readonly Facts[], amount: string): Change {
  const changed = earlier.flatMap((old) => differences(clausesOfFacts(of, old), clausesOfFacts(of, facts)));
  const upgrade = 'builtin' in facts && changed.every((fact) => fact.name.startsWith(FILE_FACT));
  const details = upgrade
    ? 'it comes from another release of itc-harness'
    : list([...new Set(changed.map(describeFact))]);
  return {
    of,
    upgrade,
    message: `The ${of}${name && ` ${quote(name)}`} changed after ${amount}${details && `: ${details}`}.`,
  };
}

export function findChanges(lineup: Lineup, versions: KnownVersions, store: Store): Change[] {
  const { results, noun, remedy } = roundOf(lineup).fixedVerdicts(lineup, store);
  const used = versionsUsed(results);
  const found = differences(clausesOfVersions(used), clausesOf(termsOf(lineup, versions)));
  return knownParts(lineup, versions).flatMap((part) => {
    const stale = found.flatMap(({ kind, name, before }) =>
      kind === part.of && name === part.name ? (before ?? []) : [],
    );
    if (stale.length === 0) return [];
    const amount = stale.reduce((sum, hash) => sum + used[part.of].get(part.name)!.get(hash)!.results, 0);
    const earlier = stale.map((hash) => store.catalog.facts(hash) ?? {});
    const change = describeChange(part, earlier, count(amount, noun));
    return remedy ? { ...change, message: `${change.message} ${remedy}` } : change;
  });
}
