import type { Argv } from 'yargs';
import { formatOption, textOption } from '../options.js';

export function submitCommand(cli: Argv): void {
  cli.command(
    'submit <paths..>',
    "Take in a team's solutions for Round 1 or 3",
    (command) =>
      command
        .positional('paths', {
          type: 'string',
          array: true,
          demandOption: true,
          describe: "The team's files, folders, zips or tarballs. The competition file may stand first or last",
        })
        .options({
          team: { ...textOption('--team', 'Its name in the competition file'), demandOption: true },
          received: {
            ...textOption('--received', 'When it came in, in ISO 8601 with a time zone'),
            defaultDescription: 'now',
          },
          file: {
            ...textOption('--file', 'The competition file, or its folder'),
            defaultDescription: 'competition.yaml',
          },
          format: formatOption,
        })
        .example('$0 submit entry.xml --team team-a', 'Score and store an entry')
        .example('$0 submit inbox/team-a more.tar.gz --team team-a', 'One entry of many files')
        .example('$0 submit entry.zip round1.yaml --team team-b --received 2026-03-01T09:30Z', 'One that came by mail'),
    async (options) => (await import('../actions/submit.js')).submit(options),
  );
}
