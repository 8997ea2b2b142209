/** The times at which thinning keeps the save in force, so that all solvers can be compared there. */

const DECADES = 3;
const EVEN_STEPS = 20;

/** Ascending, up to the limit itself. For 1000 s: 1, 2, ... 10, 20, ... 100, 150, 200, ... 1000. */
export function checkpoints(timeLimit: number): number[] {
  const top = Math.ceil(Math.log10(timeLimit));
  const round = Array.from({ length: 9 * DECADES }, (_, at) => (1 + (at % 9)) * 10 ** (top - 1 - Math.floor(at / 9)));
  const even = Array.from({ length: EVEN_STEPS - 1 }, (_, at) => (timeLimit * (at + 1)) / EVEN_STEPS);
  const times = new Set([...round, ...even].map((seconds) => Number(seconds.toPrecision(12))));
  return [...[...times].filter((seconds) => seconds < timeLimit).sort((a, b) => a - b), timeLimit];
}

interface Allowance {
  readonly budgetSeconds: number;
  readonly host: { readonly calibration: { readonly cpuSeconds: number; readonly referenceSeconds: number } | null };
}

/** What `seconds` of the reference machine come to on a run's host. The whole time limit is the run's whole budget. */
export function secondsOnHost(seconds: number, timeLimit: number, { budgetSeconds, host }: Allowance): number {
  if (seconds >= timeLimit) return budgetSeconds;
  const slowness = host.calibration ? host.calibration.cpuSeconds / host.calibration.referenceSeconds : 1;
  return Math.min(budgetSeconds, seconds * slowness);
}

/** The save in force at each of `times`. Both lists are in order. */
export function savesAt<Save extends { readonly cpuSeconds: number }>(
  saves: readonly Save[],
  times: readonly number[],
): (Save | undefined)[] {
  let made = 0;
  return times.map((seconds) => {
    while (made < saves.length && saves[made]!.cpuSeconds <= seconds) made++;
    return made > 0 ? saves[made - 1] : undefined;
  });
}
