import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { InputError } from '../../../support/errors.js';
import { count } from '../../../support/phrases.js';
import {
  cancelSlurmJobs,
  planSlurmJobs,
  runToStandings,
  SilentValidator,
  type RunOptions,
} from '../../operations/run.js';
import { attend } from '../attend.js';
import { printLeaderboard } from '../print-leaderboard.js';
import { print, tell } from '../terminal.js';

interface Options extends RunOptions, Pick<LeaderboardOptions, 'format'> {
  readonly file: string;
  readonly dryRun?: boolean;
  readonly cancel?: boolean;
}

export async function run({ file, format, dryRun, cancel, ...options }: Options): Promise<void> {
  if (!options.slurm && (options.noWait || dryRun || cancel))
    throw new InputError('--no-wait, --dry-run and --cancel are for a cluster. Add --slurm.');
  if (cancel) return tell(`Cancelled ${count(await cancelSlurmJobs(file), 'task')}. Their runs stay pending.`);
  if (dryRun) return (await attend((control) => planSlurmJobs(file, { ...options, ...control }))).forEach(print);
  try {
    await printLeaderboard(await attend((control) => runToStandings(file, { ...options, ...control })), { format });
  } catch (error) {
    if (error instanceof SilentValidator) await printLeaderboard(error.contest, { format });
    throw error;
  }
}
