import { anneal } from '../../../solvers/anneal/solver.js';
import { greedy } from '../../../solvers/greedy/solver.js';
import { lateAcceptance } from '../../../solvers/late-acceptance/solver.js';
import type { SolverName } from '../../../solvers/names.js';
import { parseCall, type CallOptions } from '../../../solvers/program/arguments.js';
import { runUntilSignalled } from '../../../solvers/program/program.js';
import type { Solver } from '../../../solvers/program/solver-interface.js';
import { random } from '../../../solvers/random/solver.js';
import { formatCost } from '../../../support/cost.js';
import { printableLines } from '../../../support/printable.js';
import { scoreSolution } from '../../../xhstt/score/score.js';
import { print, tell } from '../terminal.js';

const SOLVERS: Readonly<Record<SolverName, Solver>> = { anneal, 'late-acceptance': lateAcceptance, greedy, random };

interface Options extends CallOptions {
  readonly input: string;
  readonly output: string;
  readonly seconds: string;
  readonly seed: string;
  readonly solver: SolverName;
  readonly rounds?: string;
}

export async function solve({ input, output, seconds, seed, solver, rounds, from, target }: Options): Promise<void> {
  const call = parseCall([input, output, seconds, seed, ...(rounds === undefined ? [] : [rounds])], { from, target });
  const result = await runUntilSignalled(SOLVERS[solver], call);
  const cost = formatCost(scoreSolution(result.solution));
  print(`${printableLines(result.solution.instance.id)}: cost ${cost} (infeasibility/objective)\n`);
  tell(`${solver} wrote ${output} after ${result.cpuSeconds.toFixed(1)} CPU seconds, at round ${result.rounds}.`);
}
