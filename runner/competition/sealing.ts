/** A competition's terms as a seal holds them, and what a report publishes to open it. */
import type { Contest, Provenance } from '../../results/contest.js';
import type { Lineup } from '../../results/rounds/lineup.js';
import { compareWithSeal } from '../../results/seal/seal.js';
import { termsOf, type Term } from '../../results/seal/terms.js';
import type { Catalog } from '../../results/store/catalog.js';
import { quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import { patternFacts, patternsIn } from '../problem/validator/patterns.js';
import type { CurrentVersions } from './changes.js';
import type { VersionedResults } from './contest.js';

/** Rounds 1 and 3 have no submissions and no limits. */
export type Sealable = Partial<Pick<CurrentVersions, 'submissions' | 'limits' | 'validator'>>;

export function termsNow(round: number, lineup: Lineup, { submissions = [], limits, validator }: Sealable): Term[] {
  return termsOf({
    round,
    rules: lineup.rules,
    instances: lineup.instances.map(({ id, hash, bestKnown }) => ({ id, hashes: [hash], bestKnown })),
    seeds: round === 2 ? lineup.seeds : [],
    limits: limits ? [limits.facts] : [],
    validators: validator ? [validator.hash] : [],
    solvers: lineup.entrants.map(({ name, contributed, ranked = true }) => ({
      ...{ name, contributed, ranked },
      hashes: submissions.filter((one) => one.name === name).map(({ hash }) => hash),
    })),
  });
}

/** What to say where the competition is no longer as its last seal has it. */
export function sealWarnings(catalog: Catalog, terms: readonly Term[]): string[] {
  const seal = catalog.seals().at(-1);
  if (!seal) return [];
  const { breaches, newcomers } = compareWithSeal(seal, terms);
  return [
    breaches.length > 0 &&
      [
        `The competition no longer matches its seal of ${seal.sealedAt}, so "itc verify" will fail.`,
        ...breaches.slice(0, 10).map(({ message }) => `  ${message}`),
        'Undo the change, or seal again in public with "itc seal --replace REASON".',
      ].join('\n'),
    newcomers.length > 0 &&
      `The seal says nothing of ${list(newcomers.map(quote))}. "itc seal" adds submissions to it.`,
  ].filter((warning) => warning !== false);
}

export function withProvenance(contest: Contest, results: VersionedResults): Contest {
  const { competition, store, lineup, current } = results;
  const { problem } = competition.settings;
  const hashes = new Set(contest.entries.flatMap(({ run }) => run?.limitsHash ?? []));
  const judgedBy = contest.entries.find(({ run }) => run)?.run?.validatorHash;
  // The patterns are those by which the runs were judged, which the file may no longer say.
  const facts = judgedBy ? store.catalog.facts(judgedBy) : undefined;
  const provenance: Provenance = {
    entrants: lineup.entrants.map(({ name, contributed, ranked = true }) => ({ name, contributed, ranked })),
    seeds: contest.round === 2 ? lineup.seeds : [],
    limits: Object.fromEntries([...hashes].map((hash) => [hash, store.catalog.facts(hash) ?? {}])),
    validator: problem
      ? {
          hash: judgedBy ?? (typeof current.validator === 'object' ? current.validator.hash : null),
          patterns: patternFacts(facts ? patternsIn(facts) : problem),
        }
      : null,
    seals: store.catalog.seals(),
  };
  return { ...contest, provenance };
}
