import type { Argv } from 'yargs';
import { leaderboardOptions } from '../leaderboard-options.js';
import { competitionFile } from '../options.js';
import { jobOptions } from '../run-options.js';

export function runCommand(cli: Argv): void {
  cli.command(
    'run [file]',
    'Run what is still missing, then print the leaderboard',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          ...jobOptions,
          format: leaderboardOptions.format,
          'allow-mixed': {
            type: 'boolean',
            describe: 'Go on after a submission, instance or limit has changed; the leaderboard says so',
          },
          recalibrate: { type: 'boolean', describe: 'Measure this machine again instead of keeping its stored budget' },
          slurm: {
            type: 'boolean',
            describe: 'Submit the runs to Slurm as job arrays',
            conflicts: ['jobs', 'oversubscribe', 'recalibrate'],
          },
          'no-wait': { type: 'boolean', describe: 'With --slurm: return at once, and let the jobs go on' },
          'dry-run': {
            type: 'boolean',
            describe: 'With --slurm: print the scripts and submit nothing',
          },
          cancel: {
            type: 'boolean',
            describe: "With --slurm: cancel this competition's jobs",

            conflicts: 'dry-run',
          },
        })
        .example('$0 run', 'Run competition.yaml, or go on with it')
        .example('$0 run cup/final.yaml --jobs 4', 'Use four cores')
        .example('$0 run --slurm --no-wait', 'Submit to a cluster and come back later'),
    async (options) => (await import('../actions/run.js')).run(options),
  );
}
