/** The bundled solvers, the default first. Kept apart so that the command line can list them without loading them. */
export const SOLVER_NAMES = ['anneal', 'late-acceptance', 'greedy', 'random'] as const;

export type SolverName = (typeof SOLVER_NAMES)[number];
