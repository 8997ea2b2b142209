import type { Argv } from 'yargs';
import { InputError, quote } from '../../../support/errors.js';
import { leaderboardOptions } from '../leaderboard-options.js';
import { competitionFile, textOption } from '../options.js';

const at = textOption('--at', "The standings had the time limit been so many of the reference machine's seconds");

const atOption = {
  ...at,
  coerce(value: string | string[]): number {
    const text = at.coerce(value);
    if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) > 0) return Number(text);
    throw new InputError(`--at must be a number of seconds above 0, such as 100 or 2.5, not ${quote(text)}.`);
  },
};

export function leaderboardCommand(cli: Argv): void {
  cli.command(
    'leaderboard [file]',
    'Show the standings',
    (command) =>
      command
        .positional('file', competitionFile)
        .options({ ...leaderboardOptions, at: atOption })
        .example('$0 leaderboard --at 100', 'Who was ahead after 100 seconds?')
        .example('$0 leaderboard --by-instance', 'Where each solver is strong')
        .example('$0 leaderboard --statistics --format latex', 'Tables for a paper'),
    async (options) => (await import('../actions/leaderboard.js')).leaderboard(options),
  );
}
