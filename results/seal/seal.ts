/** A commitment to a competition's terms: a salted SHA-256 for each part. docs/verifying.md gives the format. */
import { randomBytes } from 'node:crypto';
import { sha256 } from '../../support/hash.js';
import { differences, PART_OF, type Difference, type Part, type Term } from './terms.js';

export const SEAL_FORMAT = 1;

/** What is published beforehand. */
export interface Seal {
  readonly formatVersion: number;
  readonly sealedAt: string;
  readonly commitments: Partial<Record<Part, string>>;
}

/** A seal with what opens it, which stays secret until the report. Each opening is a salt, a space, and terms in JSON. */
export interface OpenedSeal extends Seal {
  readonly openings: Partial<Record<Part, string>>;
}

export const FIRST_PARTS: readonly Part[] = ['instances', 'seeds', 'limits', 'rules'];

/** Without it, whoever tries every seed, or every published instance, would find the hash. */
const SALT_BYTES = 32;

const termsText = (opening: string): string => opening.slice(2 * SALT_BYTES + 1);

/** A part that is as it was in `earlier` keeps its commitment, so that anyone can see that it has not changed. */
export function makeSeal(terms: readonly Term[], earlier: OpenedSeal | undefined, time: Date): OpenedSeal {
  const parts = terms.some(([kind]) => kind === 'solver') ? [...FIRST_PARTS, 'submissions' as const] : FIRST_PARTS;
  const openings = parts.map((part): [Part, string] => {
    const text = JSON.stringify(terms.filter(([kind]) => PART_OF[kind] === part));
    const before = earlier?.openings[part];
    return [part, before && termsText(before) === text ? before : `${randomBytes(SALT_BYTES).toString('hex')} ${text}`];
  });
  return {
    formatVersion: SEAL_FORMAT,
    sealedAt: time.toISOString(),
    commitments: Object.fromEntries(openings.map(([part, opening]) => [part, sha256(opening)])),
    openings: Object.fromEntries(openings),
  };
}

export function publicPart({ formatVersion, sealedAt, commitments }: Seal): Seal {
  return { formatVersion, sealedAt, commitments };
}

/** `seal` with its openings, if `known` holds one for each of its parts. */
export function openSeal(seal: Seal, known: readonly OpenedSeal[]): OpenedSeal | undefined {
  const byHash = new Map(known.flatMap(({ openings }) => Object.values(openings)).map((text) => [sha256(text), text]));
  const openings = Object.entries(seal.commitments).map(([part, hash]) => [part, byHash.get(hash)] as const);
  const whole =
    openings.every(([, text]) => text !== undefined) && FIRST_PARTS.every((part) => part in seal.commitments);
  return whole ? { ...seal, openings: Object.fromEntries(openings) } : undefined;
}

export function sealedTerms({ openings }: OpenedSeal): Term[] {
  return Object.values(openings).flatMap((opening) => JSON.parse(termsText(opening)) as Term[]);
}

export interface Comparison {
  /** What the seal promised and is not so. */
  readonly breaches: readonly Difference[];
  /** The solvers that it says nothing of. */
  readonly newcomers: readonly string[];
}

export function compareWithSeal(seal: OpenedSeal, found: readonly Term[]): Comparison {
  const all = differences(sealedTerms(seal), found);
  const isNewcomer = ({ kind, change }: Difference): boolean => kind === 'solver' && change === 'added';
  return { breaches: all.filter((one) => !isNewcomer(one)), newcomers: all.filter(isNewcomer).map(({ name }) => name) };
}
