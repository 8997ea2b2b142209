import type { Argv } from 'yargs';
import { competitionFile, textOption } from '../options.js';

export function sealCommand(cli: Argv): void {
  cli.command(
    'seal [file]',
    'Commit to the instances, seeds, limits and rules, without revealing them',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          out: { ...textOption('--out', 'The file to write, and to publish'), demandOption: true },
          'without-submissions': { type: 'boolean', describe: 'Leave out the solvers that the file lists so far' },
          replace: textOption('--replace', 'Seal again although the last seal is broken, with this reason on record'),
        })
        .example('$0 seal --out seal.json', 'Before any submission has arrived')
        .example('$0 seal --out seal-2.json', 'Once they have: this adds them'),
    async (options) => (await import('../actions/seal.js')).seal(options),
  );
}
