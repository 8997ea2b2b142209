import type { Argv } from 'yargs';

export function initCommand(cli: Argv): void {
  cli.command(
    'init [dir]',
    'Write a competition, or a solver, that runs as it stands',
    (command) =>
      command
        .positional('dir', { type: 'string', default: '.', describe: 'Where to write it' })
        .options({ solver: { type: 'boolean', describe: 'Write a starter solver in JavaScript instead' } })
        .example('$0 init cup', 'A competition of the bundled solvers on the sample schools')
        .example('$0 init my-solver --solver', 'A solver to build on'),
    async (options) => (await import('../actions/init.js')).init(options),
  );
}
