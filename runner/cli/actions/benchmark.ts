import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { calibrate } from '../../../benchmark/calibrate.js';
import { budgetSeconds, STANDARD_TIME_LIMIT } from '../../../benchmark/calibration.js';
import { doubtsAbout, percent } from '../../../benchmark/doubts.js';
import { handoutScript } from '../../../benchmark/handout.js';
import { measuringSeconds } from '../../../benchmark/length.js';
import { withProgress } from '../../../benchmark/progress-bar.js';
import { column, formatTable, json, type Column, type TableFormat } from '../../../results/table.js';
import { describeError, InputError } from '../../../support/errors.js';
import { refuseToReplaceOther, writeFileAtomically } from '../../../support/files.js';
import { readReference } from '../../reference.js';
import { print, tell, warn } from '../terminal.js';

interface Options {
  readonly save?: string;
  readonly reference?: string;
  readonly timeLimit?: number;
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

function checkCombination({ save, reference, timeLimit, handout }: Options): void {
  if (reference === undefined && (handout !== undefined || timeLimit !== undefined)) {
    throw new InputError(
      `${handout === undefined ? '--time-limit' : '--handout'} needs --reference FILE. ` +
        'Make that file first, with "itc benchmark --save FILE" on the reference machine.',
    );
  }
  if (handout !== undefined && save !== undefined) {
    throw new InputError('--handout measures nothing, so there is nothing for --save to write. Give one of them.');
  }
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

export async function benchmark(options: Options): Promise<void> {
  const { save, handout, timeLimit = STANDARD_TIME_LIMIT } = options;
  checkCombination(options);
  const seconds = measuringSeconds(options.seconds);
  const reference = options.reference === undefined ? undefined : readReference(options.reference);
  const output = save ?? handout;
  if (output !== undefined) checkOutput(output, options.reference);
  if (save !== undefined) refuseToReplaceOther(save, 'a calibration', /^\{/);
  if (reference && handout !== undefined) {
    refuseToReplaceOther(handout, 'a handout', /^#!.* node/);
    writeFileAtomically(handout, handoutScript(reference, timeLimit));
    return tell(`Wrote ${handout}, for a limit of ${timeLimit} s on the reference machine. It runs with plain node.`);
  }
  const local = await withProgress(seconds, (onProgress) => calibrate(seconds, onProgress));
  for (const doubt of doubtsAbout(local, seconds)) warn(doubt);
  print(
    formatRow(options.format, {
      cpuSeconds: local.cpuSeconds,
      budgetSeconds: reference ? budgetSeconds(timeLimit, reference.cpuSeconds, local.cpuSeconds) : null,
      spread: local.spread,
      referenceCpuSeconds: reference?.cpuSeconds ?? null,
      timeLimit: reference ? timeLimit : null,
      workloadVersion: local.workloadVersion,
    }),
  );
  if (save === undefined) return;
  writeFileAtomically(save, json(local));
  tell(`Saved the calibration to ${save}.`);
}
