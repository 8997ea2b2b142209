/** The limits of a competition, and what they come to on one host. */
import { existsSync } from 'node:fs';
import { budgetSeconds, type Calibration } from '../../benchmark/calibration.js';
import { versionOf, type Version } from '../../results/version.js';
import { quote } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import { MAKE_REFERENCE, readReference } from '../reference.js';
import type { RunLimits } from '../sandbox/sandbox.js';
import type { Competition } from './competition.js';
import type { Settings } from './settings.js';

export interface Limits extends Pick<
  Settings,
  | 'timeLimit'
  | 'grace'
  | 'wallLimit'
  | 'memoryLimit'
  | 'outputLimit'
  | 'logLimit'
  | 'taskLimit'
  | 'cores'
  | 'clock'
  | 'killAfter'
> {
  readonly scratchLimit: number;
  /** The benchmark workload's CPU seconds on the reference machine. */
  readonly reference: number | undefined;
  /** How many of its cores were measured at once. */
  readonly referenceCores?: number | undefined;
}

/** What held before these could be set. Such a value is no fact of the limits, so that stored hashes stay as they are. */
export const USUAL_LIMITS = { cores: 1, clock: 'cpu', killAfter: 1 } as const;

function referenceOf(competition: Competition): Calibration | undefined {
  const { reference } = competition.settings;
  if (reference === undefined) return undefined;
  const file = competition.locate(reference);
  if (!existsSync(file))
    throw competition.fault(['reference'], `There is no file ${quote(reference)}. ${MAKE_REFERENCE}`);
  return readReference(file);
}

export function limitsOf(settings: Settings, reference?: Calibration): Limits {
  const { timeLimit, grace, wallLimit, memoryLimit, outputLimit, logLimit, taskLimit, cores, clock, killAfter } =
    settings;
  // Scratch files are held in memory and count towards its limit, so by default they may take only half of it.
  const scratchLimit = settings.scratchLimit ?? Math.min(2 ** 30, Math.floor(memoryLimit / 2));
  return {
    ...{ timeLimit, grace, wallLimit, memoryLimit, outputLimit, scratchLimit, logLimit, taskLimit },
    ...{ cores, clock, killAfter, reference: reference?.cpuSeconds },
    referenceCores: reference && (reference.loadedCores ?? 1),
  };
}

export function readLimits(competition: Competition): Limits {
  return limitsOf(competition.settings, referenceOf(competition));
}

/** The log limit cannot change a result, so it is no part of the version. */
export function limitsVersion(limits: Limits): Version {
  const keys = [
    'timeLimit',
    'grace',
    'wallLimit',
    'memoryLimit',
    'outputLimit',
    'scratchLimit',
    'taskLimit',
    'reference',
  ] as const;
  const unusual = (['cores', 'clock', 'killAfter'] as const).filter(
    (key) => (limits[key] ?? USUAL_LIMITS[key]) !== USUAL_LIMITS[key],
  );
  return versionOf(Object.fromEntries([...keys, ...unusual].map((key) => [key, String(limits[key] ?? 'unset')])));
}

/** The whole seconds that a solver is given on a host where the benchmark takes `hostSeconds`. */
export function budgetOn({ timeLimit, reference }: Limits, hostSeconds: number | undefined): number {
  return reference === undefined || hostSeconds === undefined
    ? budgetSeconds(timeLimit, 1, 1)
    : budgetSeconds(timeLimit, reference, hostSeconds);
}

/** What `runLimits` does otherwise than the file says. */
function wallLimitWarnings(limits: Limits): string[] {
  const { wallLimit, timeLimit, clock } = limits;
  if (wallLimit !== undefined && clock === 'wall')
    return ['"wallLimit" has no effect with "clock: wall": a run is stopped at its budget plus "grace". Remove it.'];
  const budget = budgetOn(limits, undefined);
  const { wallSeconds } = runLimits(limits, budget);
  if (wallLimit === undefined || wallSeconds <= (wallLimit * budget) / timeLimit + 0.001) return [];
  return [
    `"wallLimit" is raised from ${wallLimit} to ${wallSeconds} s: it is never less than the budget, the grace and one second more.`,
  ];
}

function referenceWarnings({ cores, referenceCores = cores }: Limits): string[] {
  if (referenceCores === cores) return [];
  return [
    `The reference was measured on ${count(referenceCores, 'core')}, and each run has ${cores}. Busy cores slow one another, ` +
      `so measure it with "itc benchmark --cores ${cores} --save FILE".`,
  ];
}

export const limitWarnings = (limits: Limits): string[] => [...wallLimitWarnings(limits), ...referenceWarnings(limits)];

/** The clock that the budget is not on only backs up the other. */
function timeLimits(limits: Limits, budget: number, sharing: number): Pick<RunLimits, 'cpuSeconds' | 'wallSeconds'> {
  const { clock, cores, killAfter, wallLimit, timeLimit } = limits;
  const seconds = budget + (limits.grace ?? Math.max(1, budget / 100));
  // Only a solver that has left its cores can use this much CPU time.
  if (clock === 'wall') return { wallSeconds: seconds, cpuSeconds: cores * (seconds + killAfter + 1) };
  const alone = wallLimit === undefined ? seconds * 1.5 + 3 : Math.max(seconds + 1, (wallLimit * budget) / timeLimit);
  return { cpuSeconds: seconds, wallSeconds: alone * sharing };
}

/** `sharing` is how many runs use one core. */
export function runLimits(limits: Limits, budget: number, sharing = 1): RunLimits {
  const { cpuSeconds, wallSeconds } = timeLimits(limits, budget, sharing);
  return {
    cpuSeconds: Number(cpuSeconds.toFixed(3)),
    wallSeconds: Number(wallSeconds.toFixed(3)),
    clock: limits.clock,
    cores: limits.cores,
    killAfterSeconds: limits.killAfter,
    memoryBytes: limits.memoryLimit,
    tasks: limits.taskLimit,
    outputBytes: limits.outputLimit,
    scratchBytes: limits.scratchLimit,
    logBytes: limits.logLimit,
  };
}
