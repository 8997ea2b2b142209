import type { Round } from '../../results/rounds/round.js';
import type { Session } from '../session/session.js';
import { handInStaging } from './hand-in-staging.js';
import { runStaging } from './run-staging.js';
import type { Staging, StoredResult } from './staging.js';

/** Each table of results keeps the new ones beside the old in its own way. */
const STAGINGS: Readonly<Record<Round['table'], (session: Session) => Staging<StoredResult>>> = {
  runs: runStaging,
  handIns: handInStaging,
};

export function stagingOf(session: Session): Staging<StoredResult> {
  return STAGINGS[session.round.table](session);
}
