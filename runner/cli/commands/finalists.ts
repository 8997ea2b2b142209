import type { Argv } from 'yargs';
import { choiceOption, competitionFile, formatOption, textOption, wholeNumberOption } from '../options.js';

export function finalistsCommand(cli: Argv): void {
  cli.command(
    'finalists [file]',
    'Pick the best solvers of a qualifying competition',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          count: { ...wholeNumberOption('--count', 'How many qualify'), alias: 'n', default: '5' },
          ties: choiceOption('--ties', 'What becomes of solvers tied at the cut', ['include', 'exclude']),
          out: textOption('--out', "The final's competition file: a new one, or one to merge the finalists into"),
          format: formatOption,
        })
        .example('$0 finalists qualifying.yaml', 'Who would qualify?')
        .example('$0 finalists qualifying.yaml --count 4 --out final.yaml', "Write the final's solver list"),
    async (options) => (await import('../actions/finalists.js')).finalists(options),
  );
}
