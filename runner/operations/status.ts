import type { Tally } from '../../results/rounds/round.js';
import { isLocked } from '../../results/store/lock.js';
import { findChanges } from '../../results/terms/changes.js';
import { operate, type Control, type LiveRun } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { slurmFolder } from '../competition/folders.js';
import { readLiveRuns } from '../execution/live-runs.js';
import { outstanding } from '../rejudge/outstanding.js';
import { TO_READ, withSession, type Session } from '../session/session.js';
import { liveRunsOnSlurm } from '../slurm/live.js';
import { unimportedHint } from '../slurm/spool.js';

export type Status = Tally & {
  readonly name: string;
  /** A run, a rejudge or a seal is at work. */
  readonly running: boolean;
  readonly live: readonly LiveRun[];
  /** How many new results a rejudge has ready to be applied. */
  readonly staged: number;
  /** What has changed on disk since the results were made, or cannot be read. */
  readonly changes: readonly string[];
};

function statusOf(session: Session): Status {
  const { competition, round, lineup, versions, inputs, store, caller } = session;
  const [{ database, settings }, spool] = [competition, slurmFolder(competition)];
  const cpuSecondsEach = settings.timeLimit * (settings.clock === 'wall' ? settings.cores : 1);
  const tally = round.tally(lineup, store, cpuSecondsEach);
  const running = isLocked(database);
  const live = [...(running ? readLiveRuns(database) : []), ...liveRunsOnSlurm(spool)];
  const changes = [...inputs.unreadable, ...findChanges(lineup, versions, store).map(({ message }) => message)];
  const { staged, warnings } = outstanding(session);
  const hint = tally.pending > 0 && !running && unimportedHint(spool);
  [...changes, ...warnings, ...(hint ? [hint] : [])].forEach(caller.warn);
  return { name: lineup.name, ...tally, running, live, staged, changes };
}

export function readStatus(source: CompetitionSource, control: Control = {}): Promise<Status> {
  return operate(control, (caller) => withSession(readCompetition(source), TO_READ, caller, statusOf));
}
