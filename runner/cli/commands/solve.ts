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
          from: textOption('--from', 'Start from the best solution in this file, and never write a worse one'),
          target: textOption('--target', 'Stop at this cost or better, as infeasibility/objective'),
          rounds: textOption('--rounds', `Repeat a run: give what follows "rounds=" in its solution's Description`),
        })
        .example('$0 solve school.xml out.xml 60 1', 'Search for a minute')
        .example('$0 solve school.xml out.xml 1 1 --solver greedy', 'Build a timetable in one pass')
        .example('$0 solve school.xml out.xml 600 1 --from known.xml --target 0/27', 'Improve a known timetable')
        .example(
          '$0 solve school.xml out.xml 60 1 --rounds 5120',
          'Do a fixed amount of work, whatever the clock says',
        ),
    async (options) => (await import('../actions/solve.js')).solve(options),
  );
}
