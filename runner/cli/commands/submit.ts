import type { Argv } from 'yargs';
import { competitionFile, formatOption, textOption } from '../options.js';

export function submitCommand(cli: Argv): void {
  cli.command(
    'submit <archive> [file]',
    "Take in a team's solutions for Round 1 or 3",
    (command) =>
      command
        .positional('archive', {
          type: 'string',
          demandOption: true,
          describe: "The team's solutions: .xml, .gz or .zip",
        })
        .positional('file', competitionFile)
        .options({
          team: { ...textOption('--team', 'Its name in the competition file'), demandOption: true },
          received: {
            ...textOption('--received', 'When it came in, in ISO 8601 with a time zone'),
            defaultDescription: 'now',
          },
          format: formatOption,
        })
        .example('$0 submit entry.xml --team team-a', 'Score and store an entry')
        .example('$0 submit entry.zip round1.yaml --team team-b --received 2026-03-01T09:30Z', 'One that came by mail'),
    async (options) => (await import('../actions/submit.js')).submit(options),
  );
}
