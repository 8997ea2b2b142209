/** Which clauses of a competition's terms a seal commits to. */
import type { Part } from '../seal-format.js';
import type { Clause, Kind } from '../terms/clauses.js';
import { heedsBestKnown, type Terms } from '../terms/terms.js';

/** Null for a kind that no seal holds. The limits are sealed one by one, and not by their hash. */
export const PART_OF: Readonly<Record<Kind, Part | null>> = {
  instance: 'instances',
  'best known cost': 'instances',
  seed: 'seeds',
  limit: 'limits',
  limits: null,
  rule: 'rules',
  validator: 'rules',
  solver: 'submissions',
  submission: 'submissions',
  exclusions: 'submissions',
  disqualification: null,
};

/** Each once, and in the order in which a seal holds them. */
export function sealedClauses(rules: Terms['rules'], clauses: readonly Clause[]): Clause[] {
  const withBestKnown = heedsBestKnown(rules);
  function isSealed([kind, , value]: Clause): boolean {
    if (kind === 'best known cost') return withBestKnown;
    return kind === 'validator' ? value !== '' : PART_OF[kind] !== null;
  }
  const texts = new Set(clauses.filter(isSealed).map((clause) => JSON.stringify(clause)));
  return [...texts].sort().map((text) => JSON.parse(text) as Clause);
}
