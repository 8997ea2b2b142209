import type { Argv } from 'yargs';
import { competitionFile, formatOption } from '../options.js';
import { selectionOptions } from '../run-options.js';

export function resultsCommand(cli: Argv): void {
  cli.command(
    'results [file]',
    'List every finished run, or every solution handed in',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          format: formatOption,
          ...selectionOptions,
          saves: { type: 'boolean', describe: 'List every save that was kept instead, with its time' },
          replaced: { type: 'boolean', describe: 'List the runs that a rejudge replaced instead' },
        })
        .example('$0 results --format csv > runs.csv', 'For a spreadsheet')
        .example('$0 results --solver team-a', "One solver's runs"),
    async (options) => (await import('../actions/results.js')).results(options),
  );
}
