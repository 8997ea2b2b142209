import type { Argv } from 'yargs';
import { archiveFiles, formatOption, listOption, textOption } from '../options.js';

export function evaluateCommand(cli: Argv): void {
  cli.command(
    'evaluate <archives..>',
    'Score every solution in XHSTT archives; exit 1 if one is invalid',
    (command) =>
      command
        .positional('archives', archiveFiles)
        .options({
          format: formatOption,
          group: listOption('Show only the solutions of this group; may be repeated'),
          instance: listOption('Show only the solutions to this instance; may be repeated'),
          last: { type: 'boolean', describe: 'Show only the solutions in the last file given' },
          'first-instance': {
            type: 'boolean',
            describe: "Score against the first copy of each instance, not a file's own",
          },
          constraints: { type: 'boolean', describe: 'Show the cost of each constraint' },
          violations: { type: 'boolean', describe: 'Describe each violation in words' },
          'check-reports': { type: 'boolean', describe: "Flag each solution's own Report that is stale, and exit 1" },
          strict: { type: 'boolean', describe: 'Exit 1 if HSEval would not accept the form of a file' },
          out: textOption('--out', 'Write everything back as one archive, with fresh reports'),
        })
        .example('$0 evaluate school.xml solution.xml', 'Score a solution kept apart from its instance')
        .example('$0 evaluate archive.zip --violations', 'Say what each cost is for')
        .example('$0 evaluate school.xml mine.xml --last --violations', 'The same for your own solution only')
        .example('$0 evaluate old.xml --out fresh.xml', 'Rewrite the reports'),
    async (options) => (await import('../actions/evaluate.js')).evaluate(options),
  );
}
