import type { Argv } from 'yargs';
import { formatOption, listOption, optionalChoice, textOption, wholeNumberOption } from '../options.js';

export function checkCommand(cli: Argv): void {
  cli.command(
    'check [path] [command..]',
    'Try a submission as the organizers will; exit 1 if it would lose a run',
    (command) =>
      command
        .positional('path', {
          type: 'string',
          default: '.',
          describe:
            "The solver's folder, zip or tarball, with a solver.yaml or a command after --; or a competition file",
        })
        .positional('command', {
          type: 'string',
          array: true,
          describe: 'How to start it; put -- first if it has flags',
        })
        .options({
          solver: textOption('--solver', 'With a competition file: only this solver'),
          competition: textOption('--competition', "Try one's own solver with this competition file's rules"),
          mount: listOption('A path that the solver may read; may be repeated'),
          instances: {
            ...listOption('Files or folders of instances to try'),
            array: true,
            alias: 'instance',
            defaultDescription: "the competition's three smallest, or the samples",
          },
          'time-limit': {
            ...wholeNumberOption('--time-limit', "Seconds for each run: CPU time, or on the competition's clock"),
            defaultDescription: "the competition's, or 3",
          },
          'memory-limit': {
            ...textOption('--memory-limit', 'Such as 1GiB'),
            defaultDescription: "the competition's, or 4GiB",
          },
          sandbox: optionalChoice('--sandbox', 'none: run it unconfined, as on macOS and Windows', [
            'bubblewrap',
            'none',
          ]),
          format: formatOption,
        })
        .example('$0 check my-solver', 'A folder with a solver.yaml')
        .example('$0 check my-solver -- java -jar solver.jar', 'Any folder and command')
        .example('$0 check team.zip --competition competition.yaml', "An archive, with the organizers' limits")
        .example('$0 check competition.yaml --solver team-a', 'As an organizer, before the real run'),
    async (options) => (await import('../actions/check.js')).check(options),
  );
}
