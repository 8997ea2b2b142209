import type { Argv } from 'yargs';
import { leaderboardOptions } from '../leaderboard-options.js';
import { archiveFiles } from '../options.js';

export function rankCommand(cli: Argv): void {
  cli.command(
    'rank <archives..>',
    'Rank the solution groups of XHSTT archives, as ITC2011 did',
    (command) =>
      command
        .positional('archives', archiveFiles)
        .options(leaderboardOptions)
        .example('$0 rank archive.xml.gz', 'Check a published leaderboard')
        .example('$0 rank schools.zip team-*.xml --by-instance', 'Rank solutions kept apart from their instances')
        .example('$0 rank archive.xml --statistics --format latex', 'Tables for a paper'),
    async (options) => (await import('../actions/rank.js')).rank(options),
  );
}
