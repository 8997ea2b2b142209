/** How an open competition stands to its last seal. */
import { compareWithSeal } from '../../results/seal/breaches.js';
import { sealedClauses } from '../../results/seal/sealed-clauses.js';
import { clausesOf, type Clause } from '../../results/terms/clauses.js';
import { termsOf } from '../../results/terms/terms.js';
import { quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { Session } from './session.js';

const MOST_NAMED = 10;

/** What a seal made now would hold. */
export function clausesToSeal({ lineup, versions }: Session): Clause[] {
  const terms = termsOf(lineup, versions);
  return sealedClauses(terms.rules, clausesOf(terms));
}

/** With `newcomers`, also of the solvers that the seal says nothing of. */
export function warnOfBreaches(session: Session, { newcomers }: { readonly newcomers: boolean }): void {
  const { warn } = session.caller;
  const seal = session.store.catalog.seals().at(-1);
  if (!seal) return;
  const { breaches, newcomers: unsealed } = compareWithSeal(seal, clausesToSeal(session));
  if (breaches.length > 0) {
    const lines = [
      `The competition no longer matches its seal of ${seal.sealedAt}, so results under its present terms fail "itc verify".`,
      ...breaches.slice(0, MOST_NAMED).map((breach) => `  ${breach}`),
      'Undo the change, or seal again in public with "itc seal --replace REASON".',
    ];
    warn(lines.join('\n'));
  }
  if (newcomers && unsealed.length > 0)
    warn(`The seal says nothing of ${list(unsealed.map(quote))}. "itc seal" adds submissions to it.`);
}
