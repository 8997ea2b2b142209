/** Makes and opens seals: a salted SHA-256 for each part of a competition's terms. */
import { randomBytes } from 'node:crypto';
import { sha256 } from '../../support/hash.js';
import { SEAL_FORMAT, type OpenedSeal, type Part, type Seal } from '../seal-format.js';
import { json } from '../table.js';
import type { Clause } from '../terms/clauses.js';
import { PART_OF } from './sealed-clauses.js';

export const FIRST_PARTS: readonly Part[] = ['instances', 'seeds', 'limits', 'rules'];

/** Without it, whoever tries every seed, or every published instance, would find the hash. */
const SALT_BYTES = 32;

const clausesText = (opening: string): string => opening.slice(2 * SALT_BYTES + 1);

/** A part that is as it was in `earlier` keeps its commitment, so that anyone can see that it has not changed. */
export function makeSeal(clauses: readonly Clause[], earlier: OpenedSeal | undefined, time: Date): OpenedSeal {
  const parts = clauses.some(([kind]) => kind === 'solver') ? [...FIRST_PARTS, 'submissions' as const] : FIRST_PARTS;
  const openings = parts.map((part): [Part, string] => {
    const text = JSON.stringify(clauses.filter(([kind]) => PART_OF[kind] === part));
    const before = earlier?.openings[part];
    return [
      part,
      before && clausesText(before) === text ? before : `${randomBytes(SALT_BYTES).toString('hex')} ${text}`,
    ];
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

/** The file that is published beforehand. */
export const sealFile = (seal: Seal): string => json(publicPart(seal));

export const sealFileHash = (seal: Seal): string => sha256(sealFile(seal));

/** `seal` with its openings, if `known` holds one for each of its parts. */
export function openSeal(seal: Seal, known: readonly OpenedSeal[]): OpenedSeal | undefined {
  const byHash = new Map(known.flatMap(({ openings }) => Object.values(openings)).map((text) => [sha256(text), text]));
  const openings = Object.entries(seal.commitments).map(([part, hash]) => [part, byHash.get(hash)] as const);
  const whole =
    openings.every(([, text]) => text !== undefined) && FIRST_PARTS.every((part) => part in seal.commitments);
  return whole ? { ...seal, openings: Object.fromEntries(openings) } : undefined;
}

export function clausesIn({ openings }: OpenedSeal): Clause[] {
  return Object.values(openings).flatMap((opening) => JSON.parse(clausesText(opening)) as Clause[]);
}
