/**
 * The shared folder through which the submitting side and the nodes talk. Nodes never open the database.
 *
 *   instances/HASH.xml
 *   calibrations/HASH.json        one for each node
 *   itc-ID/batch.json             one job array: its tasks, and the settings for them; the job has the folder's name
 *   itc-ID/job.sh, task-N.log
 *   itc-ID/record-N-M.json        run M of task N
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunFiles, RunKey, RunRecord } from '../../results/record.js';
import { describeError, InputError } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import type { RunSetup } from '../competition/session.js';

const FORMAT_VERSION = 1;

export interface BatchRun extends RunKey {
  readonly instanceHash: string;
  readonly fileName: string;
}

export interface Batch {
  readonly setup: RunSetup;
  readonly tasks: readonly (readonly BatchRun[])[];
}

interface RecordFile {
  readonly record: RunRecord;
  /** In base64. */
  readonly files: { readonly output: string | null; readonly stdout: string; readonly stderr: string };
}

export function writeVersioned(file: string, content: object): void {
  writeFileAtomically(file, JSON.stringify({ formatVersion: FORMAT_VERSION, ...content }));
}

export function readVersioned<Content>(file: string): Content {
  let content: Content & { formatVersion?: number };
  try {
    content = JSON.parse(readFileSync(file, 'utf8')) as typeof content;
  } catch (error) {
    throw new InputError(`Cannot read this file: ${describeError(error)}. Remove it; its runs are then made again.`, {
      file,
    });
  }
  if (content?.formatVersion === FORMAT_VERSION) return content;
  throw new InputError(
    `This file is not in format ${FORMAT_VERSION}. Use the same itc-harness here and on the nodes.`,
    { file },
  );
}

export const instanceFile = (spool: string, hash: string): string => join(spool, 'instances', `${hash}.xml`);
export const batchFile = (folder: string): string => join(folder, 'batch.json');
export const recordName = (task: number, position: number): string => `record-${task}-${position}.json`;

export function batchNames(spool: string): string[] {
  const names = existsSync(spool) ? readdirSync(spool) : [];
  return names.filter((name) => /^itc-[\da-f]+$/.test(name) && existsSync(batchFile(join(spool, name))));
}

export function writeRecord(file: string, record: RunRecord, { output, stdout, stderr }: RunFiles): void {
  const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
  writeVersioned(file, {
    record,
    files: { output: output && text(output), stdout: text(stdout), stderr: text(stderr) },
  } satisfies RecordFile);
}

export function readRecord(file: string): { record: RunRecord; files: RunFiles } {
  const { record, files } = readVersioned<RecordFile>(file);
  const bytes = (text: string): Buffer => Buffer.from(text, 'base64');
  return {
    record,
    files: {
      output: files.output === null ? null : bytes(files.output),
      stdout: bytes(files.stdout),
      stderr: bytes(files.stderr),
    },
  };
}

export function unimportedHint(spool: string): string | undefined {
  if (batchNames(spool).length === 0) return undefined;
  return 'Runs were submitted to Slurm. Only "itc run --slurm" imports their results and knows which are queued.';
}
