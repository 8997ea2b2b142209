import type { Argv } from 'yargs';
import { competitionFile, formatOption, textOption } from '../options.js';

export function historyCommand(cli: Argv): void {
  cli.command(
    'history [file]',
    'Show the public record: rejudges, withdrawals, disqualifications and late changes',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          note: textOption('--note', 'Add these words to the record, for good'),
          solver: textOption('--solver', 'The solver or team that the note concerns'),
          format: formatOption,
        })
        .example('$0 history', 'What could have moved the standings, oldest first')
        .example('$0 history --note "A protest was rejected"', 'Put a decision on record')
        .example('$0 history --format json', 'With every hash in full'),
    async (options) => (await import('../actions/history.js')).history(options),
  );
}
