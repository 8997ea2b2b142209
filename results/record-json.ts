/** A recorded run as plain JSON, in which form it travels from a Slurm node. */
import type { RecordedRun, RunRecord, Save, Verdict } from './record.js';

type AddedSinceRelease =
  'validatorHash' | 'exitCode' | 'signal' | 'savedAtSeconds' | 'late' | 'timely' | 'abandonedAttempts' | 'rescored';

/** A record as the first release wrote it. */
export type ReleasedRecord = Omit<RunRecord, AddedSinceRelease> & Verdict;

export interface RunJson {
  readonly record: ReleasedRecord;
  /** In base64, but for the saves. */
  readonly files: {
    readonly output: string | null;
    readonly timelyOutput?: string | null;
    readonly stdout: string;
    readonly stderr: string;
    readonly saves?: readonly Save[] | null;
  };
}

/** Fills in what the first release did not record, and leaves a record of today's shape as it is. */
export function upgradeRecord(record: ReleasedRecord): RunRecord {
  // That release kept the exit code and the signal only in its sentence.
  const exitCode = /exit code (\d+)/.exec(record.ending)?.[1];
  return {
    validatorHash: null,
    exitCode: exitCode === undefined ? null : Number(exitCode),
    signal: /^signal (\w+)/.exec(record.ending)?.[1] ?? null,
    savedAtSeconds: null,
    late: null,
    timely: null,
    abandonedAttempts: 0,
    rescored: false,
    ...record,
  };
}

export function runToJson({ record, files }: RecordedRun): RunJson {
  const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
  const { output, timelyOutput = null, stdout, stderr, saves = null } = files;
  return {
    record,
    files: {
      output: output && text(output),
      timelyOutput: timelyOutput && text(timelyOutput),
      stdout: text(stdout),
      stderr: text(stderr),
      saves,
    },
  };
}

/** Takes the first release's shape too. */
export function runFromJson({ record, files }: RunJson): RecordedRun {
  const bytes = (text: string): Buffer => Buffer.from(text, 'base64');
  const { output, timelyOutput = null, stdout, stderr, saves = null } = files;
  return {
    record: upgradeRecord(record),
    files: {
      output: output === null ? null : bytes(output),
      timelyOutput: timelyOutput === null ? null : bytes(timelyOutput),
      stdout: bytes(stdout),
      stderr: bytes(stderr),
      saves,
    },
  };
}
