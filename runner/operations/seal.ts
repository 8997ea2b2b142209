import { recordSeal } from '../../results/history/public-record.js';
import type { Seal } from '../../results/seal-format.js';
import { compareWithSeal } from '../../results/seal/breaches.js';
import { makeSeal, publicPart, sealFile, sealFileHash } from '../../results/seal/commitments.js';
import { PART_OF } from '../../results/seal/sealed-clauses.js';
import type { Clause } from '../../results/terms/clauses.js';
import { WorkError } from '../../support/errors.js';
import { refuseToReplaceOther, writeFileAtomically } from '../../support/files.js';
import { sha256 } from '../../support/hash.js';
import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { clausesToSeal } from '../session/seal-state.js';
import { TO_RUN, withSession, type Opening, type Session } from '../session/session.js';

export interface SealOptions {
  /** A file to write the seal to. */
  readonly out?: string | undefined;
  /** Leaves out the solvers that are listed so far. */
  readonly withoutSubmissions?: boolean | undefined;
  /** Seals again although the last seal is broken, with this reason on record. */
  readonly replace?: string | undefined;
}

export interface Sealed {
  readonly seal: Seal;
  /** What to publish, and its SHA-256. */
  readonly text: string;
  readonly hash: string;
  /** The file that holds the seal's secrets. */
  readonly database: string;
}

/** A seal holds all the submissions, or none. */
function chosenClauses(session: Session, { withoutSubmissions }: SealOptions): Clause[] {
  const whole = !withoutSubmissions && session.inputs.unreadable.length === 0;
  return clausesToSeal(session).filter(([kind]) => whole || PART_OF[kind] !== 'submissions');
}

function vet(session: Session, options: SealOptions): void {
  const { inputs, store, caller } = session;
  if (!options.withoutSubmissions && inputs.unreadable.length > 0)
    caller.warn(
      `${inputs.unreadable.join('\n')}\nThe submissions are left out. Seal again once they have all arrived.`,
    );
  const earlier = store.catalog.seals().at(-1);
  if (!earlier || options.replace?.trim()) return;
  const { breaches } = compareWithSeal(earlier, chosenClauses(session, options));
  if (breaches.length === 0) return;
  throw new WorkError(
    [
      `The competition no longer matches its seal of ${earlier.sealedAt}.`,
      ...breaches.map((breach) => `  ${breach}`),
      'Undo the change, or add --replace REASON. The report then shows both seals, and the reason.',
    ].join('\n'),
  );
}

/** Where nothing has changed, the last seal stands. */
function storeSeal(session: Session, options: SealOptions): Seal {
  const { store } = session;
  const earlier = store.catalog.seals().at(-1);
  const opened = makeSeal(chosenClauses(session, options), earlier, new Date());
  if (earlier && JSON.stringify(opened.commitments) === JSON.stringify(earlier.commitments)) return publicPart(earlier);
  store.transaction(() => {
    store.catalog.addSeal(opened);
    recordSeal(store, sealFileHash(opened), options.replace?.trim() || null);
  });
  return publicPart(opened);
}

export function sealCompetition(source: CompetitionSource, options: SealOptions & Control = {}): Promise<Sealed> {
  const { out } = options;
  return operate(options, async (caller) => {
    const competition = readCompetition(source, { solversOptional: true });
    if (out !== undefined) refuseToReplaceOther(out, 'a seal', /^\{\s*"formatVersion": \d+,\s*"sealedAt"/);
    const opening: Opening = {
      ...TO_RUN,
      request: undefined,
      optional: ['submissions'],
      vet: (session) => vet(session, options),
    };
    const seal = await withSession(competition, opening, caller, (session) => storeSeal(session, options));
    // The file is written last: a seal that the database could not open must never exist.
    const text = sealFile(seal);
    if (out !== undefined) writeFileAtomically(out, text);
    return { seal, text, hash: sha256(text), database: competition.database };
  });
}
