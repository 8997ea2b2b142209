import type { Screen } from '../../results/grid.js';

/** Output that is piped to a pager is still read in the terminal that standard error goes to. COLUMNS overrides both. */
export function screenOfStdout(): Screen {
  const { stdout, stderr, env } = process;
  const width = [parseInt(env.COLUMNS ?? ''), stdout.columns, stderr.columns].find((columns) => columns > 0);
  return { width, bold: stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb' };
}
