import type { Argv } from 'yargs';
import { rankingOptions } from '../leaderboard-options.js';
import { competitionFile, textOption } from '../options.js';

export function reportCommand(cli: Argv): void {
  cli.command(
    'report [files..]',
    'Write the results as a static site that works from disk',
    (command) =>
      command
        .positional('files', {
          type: 'string',
          array: true,
          default: [competitionFile.default],
          defaultDescription: competitionFile.default,
          describe: 'Competition files or their folders, one for each round; or XHSTT archives; or results in CSV',
        })
        .options({
          out: {
            ...textOption('--out', 'The folder to write; an earlier report in it is replaced'),
            demandOption: true,
          },
          title: textOption('--title', "The site's name, in place of the competition's"),
          logs: { type: 'boolean', describe: 'Publish what the solvers printed, too' },
          reveal: { type: 'boolean', describe: 'Publish everything, even if the competition is open; goes on record' },
          withhold: { type: 'boolean', describe: 'Publish no solution, seed or secret instance, even if it is over' },
          ...rankingOptions,
        })
        .example('$0 report --out site', 'Report on ./competition.yaml; then open site/index.html')
        .example('$0 report cup --out site --logs', "Include the solvers' logs")
        .example('$0 report --reveal --out site', 'End the secrecy of a competition with sets')
        .example('$0 report archive.xml.gz --out site', 'Report on the solution groups of an archive')
        .example('$0 report results.csv --ranking pooled --out site', 'Report on results gathered elsewhere')
        .example('$0 report round1 round2 --title "The cup" --out site', 'One site for several rounds'),
    async (options) => (await import('../actions/report.js')).report(options),
  );
}
