/** The one way to open a competition. It holds the lock, and brings the public record up to date before any write. */
import { recordDeferrals, recordEdits } from '../../results/history/public-record.js';
import type { Lineup } from '../../results/lineup.js';
import type { Request, Round } from '../../results/rounds/round.js';
import { lockDatabase } from '../../results/store/lock.js';
import { withStore, type Store } from '../../results/store/store.js';
import type { KnownVersions } from '../../results/terms/terms.js';
import { heed } from '../../support/heed.js';
import type { Caller } from '../caller.js';
import { requireServed, type Competition } from '../competition/competition.js';
import { withSeedsDrawn } from '../competition/entered.js';
import { readInputs, versionsOf, type InputPart, type Inputs } from '../competition/inputs.js';

/** An open competition. */
export interface Session {
  readonly competition: Competition;
  readonly round: Round;
  readonly store: Store;
  readonly lineup: Lineup;
  readonly inputs: Inputs;
  /** Of the inputs, as far as they can be read. */
  readonly versions: KnownVersions;
  readonly caller: Caller;
}

export interface Opening {
  /** What it is opened for, where not every round serves that. */
  readonly request?: Request | undefined;
  /** It changes the database, so the public record is brought up to date first. */
  readonly writes: boolean;
  /** No other opening that locks may be at work beside it. */
  readonly locks: boolean;
  readonly drawsSeeds: boolean;
  /** What it can do without. Any other input that cannot be read is an error. */
  readonly optional: readonly InputPart[];
  /** Sees the session before anything is written, and refuses it by throwing. */
  readonly vet?: (session: Session) => void;
}

/** Works on a copy of the competition file and the database alone. */
export const TO_READ: Opening = {
  writes: false,
  locks: false,
  drawsSeeds: false,
  optional: ['instances', 'submissions', 'limits', 'validator'],
};
export const TO_WRITE: Opening = { ...TO_READ, writes: true };
export const TO_RUN: Opening = { request: 'run', writes: true, locks: true, drawsSeeds: true, optional: [] };

function record({ competition, store, lineup, inputs, versions }: Session): void {
  const { catalog } = store;
  const { arrivals, validator, instanceFiles } = inputs;
  const programs = [...arrivals.submissions, ...(typeof validator === 'object' ? [validator] : [])];
  store.transaction(() => {
    recordEdits(lineup, versions, store);
    instanceFiles.save();
    if (!Array.isArray(competition.settings.seeds)) catalog.addSeeds(lineup.seeds);
    for (const { hash, facts } of programs) catalog.addVersion(hash, facts);
    for (const { contents } of programs) catalog.cache(...contents.cache);
    if (versions.limits !== 'unknown') catalog.addVersion(versions.limits.hash, versions.limits.facts);
  });
}

/** What the session can load, it can load only until `use` has returned. */
export async function withSession<Result>(
  competition: Competition,
  opening: Opening,
  caller: Caller,
  use: (session: Session) => Result | Promise<Result>,
): Promise<Result> {
  const { request, writes, locks, drawsSeeds, optional, vet } = opening;
  if (request) requireServed(competition, request);
  const unlock = locks ? lockDatabase(competition.database) : undefined;
  try {
    return await withStore(competition.database, writes ? 'write' : 'read', async (store) => {
      // A file's doubtful forms are worth a word when the competition takes it, and not at each look.
      const onNote = drawsSeeds ? caller.onNote : undefined;
      const inputs = await readInputs(competition, store.catalog, { optional, onNote, warn: caller.warn });
      const lineup = drawsSeeds ? withSeedsDrawn(inputs.lineup) : inputs.lineup;
      const session = {
        competition,
        round: competition.round,
        store,
        lineup,
        inputs,
        versions: versionsOf(inputs),
        caller,
      };
      await heed(caller.signal);
      vet?.(session);
      if (writes) record(session);
      const result = await use(session);
      if (writes) recordDeferrals(lineup, store);
      return result;
    });
  } finally {
    unlock?.();
  }
}
