import type { Argv } from 'yargs';
import { choiceOption, competitionFile } from '../options.js';
import { selectionOptions } from '../run-options.js';

export function logsCommand(cli: Argv): void {
  cli.command(
    'logs [file]',
    "Show one run's logs or output",
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          ...selectionOptions,
          show: choiceOption(
            '--show',
            'What to show; output is the solution file, and validator what that printed about it',
            ['logs', 'stdout', 'stderr', 'output', 'validator'],
          ),
          replaced: { type: 'boolean', describe: 'Take the run that a rejudge replaced last' },
        })
        .example('$0 logs --solver team-a --instance SampleSmall --seed 7', 'Why did it fail?')
        .example('$0 logs --solver team-a --instance SampleSmall --seed 7 --show output > a.xml', 'Get its solution'),
    async (options) => (await import('../actions/logs.js')).logs(options),
  );
}
