import type { HistoryEvent } from '../../results/contest.js';
import { dated, happening } from '../../results/history/events.js';
import { historyOf } from '../../results/history/public-record.js';
import { InputError } from '../../support/errors.js';
import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { requireDatabase } from '../session/contest-of.js';
import { selector } from '../session/selection.js';
import { TO_READ, TO_WRITE, withSession, type Session } from '../session/session.js';

export function readHistory(source: CompetitionSource, control: Control = {}): Promise<HistoryEvent[]> {
  return operate(control, (caller) =>
    withSession(readCompetition(source, { solversOptional: true }), TO_READ, caller, ({ lineup, versions, store }) =>
      historyOf(lineup, versions, store),
    ),
  );
}

export interface NoteOptions {
  /** It is published as it is written, once the competition is revealed. */
  readonly note: string;
  /** The solver or team that it concerns. */
  readonly solver?: string | undefined;
}

const LONGEST_NOTE = 10_000;

export function addNote(source: CompetitionSource, options: NoteOptions & Control): Promise<HistoryEvent> {
  const { note, solver } = options;
  return operate(options, (caller) => {
    if (note.trim() === '') throw new InputError('--note is empty. Give the words that should go on record.');
    if (note.length > LONGEST_NOTE)
      throw new InputError(`--note is over the limit of ${LONGEST_NOTE} characters. Shorten it.`);
    const competition = readCompetition(source, { solversOptional: true });
    requireDatabase(competition);
    const vet = ({ lineup }: Session): void => void selector(lineup, { solver });
    return withSession(competition, { ...TO_WRITE, vet }, caller, ({ store }) => {
      const event = dated(happening('note', { touchesStandings: false }, { solver, reason: note.trim() }));
      store.history.add(event);
      return event;
    });
  });
}
