import type { Argv } from 'yargs';
import { competitionFile, formatOption } from '../options.js';

export function historyCommand(cli: Argv): void {
  cli.command(
    'history [file]',
    'Show the public record: rejudges, withdrawals, disqualifications and late changes',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({ format: formatOption })
        .example('$0 history', 'What could have moved the standings, oldest first')
        .example('$0 history --format json', 'With every hash in full'),
    async (options) => (await import('../actions/history.js')).history(options),
  );
}
