/** Opens the seals, and compares what they promised with what the site shows. */
import type { Provenance } from '../../results/contest.js';
import type { Published } from '../../results/published/format.js';
import type { OpenedSeal, Seal } from '../../results/seal-format.js';
import { compareWithSeal } from '../../results/seal/breaches.js';
import { clausesIn, openSeal } from '../../results/seal/commitments.js';
import { sealedClauses } from '../../results/seal/sealed-clauses.js';
import { clausesOf, clausesOfVersions, type Clause } from '../../results/terms/clauses.js';
import { versionsUsed } from '../../results/versions-used.js';
import { quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import { conclude } from './conclude.js';
import type { Evidence } from './evidence.js';

const check = 'seal';

/** The terms that the site states, and every version that its runs were made with. */
function clausesShown(published: Published, provenance: Provenance, evidence: Evidence): Clause[] {
  const { round, rules, instanceDetails, entries } = published;
  const runs = entries.flatMap(({ solver, run }) => (run ? { ...run, solver } : []));
  const stated = clausesOf({
    rules: { ...rules, round },
    solvers: provenance.entrants.map((entrant) => ({ ...entrant, hash: null, disqualified: null })),
    instances: instanceDetails
      .filter(({ id }) => published.instances.includes(id))
      .map(({ id, hash, bestKnown }) => ({ id, bestKnown, hash: evidence.instances.get(id)?.hash ?? hash })),
    seeds: [...provenance.seeds, ...new Set(runs.map(({ seed }) => seed))],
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
    ...clausesOfVersions(versionsUsed(runs)),
  ]);
}

function checkOne(seal: OpenedSeal, clauses: readonly Clause[]): Finding[] {
  const { breaches, newcomers } = compareWithSeal(seal, clauses);
  const parts = list(Object.keys(seal.commitments));
  const findings = conclude(check, breaches, `The seal dated ${seal.sealedAt} opens. As sealed: ${parts}.`);
  if (newcomers.length === 0) return findings;
  const message = `That seal says nothing of ${list(newcomers.map(quote))}, entered after it.`;
  return [...findings, { check, status: 'warn', message }];
}

/** `given` is the reader's own copy of a seal. Without one, the site's last seal is opened. */
export function checkSeals(published: Published, evidence: Evidence, given: Seal | undefined): Finding[] {
  const { provenance } = published;
  const known = provenance?.seals ?? [];
  const wanted = given ?? known.at(-1);
  const warning = (message: string): Finding => ({ check, status: 'warn', message });
  if (!wanted)
    return [warning('There is no seal, so nothing shows that the instances, seeds and rules were fixed beforehand.')];
  const seal = openSeal(wanted, known);
  if (!seal || !provenance) {
    const message = `The site does not open the seal dated ${wanted.sealedAt}: it is another competition's, or what it committed to has been edited.`;
    return [{ check, status: 'fail', message }];
  }
  const clauses = clausesShown(published, provenance, evidence);
  const findings = checkOne(seal, clauses);
  const isBroken = (one: OpenedSeal): boolean =>
    compareWithSeal(one, clauses).breaches.length > 0 &&
    JSON.stringify(clausesIn(one)) !== JSON.stringify(clausesIn(seal));
  for (const { sealedAt } of known.filter(isBroken))
    findings.push(
      warning(`The competition no longer matches another of its seals, dated ${sealedAt}. Its history says why.`),
    );
  if (!given)
    findings.push(
      warning(
        "That seal is the site's own copy. To know that it was made beforehand, give a copy from that time with --seal.",
      ),
    );
  return findings;
}
