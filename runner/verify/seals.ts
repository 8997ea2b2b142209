/** Opens the seals, and compares what they promised with what the site shows. */
import type { Provenance } from '../../results/contest.js';
import type { Published } from '../../results/published/format.js';
import type { RunRecord } from '../../results/record.js';
import { compareWithSeal, openSeal, sealedTerms, type OpenedSeal, type Seal } from '../../results/seal/seal.js';
import { termsOf, type Term } from '../../results/seal/terms.js';
import { quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import type { Evidence } from './evidence.js';
import { conclude } from './finding.js';

const check = 'seal';

function termsShown(published: Published, provenance: Provenance, evidence: Evidence): Term[] {
  const { round, rules, instanceDetails, entries } = published;
  const runs = entries.flatMap(({ run }): RunRecord[] => (run ? [run] : []));
  const distinct = <Value>(values: readonly (Value | null | undefined)[]): Value[] =>
    [...new Set(values)].filter((value) => value !== null && value !== undefined);
  return termsOf({
    round,
    rules,
    instances: instanceDetails
      .filter(({ id }) => published.instances.includes(id))
      .map(({ id, hash, bestKnown }) => ({ id, bestKnown, hashes: [evidence.instances.get(id)?.hash ?? hash] })),
    seeds: distinct([...provenance.seeds, ...runs.map(({ seed }) => seed)]),
    limits: Object.values(provenance.limits),
    validators: distinct([provenance.validator?.hash, ...runs.map(({ validatorHash }) => validatorHash)]),
    solvers: provenance.entrants.map((entrant) => ({
      ...entrant,
      hashes: distinct(runs.filter(({ solver }) => solver === entrant.name).map((run) => run.submissionHash)),
    })),
  });
}

function checkOne(seal: OpenedSeal, terms: readonly Term[]): Finding[] {
  const { breaches, newcomers } = compareWithSeal(seal, terms);
  const parts = list(Object.keys(seal.commitments));
  const findings = conclude(
    check,
    breaches.map(({ message }) => message),
    `The seal dated ${seal.sealedAt} opens. As sealed: ${parts}.`,
  );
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
  const terms = termsShown(published, provenance, evidence);
  const findings = checkOne(seal, terms);
  const isBroken = (one: OpenedSeal): boolean =>
    compareWithSeal(one, terms).breaches.length > 0 &&
    JSON.stringify(sealedTerms(one)) !== JSON.stringify(sealedTerms(seal));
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
