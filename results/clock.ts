/** The clock that a run's budget and saves are on. */
import type { Clock, Enforcement, Measurement } from './record.js';

interface Timed {
  readonly enforcement: Pick<Enforcement, 'clock'>;
}

export const clockOf = ({ enforcement }: Timed): Clock => enforcement.clock ?? 'cpu';

export function secondsOn(clock: Clock | undefined, used: Pick<Measurement, 'cpuSeconds' | 'wallSeconds'>): number {
  return clock === 'wall' ? used.wallSeconds : used.cpuSeconds;
}

/** How long the run took, to compare with its budget and with the times of its saves. */
export const secondsUsed = (run: Timed & Measurement): number => secondsOn(run.enforcement.clock, run);

/** What goes before "s", "seconds" or "time". */
export const clockWord = (clock: Clock | undefined): string => (clock === 'wall' ? 'wall-clock' : 'CPU');

/** The same for several runs, which may mix the clocks. */
export function clockWordOf(runs: readonly Timed[]): string {
  return [...new Set(runs.map(clockOf))].sort().map(clockWord).join(' or ') || clockWord('cpu');
}
