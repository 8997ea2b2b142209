import { detached, type Contest, type DetachedContest } from '../../results/contest.js';
import { leaderboardOf, type Additions, type Leaderboard } from '../../results/leaderboard/leaderboard.js';
import { WHY_NO_SAVES } from '../../results/rounds/timed/earlier.js';
import { WorkError } from '../../support/errors.js';
import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { contestOf, warnOfChanges } from '../session/contest-of.js';
import { TO_READ, withSession } from '../session/session.js';

export interface StandingsOptions {
  /** The standings had the time limit been so many of the reference machine's seconds. */
  readonly at?: number | undefined;
  /** The standings on this set of instances alone. */
  readonly set?: string | undefined;
}

function contestAt({ entries, earlier }: Contest, seconds: number): Contest {
  if (earlier) return earlier.at(seconds);
  if (entries.length === 0) throw new WorkError('There are no results yet. Make some with "itc run".');
  throw new WorkError(
    entries.some(({ loadSaves }) => loadSaves)
      ? 'The runs had different time limits, so --at cannot compare them. Use "itc rejudge --changed" first.'
      : `--at needs saves, and these runs have no saves: ${WHY_NO_SAVES}. "itc rejudge --all" repeats them.`,
  );
}

/** As `readLeaderboard`, with all the results behind the leaderboard. */
export function readStandings(
  source: CompetitionSource,
  options: StandingsOptions & Control = {},
): Promise<DetachedContest> {
  const { at } = options;
  const request = at === undefined ? undefined : 'earlierStandings';
  return operate(options, (caller) =>
    withSession(readCompetition(source), { ...TO_READ, request }, caller, (session) => {
      warnOfChanges(session);
      const contest = contestOf(session, options.set);
      return detached(at === undefined ? contest : contestAt(contest, at));
    }),
  );
}

export async function readLeaderboard(
  source: CompetitionSource,
  options: StandingsOptions & Additions & Control = {},
): Promise<Leaderboard> {
  return leaderboardOf(await readStandings(source, options), options);
}
