import { recordPresent, recordSeal } from '../../../results/history/history.js';
import { compareWithSeal, makeSeal, publicPart, type OpenedSeal } from '../../../results/seal/seal.js';
import type { Term } from '../../../results/seal/terms.js';
import type { Catalog } from '../../../results/store/catalog.js';
import { lockDatabase } from '../../../results/store/lock.js';
import { withStore, type Store } from '../../../results/store/store.js';
import { json } from '../../../results/table.js';
import { InputError, quote, WorkError } from '../../../support/errors.js';
import { refuseToReplaceOther, writeFileAtomically } from '../../../support/files.js';
import { sha256 } from '../../../support/hash.js';
import { list } from '../../../support/phrases.js';
import { readCompetition, type Competition } from '../../competition/competition.js';
import { readInstances } from '../../competition/instances.js';
import { limitsVersion, readLimits } from '../../competition/limits.js';
import { lineupOf, withSeedsDrawn } from '../../competition/lineup.js';
import { termsNow, type Sealable } from '../../competition/sealing.js';
import { readArrivals } from '../../competition/submission.js';
import { readValidator } from '../../competition/validator.js';
import { NotePrinter } from '../notes.js';
import { tell, warn } from '../terminal.js';

interface Options {
  readonly file: string;
  readonly out: string;
  readonly withoutSubmissions?: boolean | undefined;
  readonly replace?: string | undefined;
}

/** Undefined where one has not arrived: a seal holds them all, or none. */
async function arrivedSubmissions(competition: Competition, catalog: Catalog): Promise<Sealable['submissions']> {
  try {
    const { submissions, obstacles } = await readArrivals(competition, catalog);
    const [obstacle] = obstacles;
    if (obstacle) throw new InputError(`${quote(obstacle[0])}: ${obstacle[1]}`);
    return submissions;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`${error.message}\nThe submissions are left out. Seal again once they have all arrived.`);
    return undefined;
  }
}

function refuseBreaches(earlier: OpenedSeal | undefined, terms: readonly Term[], reason: string | undefined): void {
  const breaches = earlier ? compareWithSeal(earlier, terms).breaches : [];
  if (breaches.length === 0 || reason?.trim()) return;
  throw new WorkError(
    [
      `The competition no longer matches its seal of ${earlier!.sealedAt}.`,
      ...breaches.map(({ message }) => `  ${message}`),
      'Undo the change, or add --replace REASON. The report then shows both seals, and the reason.',
    ].join('\n'),
  );
}

async function sealIn(competition: Competition, store: Store, options: Options): Promise<OpenedSeal> {
  const { catalog } = store;
  const { round, seeds } = competition.settings;
  const instanceFiles = readInstances(competition, catalog, new NotePrinter().onNote);
  const lineup = withSeedsDrawn(lineupOf(competition, instanceFiles.instances, catalog.seeds()));
  const submissions = options.withoutSubmissions
    ? undefined
    : round === 2
      ? await arrivedSubmissions(competition, catalog)
      : [];
  const versions = {
    submissions,
    limits: round === 2 ? limitsVersion(readLimits(competition)) : undefined,
    validator: await readValidator(competition, catalog),
  };
  const earlier = catalog.seals().at(-1);
  const terms = termsNow(round, submissions ? lineup : { ...lineup, entrants: [] }, versions);
  refuseBreaches(earlier, terms, options.replace);
  const seal = makeSeal(terms, earlier, new Date());
  if (JSON.stringify(seal.commitments) === JSON.stringify(earlier?.commitments)) return earlier!;
  store.transaction(() => {
    recordPresent(
      {
        round,
        lineup,
        versions: { ...versions, submissions: submissions ?? [], limits: versions.limits ?? 'unknown' },
      },
      store,
    );
    instanceFiles.save();
    if (round === 2 && !Array.isArray(seeds)) catalog.addSeeds(lineup.seeds);
    catalog.addSeal(seal);
    recordSeal(store, sha256(json(publicPart(seal))), options.replace?.trim() || null);
  });
  return seal;
}

export async function seal(options: Options): Promise<void> {
  const competition = readCompetition(options.file, { solversOptional: true });
  refuseToReplaceOther(options.out, 'a seal', /^\{\s*"formatVersion": \d+,\s*"sealedAt"/);
  const unlock = lockDatabase(competition.database);
  const opened = await withStore(competition.database, 'write', (store) => sealIn(competition, store, options)).finally(
    unlock,
  );
  // The file is written last: a seal that the database could not open must never exist.
  const text = json(publicPart(opened));
  writeFileAtomically(options.out, text);
  tell(
    `Wrote ${options.out}, which commits to the ${list(Object.keys(opened.commitments))}. Its SHA-256 is ${sha256(text)}.`,
  );
  tell(`Publish it now. Keep ${competition.database} safe and secret: only it can open the seal.`);
}
