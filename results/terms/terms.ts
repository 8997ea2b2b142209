/** All that the competition file decides about the standings. The history stores this form, and clauses.ts compares it. */
import type { Cost } from '../../support/cost.js';
import type { RoundNumber } from '../contest.js';
import type { Lineup } from '../lineup.js';
import { usesBestKnown } from '../ranking/formula.js';
import { roundOf } from '../rounds/round-of.js';
import { heeds } from '../rounds/round.js';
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
  readonly rules: Rules & { readonly round: RoundNumber };
  readonly solvers: readonly SolverTerms[];
  readonly instances: readonly { readonly id: string; readonly hash: string; readonly bestKnown: Cost | null }[];
  readonly seeds: readonly number[];
  readonly undrawnSeeds: number;
  readonly limits: Version | null;
  readonly validatorHash: string | null;
}

/** Whether the best known costs can move a score. */
export function heedsBestKnown(rules: Terms['rules']): boolean {
  return heeds(roundOf(rules), 'bestKnown') || usesBestKnown(rules.ranking);
}

/** The versions on disk, as far as they can be read: a copy of the record comes without submissions. */
export interface KnownVersions {
  /** Those that can be read. */
  readonly submissions: readonly (Version & { readonly name: string })[];
  readonly limits: Version | 'unknown';
  /** Absent where the problem has none. */
  readonly validator?: Version | 'unknown' | undefined;
}

/** What cannot be read now, or has no meaning in this round, is taken to be as `recorded`. */
export function termsOf(lineup: Lineup, versions: KnownVersions, recorded?: Terms): Terms {
  const { submissions, limits, validator } = versions;
  const hashes = new Map([...(recorded?.solvers ?? []), ...submissions].map(({ name, hash }) => [name, hash]));
  const { seeds = [], undrawnSeeds = 0 } = (heeds(roundOf(lineup), 'seeds') ? lineup : recorded) ?? {};
  return {
    rules: { round: lineup.round, ...lineup.rules },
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
