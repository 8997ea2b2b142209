/** A recorded run as plain JSON, in which form it travels from a Slurm node. */
import type { RecordedRun, RunFileName, Save } from '../../results/record.js';
import { upgradeRecord, type ReleasedRecord } from './released-records.js';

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
