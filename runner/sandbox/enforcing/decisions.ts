/** Pure decisions about a run: which limit it has passed, when to look again, and how it ended. */
import { constants } from 'node:os';
import type { Measurement } from '../../../results/record.js';
import { formatBytes } from '../../../support/sizes.js';
import type { Observation } from '../measuring/meter.js';
import type { RunLimits } from '../sandbox.js';

export type Ending = Pick<Measurement, 'outcome' | 'ending' | 'exitCode' | 'signal'>;

/** Time that the host withheld is given back, up to the limit once more, unless the budget is elapsed time. */
function wallSecondsLeft(seen: Observation, limits: RunLimits): number {
  const withheld = limits.clock === 'wall' ? 0 : starvation(seen, limits).starvedSeconds;
  return limits.wallSeconds + Math.min(limits.wallSeconds, withheld) - seen.wallSeconds;
}

function over(outcome: Ending['outcome'], limit: string): Ending {
  return { outcome, ending: `passed the ${limit}`, exitCode: null, signal: null };
}

/** Any limit but those on time. */
export function passedRoom(seen: Observation, limits: RunLimits): Ending | undefined {
  if (seen.outputBytes > limits.outputBytes)
    return over('output-limit', `output limit of ${formatBytes(limits.outputBytes)}`);
  if (seen.scratchBytes > limits.scratchBytes)
    return over('output-limit', `scratch limit of ${formatBytes(limits.scratchBytes)}`);
  if (seen.outOfMemory || seen.memoryBytes > limits.memoryBytes)
    return over('memory', `memory limit of ${formatBytes(limits.memoryBytes)}`);
  if (seen.tasks > limits.tasks) return over('crash', `limit of ${limits.tasks} processes and threads`);
  return undefined;
}

function passedTime(seen: Observation, limits: RunLimits): Ending | undefined {
  const [cpu, wall] = limits.clock === 'wall' ? ['', ', grace included'] : [', grace included', ''];
  if (seen.cpuSeconds >= limits.cpuSeconds) return over('timeout', `CPU limit of ${limits.cpuSeconds} s${cpu}`);
  if (wallSecondsLeft(seen, limits) <= 0) return over('timeout', `wall-clock limit of ${limits.wallSeconds} s${wall}`);
  return undefined;
}

export function passedLimit(seen: Observation, limits: RunLimits): Ending | undefined {
  return passedRoom(seen, limits) ?? passedTime(seen, limits);
}

export function endingOfExit(code: number): Ending {
  if (code === 0) return { outcome: 'finished', ending: 'exit code 0', exitCode: 0, signal: null };
  const signal = Object.entries(constants.signals).find(([, number]) => number === code - 128)?.[0];
  return {
    outcome: 'crash',
    ending: signal ? `signal ${signal} (exit code ${code})` : `exit code ${code}`,
    exitCode: code,
    signal: signal ?? null,
  };
}

/** The exit codes by which shells and loaders say that a program or a library was not there to run. */
export function couldNotStart({ exitCode }: Ending): boolean {
  return exitCode === 126 || exitCode === 127;
}

/** The signals by which people and systems stop a process. */
export function mayBeEndedFromOutside({ signal }: Ending): boolean {
  return /^SIG(TERM|KILL|HUP|INT)$/.test(signal ?? '');
}

/** A file that the kernel cannot run is handed to the shell, which ends at once with 2, for a syntax error. */
export function mayNotHaveStarted(measurement: Measurement): boolean {
  return couldNotStart(measurement) || (measurement.exitCode === 2 && measurement.cpuSeconds < 0.1);
}

const LOOK_SECONDS = { soonest: 0.005, early: 0.02, nearMemoryLimit: 0.2, latest: 0.5 };
/** About how fast one core fills fresh pages. */
export const FILL_BYTES_PER_SECOND = 2e9;

/** Often at first, when a run may be short, and whenever a limit is near; otherwise seldom, so that watching is cheap. */
export function secondsToNextLook(seen: Observation | undefined, limits: RunLimits): number {
  if (!seen) return LOOK_SECONDS.early;
  const { cores = 1 } = limits;
  const toMemoryLimit = (limits.memoryBytes - seen.memoryBytes) / FILL_BYTES_PER_SECOND / cores;
  const seconds = Math.min(
    LOOK_SECONDS.latest,
    Math.max(LOOK_SECONDS.early, seen.wallSeconds / 4),
    Math.max(seen.wallSeconds < 2 ? 0 : LOOK_SECONDS.nearMemoryLimit, toMemoryLimit),
    (limits.cpuSeconds - seen.cpuSeconds) / cores,
    wallSecondsLeft(seen, limits),
  );
  return Math.max(LOOK_SECONDS.soonest, seconds);
}

export const STARVED = { share: 0.05, leastSeconds: 0.5 };

/**
 * A solver's own threads make one another wait, but leave the core busy; a solver that sleeps leaves the core unused,
 * but does not wait. Time that is both unused and waited for was taken by the host. A solver can do both by turns, and
 * on several cores at once, so there, and where a second try depends on it, other work must have been seen too.
 */
export function starvation(
  seen: Observation,
  { cores = 1, clock }: Pick<RunLimits, 'cores' | 'clock'> = {},
): Pick<Measurement, 'starved' | 'starvedSeconds'> {
  const { cpuSeconds, wallSeconds } = seen;
  const waited = cores > 1 || clock === 'wall' ? seen.displacedSeconds : seen.waitedSeconds;
  const lost = Math.max(0, Math.min(waited, cores * wallSeconds - cpuSeconds));
  // As elapsed time, by the number of cores that it wanted on average.
  const starvedSeconds = lost && lost / Math.max(1, (cpuSeconds + lost) / wallSeconds);
  return { starvedSeconds, starved: starvedSeconds > Math.max(STARVED.leastSeconds, STARVED.share * seen.wallSeconds) };
}
