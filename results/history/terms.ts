/** All that the competition file decides about the standings, in the form in which it is stored and compared. */
import type { Cost } from '../../support/cost.js';
import type { Lineup } from '../rounds/lineup.js';
import type { Rules } from '../rules.js';
import type { Version } from '../version.js';

export interface SolverTerms {
  readonly name: string;
  /** Null for a team of Round 1 or 3, and for a submission that could never be read. */
  readonly hash: string | null;
  readonly contributed: readonly string[];
  readonly disqualified: string | null;
  readonly ranked: boolean;
}

export interface Terms {
  readonly rules: Rules & { readonly round: number };
  readonly solvers: readonly SolverTerms[];
  readonly instances: readonly { readonly id: string; readonly hash: string; readonly bestKnown: Cost | null }[];
  readonly seeds: readonly number[];
  readonly undrawnSeeds: number;
  readonly limits: Version | null;
  readonly validatorHash: string | null;
}

/** The versions on disk, as far as they can be read: a copy of the record comes without submissions. */
export interface KnownVersions {
  /** Those that can be read. */
  readonly submissions: readonly (Version & { readonly name: string })[];
  readonly limits: Version | 'unknown';
  /** Absent where the problem has none. */
  readonly validator?: Version | 'unknown' | undefined;
}

/** A competition as it is now. */
export interface Present {
  readonly round: 1 | 2 | 3;
  readonly lineup: Lineup;
  readonly versions: KnownVersions;
}

/** What cannot be read now, or has no meaning in this round, is taken to be as `recorded`. */
export function presentTerms({ round, lineup, versions }: Present, recorded?: Terms): Terms {
  const { submissions, limits, validator } = versions;
  const hashes = new Map([...(recorded?.solvers ?? []), ...submissions].map(({ name, hash }) => [name, hash]));
  const { seeds = [], undrawnSeeds = 0 } = (round === 2 ? lineup : recorded) ?? {};
  return {
    rules: { round, ...lineup.rules },
    solvers: lineup.entrants.map(({ name, contributed, disqualified = null, ranked = true }) => {
      return { name, hash: hashes.get(name) ?? null, contributed, disqualified, ranked };
    }),
    instances: lineup.instances.map(({ id, hash, bestKnown }) => ({ id, hash, bestKnown })),
    seeds,
    undrawnSeeds,
    limits: limits === 'unknown' ? (recorded?.limits ?? null) : limits,
    validatorHash: validator === 'unknown' ? (recorded?.validatorHash ?? null) : (validator?.hash ?? null),
  };
}
