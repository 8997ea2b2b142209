/** Opens the seals, and compares what they promised with what the site shows. */
import { isDeepStrictEqual } from 'node:util';
import type { Contest, Provenance, Withheld } from '../../results/contest.js';
import type { OpenedSeal, Seal } from '../../results/seal-format.js';
import { sealTest } from '../../results/seal/as-published.js';
import { clausesIn, openSeal, sealFileHash } from '../../results/seal/commitments.js';
import { attempt } from '../../support/attempt.js';
import { quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import { conclude } from './conclude.js';

const check = 'seal';
const warning = (message: string): Finding => ({ check, status: 'warn', message });
const failure = (message: string): Finding => ({ check, status: 'fail', message });

const doesNotOpen = ({ sealedAt }: Seal): Finding =>
  failure(
    `The site does not open the seal dated ${sealedAt}: it is another competition's, or what it committed to has been edited.`,
  );

const NO_SEAL = warning(
  'There is no seal, so nothing shows that the instances, seeds and rules were fixed beforehand.',
);

const isSame = (a: Seal, b: Seal): boolean => isDeepStrictEqual(a.commitments, b.commitments);

function opensItself(seal: OpenedSeal): boolean {
  const isReadable = attempt(() => clausesIn(seal).forEach(([kind]) => kind.length));
  return isReadable && isDeepStrictEqual(openSeal(seal, [seal])?.openings, seal.openings);
}

function listFaults({ history = [] }: Contest, { seals }: Provenance, given: Seal | undefined): string[] {
  const recorded = history.filter(({ event }) => event === 'seal').map(({ details }) => details.hash);
  const same = seals.filter((seal) => given && isSame(seal, given));
  return [
    !isDeepStrictEqual(recorded, seals.map(sealFileHash)) && "The site's seals are not those that its history records.",
    same.length > 0 &&
      !same.some(({ sealedAt }) => sealedAt === given!.sealedAt) &&
      `The site dates that seal ${same[0]!.sealedAt}, and your copy ${given!.sealedAt}.`,
  ].filter((fault) => fault !== false);
}

function checkWithheld({ seals }: Withheld, given: Seal | undefined): Finding[] {
  if (!given)
    return [seals.length > 0 ? warning('The seal cannot be opened until the competition is revealed.') : NO_SEAL];
  const listed = seals.some((seal) => isSame(seal, given)) ? 'lists' : 'does not list';
  return [
    failure(
      `The site ${listed} the seal dated ${given.sealedAt}, and withholds what it takes to recompute the results. Verify again once it is revealed.`,
    ),
  ];
}

export interface SealCheck {
  readonly findings: readonly Finding[];
  /** The one that the site was compared with. */
  readonly opened?: OpenedSeal;
}

/** `given` is the reader's own copy of a seal. Without one, the site's last seal is opened. */
export function checkSeals(contest: Contest, given: Seal | undefined): SealCheck {
  const { provenance, withheld } = contest;
  if (withheld) return { findings: checkWithheld(withheld, given) };
  if (!provenance) return { findings: [given ? doesNotOpen(given) : NO_SEAL] };
  const known = provenance.seals;
  const damaged = known.find((one) => !opensItself(one));
  if (damaged) return { findings: [doesNotOpen(damaged)] };
  const [wanted, faults] = [given ?? known.at(-1), listFaults(contest, provenance, given)];
  if (!wanted) return { findings: [...faults.map(failure), NO_SEAL] };
  const opened = openSeal(wanted, known);
  if (!opened) return { findings: [doesNotOpen(wanted)] };

  const compare = sealTest(contest, provenance);
  const { breaches, newcomers } = compare(opened);
  const held = `The seal dated ${opened.sealedAt} opens. As sealed: ${list(Object.keys(opened.commitments))}.`;
  const broken = known.filter(
    (one) => compare(one).breaches.length > 0 && !isDeepStrictEqual(clausesIn(one), clausesIn(opened)),
  );
  const warnings = [
    newcomers.length > 0 && `That seal says nothing of ${list(newcomers.map(quote))}, entered after it.`,
    ...broken.map(
      ({ sealedAt }) =>
        `The competition no longer matches another of its seals, dated ${sealedAt}. Its history says why.`,
    ),
    !given &&
      "That seal is the site's own copy. To know that it was made beforehand, give a copy from that time with --seal.",
  ].filter((message) => message !== false);
  return { findings: [...conclude(check, [...breaches, ...faults], held), ...warnings.map(warning)], opened };
}
