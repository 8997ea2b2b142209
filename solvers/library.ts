/**
 * The entry point `itc-harness/solver`: the bundled solvers, and all that they are written with. Importing it prints
 * nothing, hears no signal and loads no native module. Instances, solutions and costs are those of `itc-harness`.
 */

// The bundled solvers, and the two ways to run any solver.
export { anneal } from './anneal/solver.js';
export { greedy } from './greedy/solver.js';
export { lateAcceptance } from './late-acceptance/solver.js';
export { random } from './random/solver.js';
export { runAsProgram } from './program/program.js';
export { runInProcess, type RunOptions, type RunResult } from './program/run-in-process.js';
export { finishedSearch, type Search, type Solver, type SolverInput } from './program/solver-interface.js';

// A local search on the bundled moves starts from a SearchState. The functions are stages that it may borrow.
export { SearchState, type Rounds } from './search-methods/state.js';
export { reachFeasibility } from './search-methods/feasibility.js';
export { metropolis } from './search-methods/metropolis.js';
export { pack } from './search-methods/packed-school.js';
export type { HardPrices } from './search-methods/hard-prices.js';

// The parts of `anneal`, for another schedule.
export { Annealer } from './anneal/annealer.js';
export type { Memory } from './anneal/soft-prices.js';
export { STYLES, type Style } from './anneal/styles.js';
export { decisiveRange, fullRange, type Temperatures } from './anneal/temperatures.js';

// What a SearchState is made of, for a construction or moves of one's own.
export { buildProblem } from './engine/formulation/build-problem.js';
export type { OpenSlot, Problem, Unit } from './engine/formulation/search-problem.js';
export { Timetable } from './engine/priced-timetable.js';
export { HARD_RATE, type Gauges } from './engine/pricing/gauges.js';
export type { Blame, GaugeSpec } from './engine/pricing/gauge-plan.js';
export { load } from './engine/load.js';
export { Snapshot } from './engine/timetable-snapshot.js';
export { construct } from './search-methods/construct.js';
export { Moves } from './moves/moves.js';
export type { Trial } from './moves/move-trial.js';
export type { Reshaping } from './moves/reshaping.js';
export { Random } from './random-numbers.js';
