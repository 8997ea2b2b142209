/** The batch script of one job array. */
import { budgetOn, runLimits, type Limits } from '../competition/limits.js';
import type { SlurmSettings } from '../competition/settings.js';
import { distPath } from '../package-info.js';

const MiB = 2 ** 20;
/** The task's own Node process and its scoring worker. */
const HARNESS_MEBIBYTES = 768;
const SECONDS = { startAndCalibration: 120, besidesEachRun: 30 };

function shellQuote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Enough for every run of a task to reach its wall-clock limit on the slowest node. */
function taskMinutes(limits: Limits, { runsPerTask, slowestNode }: SlurmSettings): number {
  const { wallSeconds } = runLimits(limits, budgetOn(limits, limits.reference && limits.reference * slowestNode));
  return Math.ceil((SECONDS.startAndCalibration + runsPerTask * (wallSeconds + SECONDS.besidesEachRun)) / 60);
}

export function jobScript(
  job: { name: string; folder: string; tasks: number },
  limits: Limits,
  settings: SlurmSettings,
): string {
  const { partition, account, constraint, throttle } = settings;
  // Slurm expands "%" and "\" in the log's whole path, and fails the job if it cannot open the result.
  const output = /[%\\]/.test(job.folder) ? '/dev/null' : 'task-%a.log';
  const defaults = [
    '--nodes=1 --ntasks=1 --cpus-per-task=1 --threads-per-core=1',
    `--time=${taskMinutes(limits, settings)}`,
    `--mem=${Math.ceil(limits.memoryLimit / MiB) + HARNESS_MEBIBYTES}M`,
    `--output=${output} --open-mode=append`,
    ...Object.entries({ partition, account, constraint }).flatMap(([name, value]) =>
      value === undefined ? [] : `--${name}=${value}`,
    ),
  ];
  // The last of two options wins, so the organizer's can override the defaults, but not how tasks are found again.
  const fixed = [`--job-name=${job.name}`, `--array=0-${job.tasks - 1}${throttle === undefined ? '' : `%${throttle}`}`];
  const command = [process.execPath, distPath('runner/slurm/task-main.js'), job.folder].map(shellQuote).join(' ');
  return [
    '#!/bin/sh',
    ...[...defaults, ...settings.options, ...fixed].map((option) => `#SBATCH ${option}`),
    `exec ${command} "$SLURM_ARRAY_TASK_ID" >>${shellQuote(job.folder)}/task-"$SLURM_ARRAY_TASK_ID".log 2>&1`,
    '',
  ].join('\n');
}
