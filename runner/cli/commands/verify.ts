import type { Argv } from 'yargs';
import { formatOption, textOption } from '../options.js';

export function verifyCommand(cli: Argv): void {
  cli.command(
    'verify <site>',
    'Recompute a published report; exit 1 on any difference',
    (command) =>
      command
        .positional('site', { type: 'string', demandOption: true, describe: 'The folder of a report, or its address' })
        .options({
          seal: textOption('--seal', 'Your own copy of a seal that was published beforehand'),
          validator: textOption(
            '--validator',
            "For a problem other than XHSTT: a competition file, or the validator's folder or archive",
          ),
          format: formatOption,
        })
        .example('$0 verify site --seal seal.json', 'Check a result against its seal')
        .example('$0 verify https://example.org/cup/', 'Straight from its web server')
        .example('$0 verify site --validator checker -- ./check', 'Judge with a validator that you trust'),
    async (options) => (await import('../actions/verify.js')).verify(options),
  );
}
