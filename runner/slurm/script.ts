/** Batch scripts. */
import { distPath } from '../../support/release.js';
import { shellQuote } from '../../support/shell.js';
import { budgetOn, runLimits, type Limits } from '../competition/run-limits.js';
import type { SlurmSettings } from '../competition/settings.js';
import { optionValue } from './sbatch-options.js';

const MiB = 2 ** 20;
/** The task's own Node process and its scoring worker. */
const HARNESS_MEBIBYTES = 768;
const SECONDS = { startAndCalibration: 120, besidesEachRun: 29 };
/** With --export a job may have no PATH at all. */
const USUAL_PATH = 'export PATH="${PATH:+$PATH:}/usr/local/bin:/usr/bin:/bin"';

interface Job {
  readonly name: string;
  readonly folder: string;
  /** The organizer's options, which override the harness's own. */
  readonly options: readonly string[];
}

/** The shell's words for running one of the harness's programs. */
export function nodeCommand(program: string, ...args: string[]): string {
  return [process.execPath, distPath(program), ...args].map(shellQuote).join(' ');
}

export function batchScript(
  { name, folder, options }: Job,
  needs: {
    cores: number;
    minutes: number;
    memoryBytes: number;
    log: string;
    fixed: readonly string[];
    command: string;
  },
): string {
  const unless = (rivals: readonly string[], option: string): string[] =>
    rivals.some((rival) => optionValue(options, rival) !== undefined) ? [] : [option];
  // Slurm expands "%" and "\" in the log's whole path, and fails the job if it cannot open the result.
  const output = /[%\\]/.test(folder) ? '/dev/null' : needs.log;
  const defaults = [
    `--nodes=1 --ntasks=1 --cpus-per-task=${needs.cores}`,
    ...unless(['hint'], '--threads-per-core=1'),
    `--time=${needs.minutes}`,
    ...unless(['mem-per-cpu', 'mem-per-gpu'], `--mem=${Math.ceil(needs.memoryBytes / MiB) + HARNESS_MEBIBYTES}M`),
    `--output=${output} --open-mode=append`,
  ];
  // The last of two options wins, so the organizer's can override the defaults, but not how tasks are found again.
  const lines = [...defaults, ...options, `--job-name=${name}`, ...needs.fixed].map((option) => `#SBATCH ${option}`);
  return ['#!/bin/sh', ...lines, USUAL_PATH, `exec ${needs.command}`, ''].join('\n');
}

/** Enough for every run of a task to reach its wall-clock limit on the slowest node, twice if it may be tried again. */
function taskMinutes(limits: Limits, { runsPerTask, slowestNode }: SlurmSettings): number {
  const { wallSeconds } = runLimits(limits, budgetOn(limits, limits.reference && limits.reference * slowestNode));
  const tries = runsPerTask * (limits.clock === 'wall' ? 2 : 1);
  const each = wallSeconds + limits.killAfter + SECONDS.besidesEachRun;
  return Math.ceil((SECONDS.startAndCalibration + tries * each) / 60);
}

/** `copyBytes` is the memory that a run's private copy of its program takes, outside the solver's limit. */
export function arrayScript(
  job: Job & { readonly tasks: number; readonly copyBytes: number },
  limits: Limits,
  settings: SlurmSettings,
): string {
  const { throttle } = settings;
  const task = '"$SLURM_ARRAY_TASK_ID"';
  return batchScript(job, {
    cores: limits.cores,
    minutes: taskMinutes(limits, settings),
    memoryBytes: limits.memoryLimit + job.copyBytes,
    log: 'task-%a.log',
    fixed: [`--array=0-${job.tasks - 1}${throttle === undefined ? '' : `%${throttle}`}`],
    command: `${nodeCommand('runner/slurm/task-main.js', job.folder)} ${task} >>${shellQuote(job.folder)}/task-${task}.log 2>&1`,
  });
}
