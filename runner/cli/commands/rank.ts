import type { Argv } from 'yargs';
import { leaderboardOptions, rankingOptions } from '../leaderboard-options.js';
import { archiveFiles } from '../options.js';

export function rankCommand(cli: Argv): void {
  cli.command(
    'rank <archives..>',
    'Rank the solution groups of XHSTT archives, or a table of results in CSV',
    (command) =>
      command
        .positional('archives', { ...archiveFiles, describe: `${archiveFiles.describe}; or results: .csv` })
        .options({ ...leaderboardOptions, ...rankingOptions })
        .example('$0 rank archive.xml.gz', 'Check a published leaderboard')
        .example('$0 rank schools.zip team-*.xml --by-instance', 'Rank solutions kept apart from their instances')
        .example('$0 rank archive.xml --costs --statistics --format latex', 'Tables for a paper')
        .example(
          '$0 rank results.csv --ranking pooled',
          'Results gathered elsewhere, with the columns solver, instance and objective',
        )
        .example('$0 rank table.csv --wide --ranking points.yaml', 'A column for each solver, and a rule of your own'),
    async (options) => (await import('../actions/rank.js')).rank(options),
  );
}
