import { dated, happening } from '../../results/history/events.js';
import { hasMoved, movesBetween, type Move } from '../../results/movement.js';
import { InputError } from '../../support/errors.js';
import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { requireDatabase } from '../session/contest-of.js';
import { TO_WRITE, withSession, type Session } from '../session/session.js';

export interface WithdrawOptions {
  /** The number of the hand-in. */
  readonly submission: number;
  /** For the public record. */
  readonly reason?: string | undefined;
}

export interface Withdrawal {
  readonly team: string;
  readonly standings: readonly Move[];
}

function withdrawIn({ round, lineup, store }: Session, { submission, reason }: WithdrawOptions): Withdrawal {
  const [solution] = store.handIns.list().filter((one) => one.handIn === submission && one.withdrawnAt === null);
  if (!solution)
    throw new InputError(
      `There is no submission ${submission}, or it is withdrawn already. "itc results" gives the numbers.`,
    );
  const { team, hash } = solution;
  const at = new Date().toISOString();
  const before = round.contest(lineup, store);
  store.handIns.withdraw(submission, at);
  const places = movesBetween(before, round.contest(lineup, store));
  const details = { submission, hash, places, touchesStandings: places.some(hasMoved) };
  store.history.add(dated(happening('withdrawal', details, { solver: team, reason: reason?.trim() || null }), at));
  return { team, standings: places };
}

export function withdraw(source: CompetitionSource, options: WithdrawOptions & Control): Promise<Withdrawal> {
  return operate(options, (caller) => {
    const competition = readCompetition(source);
    requireDatabase(competition);
    return withSession(competition, TO_WRITE, caller, (session) =>
      session.store.transaction(() => withdrawIn(session, options)),
    );
  });
}
