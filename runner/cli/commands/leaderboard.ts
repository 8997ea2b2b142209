import type { Argv } from 'yargs';
import { leaderboardOptions } from '../leaderboard-options.js';
import { competitionFile } from '../options.js';

export function leaderboardCommand(cli: Argv): void {
  cli.command(
    'leaderboard [file]',
    'Show the standings',
    (command) =>
      command
        .positional('file', competitionFile)
        .options(leaderboardOptions)
        .example('$0 leaderboard --by-instance', 'Where each solver is strong')
        .example('$0 leaderboard --statistics --format latex', 'Tables for a paper'),
    async (options) => (await import('../actions/leaderboard.js')).leaderboard(options),
  );
}
