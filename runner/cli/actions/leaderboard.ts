import type { Contest } from '../../../results/contest.js';
import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { WHY_NO_SAVES } from '../../../results/rounds/earlier.js';
import { InputError, WorkError } from '../../../support/errors.js';
import { withContest } from '../../competition/contest.js';
import { printLeaderboard } from '../print-leaderboard.js';

interface Options extends LeaderboardOptions {
  readonly file: string;
  readonly at?: number | undefined;
}

function contestAt({ round, entries, earlier }: Contest, seconds: number): Contest {
  if (earlier) return earlier.at(seconds);
  if (round !== 2) throw new InputError('Only the runs of Round 2 have saves. Leave out --at.');
  if (entries.length === 0) throw new WorkError('There are no results yet. Make some with "itc run".');
  throw new WorkError(
    entries.some(({ loadSaves }) => loadSaves)
      ? 'The runs had different time limits, so --at cannot compare them. Use "itc rejudge --changed" first.'
      : `--at needs saves, and these runs have no saves: ${WHY_NO_SAVES}. "itc rejudge --all" repeats them.`,
  );
}

export function leaderboard(options: Options): Promise<void> {
  const { file, at } = options;
  return withContest(
    file,
    (contest) => printLeaderboard(at === undefined ? contest : contestAt(contest, at), options),
    { skim: at === undefined },
  );
}
