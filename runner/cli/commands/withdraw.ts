import type { Argv } from 'yargs';
import { competitionFile, textOption, wholeNumberOption } from '../options.js';

export function withdrawCommand(cli: Argv): void {
  cli.command(
    'withdraw [file]',
    'Stop counting an entry that was submitted by mistake; it stays stored',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({
          submission: { ...wholeNumberOption('--submission', 'Its number in "itc results"'), demandOption: true },
          reason: textOption('--reason', 'Why, for the public record'),
        })
        .example('$0 withdraw --submission 4', 'After giving the wrong --team'),
    async (options) => (await import('../actions/withdraw.js')).withdraw(options),
  );
}
