import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { calibrate } from '../../../benchmark/calibrate.js';
import { budgetSeconds, STANDARD_TIME_LIMIT, type Calibration } from '../../../benchmark/calibration.js';
import { doubtsAbout, percent } from '../../../benchmark/doubts.js';
import { handoutScript } from '../../../benchmark/handout.js';
import { measuringSeconds } from '../../../benchmark/length.js';
import type { OnProgress } from '../../../benchmark/measure.js';
import { withProgress } from '../../../benchmark/progress-bar.js';
import { column, formatTable, json, type Column, type TableFormat } from '../../../results/table.js';
import { describeError, InputError } from '../../../support/errors.js';
import { refuseToReplaceOther, writeFileAtomically } from '../../../support/files.js';
import { count } from '../../../support/phrases.js';
import { whyTooFewCores } from '../../host/cores.js';
import { holdCores } from '../../host/hold-cores.js';
import { readMachine } from '../../host/machine.js';
import { measureCpus } from '../../host/measure-cpus.js';
import { readReference } from '../../reference.js';
import { print, tell, warn } from '../terminal.js';

interface Options {
  readonly save?: string;
  readonly reference?: string;
  readonly timeLimit?: number;
  readonly cores?: number;
  readonly handout?: string;
  readonly seconds?: string;
  readonly format: TableFormat;
}

interface Row {
  readonly cpuSeconds: number;
  readonly budgetSeconds: number | null;
  readonly spread: number;
  readonly referenceCpuSeconds: number | null;
  readonly timeLimit: number | null;
  readonly workloadVersion: number;
  readonly cores: number;
}

function whyUnwritable(path: string): string | undefined {
  try {
    if (/(^|[\\/])$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      return 'it names a folder, not a file';
    }
    let existing = resolve(path);
    while (!existsSync(existing)) existing = dirname(existing);
    // A file is replaced by renaming, which needs its folder.
    const stats = statSync(existing);
    if (stats.isFile() && existing !== resolve(path)) return 'part of the path is not a folder';
    accessSync(stats.isFile() ? dirname(existing) : existing, constants.W_OK);
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}

function checkOutput(path: string, reference: string | undefined): void {
  const cause = whyUnwritable(path);
  if (cause) throw new InputError(`Cannot write ${path}: ${cause}. Choose another path.`);
  if (reference !== undefined && existsSync(path) && realpathSync(path) === realpathSync(reference)) {
    throw new InputError(`Writing ${path} would replace the reference. Choose another path.`);
  }
}

function checkCombination({ save, reference, timeLimit, handout, cores }: Options): void {
  if (reference === undefined && (handout !== undefined || timeLimit !== undefined)) {
    throw new InputError(
      `${handout === undefined ? '--time-limit' : '--handout'} needs --reference FILE. ` +
        'Make that file first, with "itc benchmark --save FILE" on the reference machine.',
    );
  }
  if (handout !== undefined && save !== undefined) {
    throw new InputError('--handout measures nothing, so there is nothing for --save to write. Give one of them.');
  }
  if (handout !== undefined && cores !== undefined)
    throw new InputError('--handout measures nothing, so it has no use for --cores. Give one of them.');
}

function formatRow(format: TableFormat, row: Row): string {
  if (format === 'json') return json(row);
  const ifScaled = (title: string): string | undefined => (row.budgetSeconds === null ? undefined : title);
  const columns: Column<Row>[] = [
    column('cpuSeconds', 'Workload here (CPU s)', ({ cpuSeconds }) => cpuSeconds.toFixed(2)),
    column('spread', 'Spread', ({ spread }) => percent(spread)),
    column('referenceCpuSeconds', ifScaled('On the reference'), (each) => each.referenceCpuSeconds!.toFixed(2)),
    column('timeLimit', ifScaled('Limit there (s)')),
    column('budgetSeconds', ifScaled('Limit here (s)')),
    column('workloadVersion'),
  ];
  return formatTable(format, columns, [row]);
}

const PROGRESS_MS = 200;

/** As `itc run` measures a host that makes one run at a time. */
async function calibrateCores(loadedCores: number, seconds: number, onProgress: OnProgress): Promise<Calibration> {
  const { cores, contested, release } = await holdCores(readMachine(), 1, loadedCores);
  if (contested) warn('A competition or check holds some of these cores, which may raise the figure.');
  const startedAt = performance.now();
  const ticker = setInterval(
    () => onProgress(Math.min(1, (performance.now() - startedAt) / 1000 / seconds)),
    PROGRESS_MS,
  );
  try {
    return { ...(await measureCpus(cores[0]!.cpus, seconds)), loadedCores };
  } finally {
    clearInterval(ticker);
    await release();
  }
}

export async function benchmark(options: Options): Promise<void> {
  const { save, handout, timeLimit = STANDARD_TIME_LIMIT } = options;
  checkCombination(options);
  const seconds = measuringSeconds(options.seconds);
  const reference = options.reference === undefined ? undefined : readReference(options.reference);
  const output = save ?? handout;
  if (output !== undefined) checkOutput(output, options.reference);
  if (save !== undefined) refuseToReplaceOther(save, 'a calibration', /^\{/);
  const referenceCores = reference?.loadedCores ?? 1;
  const { cores = referenceCores } = options;
  if (reference && handout !== undefined) {
    if (cores > 1)
      warn(`The script loads one core, where the reference loaded ${cores}, so its limit may be a little short.`);
    refuseToReplaceOther(handout, 'a handout', /^#!.* node/);
    writeFileAtomically(handout, handoutScript(reference, timeLimit));
    return tell(`Wrote ${handout}, for a limit of ${timeLimit} s on the reference machine. It runs with plain node.`);
  }
  const tooFew = whyTooFewCores(readMachine(), { cores, clock: 'cpu' });
  if (tooFew) throw new InputError(`${tooFew} For an estimate, give a lower --cores.`);
  if (reference && cores !== referenceCores)
    warn(
      `The reference was measured on ${count(referenceCores, 'core')}, and this is on ${cores}, so the limit is an estimate.`,
    );
  const local = await withProgress(seconds, (onProgress) =>
    cores === 1 ? calibrate(seconds, onProgress) : calibrateCores(cores, seconds, onProgress),
  );
  for (const doubt of doubtsAbout(local, seconds)) warn(doubt);
  print(
    formatRow(options.format, {
      cpuSeconds: local.cpuSeconds,
      budgetSeconds: reference ? budgetSeconds(timeLimit, reference.cpuSeconds, local.cpuSeconds) : null,
      spread: local.spread,
      referenceCpuSeconds: reference?.cpuSeconds ?? null,
      timeLimit: reference ? timeLimit : null,
      workloadVersion: local.workloadVersion,
      cores,
    }),
  );
  if (save === undefined) return;
  writeFileAtomically(save, json(local));
  tell(`Saved the calibration to ${save}.`);
}
