import type { Argv } from 'yargs';
import { textOption } from '../options.js';

export function initCommand(cli: Argv): void {
  cli.command(
    'init [dir]',
    'Write a competition, or a solver, that runs as it stands',
    (command) =>
      command
        .positional('dir', { type: 'string', default: '.', describe: 'Where to write it' })
        .options({
          solver: { type: 'boolean', describe: 'Write a starter solver instead' },
          language: {
            ...textOption('--language', "The starter solver's language"),
            choices: ['javascript', 'python', 'java', 'cpp'],
            defaultDescription: 'javascript',
          },
          problem: {
            type: 'boolean',
            describe: 'Write a competition on another problem, judged by its own validator',
            conflicts: ['solver', 'language'],
          },
        })
        .example('$0 init cup', 'A competition of the bundled solvers on the sample schools')
        .example('$0 init my-solver --solver', 'A solver to build on')
        .example('$0 init my-solver --solver --language cpp', 'One in C++, with its Makefile'),
    async (options) => (await import('../actions/init.js')).init(options),
  );
}
