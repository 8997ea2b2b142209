import type { Argv } from 'yargs';
import { competitionFile, formatOption, textOption } from '../options.js';
import { jobOptions, selectionOptions } from '../run-options.js';

export function rejudgeCommand(cli: Argv): void {
  cli.command(
    'rejudge [file]',
    'Repeat or rescore chosen runs, and show how the standings would move',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          ...selectionOptions,
          changed: {
            type: 'boolean',
            describe: 'Only runs whose submission, instance, limits or validator have changed',
          },
          starved: { type: 'boolean', describe: 'Only runs that the host starved of CPU' },
          all: { type: 'boolean', describe: 'Every run' },
          rescore: { type: 'boolean', describe: 'Score the stored outputs again, and run nothing' },
          apply: { type: 'boolean', describe: 'Let the new results count; the old ones are kept' },
          discard: {
            type: 'boolean',
            describe: 'Set aside new results that were not applied',
            conflicts: ['apply', 'rescore', 'defer'],
          },
          defer: {
            type: 'boolean',
            describe: 'Only make the runs pending again, for "itc run --slurm"',
            conflicts: ['apply', 'rescore'],
          },
          reason: textOption('--reason', 'Why, for the public record; with --apply, --defer or --discard'),
          ...jobOptions,
          recalibrate: {
            type: 'boolean',
            describe: 'Measure this machine again before repeating runs',
            conflicts: ['rescore', 'discard', 'defer'],
          },
          format: formatOption,
        })
        .example('$0 rejudge --changed', 'Repeat what is out of date, and look first')
        .example('$0 rejudge --apply --reason "Wrong file"', 'Apply what was shown, without running it again')
        .example('$0 rejudge --instance SampleSmall --rescore --apply', 'After correcting a weight'),
    async (options) => (await import('../actions/rejudge.js')).rejudge(options),
  );
}
