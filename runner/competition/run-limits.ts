/** The limits of a competition, and what they come to on one host. */
import { existsSync } from 'node:fs';
import { budgetSeconds } from '../../benchmark/calibration.js';
import { versionOf, type Version } from '../../results/version.js';
import { quote } from '../../support/errors.js';
import { MAKE_REFERENCE, readReference } from '../reference.js';
import type { RunLimits } from '../sandbox/sandbox.js';
import type { Competition } from './competition.js';
import type { Settings } from './settings.js';

export interface Limits extends Pick<
  Settings,
  'timeLimit' | 'grace' | 'wallLimit' | 'memoryLimit' | 'outputLimit' | 'logLimit' | 'taskLimit'
> {
  readonly scratchLimit: number;
  /** The benchmark workload's CPU seconds on the reference machine. */
  readonly reference: number | undefined;
}

function referenceSeconds(competition: Competition): number | undefined {
  const { reference } = competition.settings;
  if (reference === undefined) return undefined;
  const file = competition.locate(reference);
  if (!existsSync(file))
    throw competition.fault(['reference'], `There is no file ${quote(reference)}. ${MAKE_REFERENCE}`);
  return readReference(file).cpuSeconds;
}

export function limitsOf(settings: Settings, reference?: number): Limits {
  const { timeLimit, grace, wallLimit, memoryLimit, outputLimit, logLimit, taskLimit } = settings;
  // Scratch files are held in memory and count towards its limit, so by default they may take only half of it.
  const scratchLimit = settings.scratchLimit ?? Math.min(2 ** 30, Math.floor(memoryLimit / 2));
  return { timeLimit, grace, wallLimit, memoryLimit, outputLimit, scratchLimit, logLimit, taskLimit, reference };
}

export function readLimits(competition: Competition): Limits {
  return limitsOf(competition.settings, referenceSeconds(competition));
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
  return versionOf(Object.fromEntries(keys.map((key) => [key, String(limits[key] ?? 'unset')])));
}

/** The whole seconds that a solver is given on a host where the benchmark takes `hostSeconds`. */
export function budgetOn({ timeLimit, reference }: Limits, hostSeconds: number | undefined): number {
  return reference === undefined || hostSeconds === undefined
    ? budgetSeconds(timeLimit, 1, 1)
    : budgetSeconds(timeLimit, reference, hostSeconds);
}

/** What `runLimits` does otherwise than the file says. */
export function limitWarnings(limits: Limits): string[] {
  const { wallLimit, timeLimit } = limits;
  const budget = budgetOn(limits, undefined);
  const { wallSeconds } = runLimits(limits, budget);
  if (wallLimit === undefined || wallSeconds <= (wallLimit * budget) / timeLimit + 0.001) return [];
  return [
    `"wallLimit" is raised from ${wallLimit} to ${wallSeconds} s: it is never less than the budget, the grace and one second more.`,
  ];
}

/** `sharing` is how many runs use one core. */
export function runLimits(limits: Limits, budget: number, sharing = 1): RunLimits {
  const cpuSeconds = budget + (limits.grace ?? Math.max(1, budget / 100));
  const wallSeconds =
    limits.wallLimit === undefined
      ? cpuSeconds * 1.5 + 3
      : Math.max(cpuSeconds + 1, (limits.wallLimit * budget) / limits.timeLimit);
  return {
    cpuSeconds: Number(cpuSeconds.toFixed(3)),
    wallSeconds: Number((wallSeconds * sharing).toFixed(3)),
    memoryBytes: limits.memoryLimit,
    tasks: limits.taskLimit,
    outputBytes: limits.outputLimit,
    scratchBytes: limits.scratchLimit,
    logBytes: limits.logLimit,
  };
}
