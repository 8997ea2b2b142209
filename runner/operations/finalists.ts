import type { Scoreboard } from '../../results/contest.js';
import { scoringOf, type Scoring } from '../../results/leaderboard/placings.js';
import { cutAt } from '../../results/ranking/qualifying.js';
import { standingsOf, type Placing } from '../../results/ranking/standings.js';
import { quote, WorkError } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import { operate, type Caller, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { writeFinal } from '../final-file.js';
import { contestOf, warnOfChanges } from '../session/contest-of.js';
import { TO_READ, withSession } from '../session/session.js';

export interface FinalistsOptions {
  /** How many qualify; by default 5. */
  readonly count?: number | undefined;
  /** What becomes of those who are tied at the cut; by default they qualify. */
  readonly ties?: 'include' | 'exclude' | undefined;
  /** The final's competition file: a new one, or one to merge the finalists into. */
  readonly out?: string | undefined;
}

export interface Finalists {
  readonly finalists: readonly Placing[];
  readonly tiedAtCut: readonly string[];
  readonly scoring: Scoring;
}

function qualify(
  board: Scoreboard,
  { count: places = 5, ties = 'include' }: FinalistsOptions,
  { warn }: Caller,
): Finalists {
  const { cases, missingCases, caveats } = board;
  if (missingCases > 0 || cases.length === 0) {
    throw new WorkError(
      `The qualifying round is not finished: ${count(missingCases, 'case')} missing, ${cases.length} ranked. Finish it first.`,
    );
  }
  const { clear, tied } = cutAt(standingsOf(board), places);
  const tiedAtCut = tied.map(({ solver }) => solver);
  caveats.forEach(warn);
  if (tied.length > 0) {
    const decision =
      ties === 'include' ? 'All of them qualify; --ties exclude leaves them out.' : 'None of them qualifies.';
    warn(
      `The cut after ${places} falls in a tie: ${list(tiedAtCut.map(quote))} share place ${tied[0]!.place}. ${decision}`,
    );
  }
  return { finalists: ties === 'include' ? [...clear, ...tied] : clear, tiedAtCut, scoring: scoringOf(board) };
}

export function chooseFinalists(
  source: CompetitionSource,
  options: FinalistsOptions & Control = {},
): Promise<Finalists> {
  const { out } = options;
  return operate(options, async (caller) => {
    const competition = readCompetition(source);
    const chosen = await withSession(competition, { ...TO_READ, request: 'qualify' }, caller, (session) => {
      warnOfChanges(session);
      return qualify(contestOf(session), options, caller);
    });
    if (out === undefined) return chosen;
    const names = chosen.finalists.map(({ solver }) => solver);
    if (names.length === 0)
      throw new WorkError(`Nobody qualifies, so ${out} was not written. Use --ties include, or a larger --count.`);
    const removed = await writeFinal(competition, names, out);
    if (removed.length > 0) caller.tell(`Removed from ${out}, as they did not qualify: ${list(removed.map(quote))}.`);
    return chosen;
  });
}
