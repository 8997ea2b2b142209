import type { HistoryEvent } from '../../results/contest.js';
import { historyOf } from '../../results/history/public-record.js';
import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { TO_READ, withSession } from '../session/session.js';

export function readHistory(source: CompetitionSource, control: Control = {}): Promise<HistoryEvent[]> {
  return operate(control, (caller) =>
    withSession(readCompetition(source), TO_READ, caller, ({ lineup, versions, store }) =>
      historyOf(lineup, versions, store),
    ),
  );
}
