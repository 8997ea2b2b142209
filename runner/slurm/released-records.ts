/** What the shared folder's files from earlier releases lack, filled in. */
import type { RunRecord, Verdict } from '../../results/record.js';
import { USUAL_LIMITS } from '../competition/run-limits.js';
import type { Batch } from './batch.js';
import { ANYWHERE } from './placement.js';
import { optionValue } from './sbatch-options.js';

type AddedSinceRelease =
  | ('validatorHash' | 'exitCode' | 'signal' | 'savedAtSeconds' | 'late' | 'timely' | 'abandonedAttempts' | 'rescored')
  | 'passedOver';

/** A record as the first release wrote it. */
export type ReleasedRecord = Omit<RunRecord, AddedSinceRelease> & Verdict;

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

/** Earlier releases had no settings for cores, the clock and the time to SIGKILL. */
export function withUsualLimits<Read extends Batch>(batch: Read): Read {
  return { ...batch, setup: { ...batch.setup, limits: { ...USUAL_LIMITS, ...batch.setup.limits } } };
}

const FORMAT_1_CALL = { arguments: ['{input}', '{output}', '{seconds}', '{seed}'] };

/** Format 1 knew only XHSTT and the usual four arguments, and kept sbatch's options only in the job's `script`. */
export function upgradeBatch({ setup, tasks }: Pick<Batch, 'setup' | 'tasks'>, script: string): Batch {
  return {
    setup: { ...setup, submissions: setup.submissions.map((one) => ({ ...one, call: FORMAT_1_CALL })) },
    tasks: tasks.map((task) => task.map((run) => ({ ...run, fileName: 'instance.xml' }))),
    clusters: optionValue(script.match(/(?<=^#SBATCH ).*/gm) ?? [], 'clusters'),
    placement: ANYWHERE,
  };
}
