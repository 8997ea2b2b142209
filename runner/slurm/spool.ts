/**
 * The shared folder through which the submitting side and the nodes talk. Nodes never open the database.
 *
 *   instances/HASH.EXTENSION
 *   calibrations/HASH.json        one for each node
 *   itc-ID/batch.json             one job array: its tasks, and the settings for them; the job has the folder's name
 *   itc-ID/job.sh, task-N.log
 *   itc-ID/report-N-ID.json       what one start of task N has begun, and what it met
 *   itc-ID/live-N.json            how the present run of task N stands
 *   itc-ID/record-N-M.json        run M of task N
 *   itc-ID/task-N.seen            the failure of task N has been dealt with
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { RecordedRun } from '../../results/record.js';
import { describeError, InputError } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import type { Batch } from './batch.js';
import { runFromJson, runToJson, type RunJson } from './record-json.js';
import { upgradeBatch, withUsualLimits } from './released-records.js';

const FORMAT_VERSION = 3;

export const versioned = (content: object): string => JSON.stringify({ ...content, formatVersion: FORMAT_VERSION });

export function writeVersioned(file: string, content: object): void {
  writeFileAtomically(file, versioned(content));
}

/** The file may be of any format up to today's. */
export function readVersioned<Content>(file: string): Content & { readonly formatVersion: number } {
  let content: Content & { formatVersion: number };
  try {
    content = JSON.parse(readFileSync(file, 'utf8')) as typeof content;
  } catch (error) {
    throw new InputError(`Cannot read this file: ${describeError(error)}. Remove it; its runs are then made again.`, {
      file,
    });
  }
  if (content?.formatVersion >= 1 && content.formatVersion <= FORMAT_VERSION) return content;
  throw new InputError(
    `This file is not in a format from 1 to ${FORMAT_VERSION}. Use the same itc-harness here and on the nodes.`,
    { file },
  );
}

export function instanceFile(spool: string, hash: string, fileName: string): string {
  return join(spool, 'instances', hash + extname(fileName));
}

export const SCRIPT_NAME = 'job.sh';
export const batchFile = (folder: string): string => join(folder, 'batch.json');
export const recordName = (task: number, position: number): string => `record-${task}-${position}.json`;

export function batchNames(spool: string): string[] {
  const names = existsSync(spool) ? readdirSync(spool) : [];
  return names.filter((name) => /^itc-[\da-f]+$/.test(name) && existsSync(batchFile(join(spool, name))));
}

export function readBatch(folder: string): Batch {
  const batch = withUsualLimits(readVersioned<Batch>(batchFile(folder)));
  if (batch.formatVersion > 1) return batch;
  const script = join(folder, SCRIPT_NAME);
  return upgradeBatch(batch, existsSync(script) ? readFileSync(script, 'utf8') : '');
}

export interface NodeRecord extends RecordedRun {
  /** The name of the report of the start that made it. Format 1 had no reports. */
  readonly report?: string | undefined;
}

export function writeRecord(file: string, run: NodeRecord): void {
  writeVersioned(file, { ...runToJson(run), report: run.report });
}

export function readRecord(file: string): NodeRecord {
  const json = readVersioned<RunJson & Pick<NodeRecord, 'report'>>(file);
  return { ...runFromJson(json), report: json.report };
}

export function unimportedHint(spool: string): string | undefined {
  if (batchNames(spool).length === 0) return undefined;
  return 'Runs were submitted to Slurm. Only "itc run --slurm" imports their results and knows which are queued.';
}
