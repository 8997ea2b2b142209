/** An open competition's results, as leaderboards, reports and exports see them. */
import { existsSync } from 'node:fs';
import type { Contest } from '../../results/contest.js';
import { historyOf } from '../../results/history/public-record.js';
import { withHistory } from '../../results/history/with-history.js';
import { withoutOtherSets } from '../../results/narrowed.js';
import { narrowedTo } from '../../results/ranking/sets.js';
import { findChanges } from '../../results/terms/changes.js';
import { WorkError } from '../../support/errors.js';
import type { Competition } from '../competition/competition.js';
import type { Session } from './session.js';

/** With the history, and the caveat that it calls for. `set` narrows it to one set of instances. */
export function contestOf({ round, lineup, versions, store }: Session, set?: string): Contest {
  const board = withoutOtherSets(round.contest({ ...lineup, rules: narrowedTo(lineup.rules, set) }, store));
  return withHistory(board, historyOf(lineup, versions, store));
}

/** Says what has changed on disk since the results were made. */
export function warnOfChanges({ lineup, versions, store, caller }: Session): void {
  for (const { message } of findChanges(lineup, versions, store)) caller.warn(message);
}

/** For operations that would otherwise replace good output with empty output. */
export function requireDatabase({ database }: Competition, advice = ''): void {
  if (!existsSync(database))
    throw new WorkError(
      `There are no results yet: ${database} does not exist. Check the "database" setting. ${advice}`.trim(),
    );
}
