import type { Argv } from 'yargs';
import { competitionFile, textOption } from '../options.js';

export function exportCommand(cli: Argv): void {
  cli.command(
    'export [file]',
    'Write every solution as one XHSTT archive that ranks the same',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          out: { ...textOption('--out', 'The archive to write; packed if it ends in .gz or .zip'), demandOption: true },
        })
        .example('$0 export --out cup.xml && $0 rank cup.xml', 'Publish the solutions, and check them'),
    async (options) => (await import('../actions/export.js')).exportResults(options),
  );
}
