import type { Argv } from 'yargs';
import { SOLVER_NAMES } from '../../../solvers/names.js';
import { choiceOption, textOption } from '../options.js';

function required(describe: string): { type: 'string'; demandOption: true; describe: string } {
  return { type: 'string', demandOption: true, describe };
}

export function solveCommand(cli: Argv): void {
  cli.command(
    'solve <input> <output> <seconds> <seed>',
    'Run a bundled solver on one instance',
    (command) =>
      command
        .positional('input', required('An XHSTT archive; its first instance is solved'))
        .positional('output', required('Where to write the solution'))
        .positional('seconds', required('CPU seconds, reading and writing included'))
        .positional('seed', required('A whole number, 0 or more'))
        .options({
          solver: choiceOption('--solver', 'Which solver', SOLVER_NAMES),
          rounds: textOption(
            '--rounds',
            "Repeat a run: stop at the rounds in its solution's Description, not by the clock",
          ),
        })
        .example('$0 solve school.xml out.xml 60 1', 'Search for a minute')
        .example('$0 solve school.xml out.xml 1 1 --solver greedy', 'Build a timetable in one pass')
        .example('$0 solve school.xml again.xml 60 1 --rounds 5120', 'Repeat the run that recorded rounds=5120'),
    async (options) => (await import('../actions/solve.js')).solve(options),
  );
}
