import type { Argv } from 'yargs';
import { competitionFile, formatOption } from '../options.js';

export function statusCommand(cli: Argv): void {
  cli.command(
    'status [file]',
    'Show how far a competition has got',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({ format: formatOption })
        .example('$0 status', 'Also works during a run'),
    async (options) => (await import('../actions/status.js')).status(options),
  );
}
