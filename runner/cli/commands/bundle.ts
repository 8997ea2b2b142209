import type { Argv } from 'yargs';
import { competitionFile, textOption } from '../options.js';

export function bundleCommand(cli: Argv): void {
  cli.command(
    'bundle [file]',
    'Write one file with all that it takes to repeat the competition',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          out: { ...textOption('--out', 'The file to write, which ends in .tar.gz'), demandOption: true },
          'without-submissions': { type: 'boolean', describe: "Leave out the solvers' files" },
        })
        .example('$0 bundle --out cup.tar.gz', 'For a paper or an archive'),
    async (options) => (await import('../actions/bundle.js')).bundle(options),
  );
}
