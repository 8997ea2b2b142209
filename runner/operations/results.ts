import { detached, type RoundNumber, type DetachedContest } from '../../results/contest.js';
import type { RunKey, Save } from '../../results/record.js';
import type { ResultRow } from '../../results/rounds/round.js';
import { WHY_NO_SAVES } from '../../results/rounds/timed/earlier.js';
import { count } from '../../support/phrases.js';
import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { chosenRuns, selector, type RunSelection } from '../session/selection.js';
import { TO_READ, withSession } from '../session/session.js';

export interface ResultSheet {
  readonly round: RoundNumber;
  readonly rows: ResultRow[];
  /** Where it was asked for. It says what each row counts for. */
  readonly contest: DetachedContest | undefined;
}

export type SaveRow = RunKey & Omit<Save, 'thinnedAtSeconds'>;

/** As `readResults`, with what it takes to make a table of them. */
export function readResultSheet(
  source: CompetitionSource,
  options: RunSelection & Control & { readonly withContest?: boolean },
): Promise<ResultSheet> {
  return operate(options, (caller) =>
    withSession(readCompetition(source), TO_READ, caller, ({ round, lineup, store }) => ({
      round: round.number,
      rows: round.rows(lineup, store, options.replaced ?? false).filter(selector(lineup, options)),
      contest: options.withContest ? detached(round.contest(lineup, store)) : undefined,
    })),
  );
}

export async function readResults(
  source: CompetitionSource,
  options: RunSelection & Control = {},
): Promise<ResultRow[]> {
  return (await readResultSheet(source, options)).rows;
}

export function readSaves(source: CompetitionSource, options: RunSelection & Control = {}): Promise<SaveRow[]> {
  return operate(options, (caller) =>
    withSession(readCompetition(source), { ...TO_READ, request: 'saves' }, caller, (session) => {
      const runs = chosenRuns(session, options);
      const without = runs.filter(({ hasSaves }) => !hasSaves).length;
      if (without > 0) caller.warn(`There are no saves for ${count(without, 'run')}: ${WHY_NO_SAVES}.`);
      return runs.flatMap(({ id, solver, instance, seed }) =>
        (session.store.runs.saves(id) ?? []).map(({ cpuSeconds, infeasibility, objective }) => ({
          ...{ solver, instance, seed },
          ...{ cpuSeconds, infeasibility, objective },
        })),
      );
    }),
  );
}
