/** A recorded run as plain JSON, in which form it travels from a Slurm node. */
import type { RecordedRun, RunFileName, RunRecord, Save, Verdict } from './record.js';

type AddedSinceRelease =
  | ('validatorHash' | 'exitCode' | 'signal' | 'savedAtSeconds' | 'late' | 'timely' | 'abandonedAttempts' | 'rescored')
  | 'passedOver';

/** A record as the first release wrote it. */
export type ReleasedRecord = Omit<RunRecord, AddedSinceRelease> & Verdict;

export interface RunJson {
  readonly record: ReleasedRecord;
  /** Each file is in base64. */
  readonly files: Readonly<Partial<Record<RunFileName, string | null>>> & {
    readonly stdout: string;
    readonly stderr: string;
    readonly candidates?: readonly { readonly cpuSeconds: number; readonly output: string }[];
    readonly saves?: readonly Save[] | null;
  };
}

const OPTIONAL_FILES = ['output', 'timelyOutput', 'validatorLog', 'timelyValidatorLog'] as const;
type OptionalFile = (typeof OPTIONAL_FILES)[number];

function optionalFiles<From, To>(
  files: Readonly<Partial<Record<OptionalFile, From | null>>>,
  convert: (file: From) => To,
): Record<OptionalFile, To | null> {
  const converted = OPTIONAL_FILES.map((name) => [name, files[name] ? convert(files[name]) : null]);
  return Object.fromEntries(converted) as Record<OptionalFile, To | null>;
}

/** Fills in what earlier releases did not record, and leaves a record of today's shape as it is. */
export function upgradeRecord(record: ReleasedRecord): RunRecord {
  // The first release kept the exit code and the signal only in its sentence.
  const exitCode = /exit code (\d+)/.exec(record.ending)?.[1];
  return {
    validatorHash: null,
    exitCode: exitCode === undefined ? null : Number(exitCode),
    signal: /^signal (\w+)/.exec(record.ending)?.[1] ?? null,
    savedAtSeconds: null,
    late: null,
    timely: null,
    passedOver: null,
    abandonedAttempts: 0,
    rescored: false,
    ...record,
  };
}

export function runToJson({ record, files }: RecordedRun): RunJson {
  const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
  const { stdout, stderr, candidates = [], saves = null } = files;
  return {
    record,
    files: {
      ...optionalFiles(files, text),
      stdout: text(stdout),
      stderr: text(stderr),
      candidates: candidates.map(({ cpuSeconds, output }) => ({ cpuSeconds, output: text(output) })),
      saves,
    },
  };
}

/** Takes the shapes of earlier releases too. */
export function runFromJson({ record, files }: RunJson): RecordedRun {
  const bytes = (text: string): Buffer => Buffer.from(text, 'base64');
  const { stdout, stderr, candidates = [], saves = null } = files;
  return {
    record: upgradeRecord(record),
    files: {
      ...optionalFiles(files, bytes),
      stdout: bytes(stdout),
      stderr: bytes(stderr),
      candidates: candidates.map(({ cpuSeconds, output }) => ({ cpuSeconds, output: bytes(output) })),
      saves,
    },
  };
}
