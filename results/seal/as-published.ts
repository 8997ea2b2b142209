/** How a revealed competition stands to a seal, by what its site shows alone. */
import type { Contest, Provenance } from '../contest.js';
import type { OpenedSeal } from '../seal-format.js';
import { clausesOf, clausesOfVersions, type Clause } from '../terms/clauses.js';
import { versionsUsed } from '../versions-used.js';
import { compareWithSeal, type Comparison } from './breaches.js';
import { clausesIn } from './commitments.js';
import { sealedClauses } from './sealed-clauses.js';

/** The terms that the site states, and every version that its runs were made with. */
function clausesShown({ round, rules, instanceDetails, entries }: Contest, provenance: Provenance): Clause[] {
  const stated = clausesOf({
    rules: { ...rules, round },
    solvers: provenance.entrants.map((entrant) => ({ ...entrant, hash: null, disqualified: null })),
    instances: instanceDetails,
    seeds: provenance.seeds,
    undrawnSeeds: 0,
    limits: null,
    validatorHash: provenance.validator?.hash ?? null,
  });
  const limits = Object.values(provenance.limits);
  // A limit that only some of the runs had was at its default for the others.
  const names = [...new Set(limits.flatMap(Object.keys))];
  return sealedClauses({ ...rules, round }, [
    ...stated,
    ...limits.flatMap((facts) => names.map((name): Clause => ['limit', name, facts[name] ?? 'unset'])),
    ...clausesOfVersions(versionsUsed(entries.flatMap(({ run }) => run ?? []))),
  ]);
}

export function sealTest(contest: Contest, provenance: Provenance): (seal: OpenedSeal) => Comparison {
  let shown: Clause[] | undefined;
  return (seal) => {
    const { breaches, newcomers } = compareWithSeal(seal, (shown ??= clausesShown(contest, provenance)));
    const isDropped = !provenance.validator && clausesIn(seal).some(([kind]) => kind === 'validator');
    return {
      breaches: isDropped ? [...breaches, 'The validator was sealed, and has been dropped.'] : breaches,
      newcomers,
    };
  };
}
