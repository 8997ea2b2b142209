/** One job array, as its folder describes it. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunKey } from '../../results/record.js';
import type { RunSetup } from '../competition/session.js';
import { optionValue } from './options.js';
import { ANYWHERE, type Placement } from './placement.js';
import { batchFile, readVersioned, SCRIPT_NAME } from './spool.js';

const FORMAT_1_CALL = { arguments: ['{input}', '{output}', '{seconds}', '{seed}'] };

export interface BatchRun extends RunKey {
  readonly instanceHash: string;
  readonly fileName: string;
}

export interface Batch {
  readonly setup: RunSetup;
  readonly tasks: readonly (readonly BatchRun[])[];
  readonly clusters?: string | undefined;
  /** What held for all of the competition's tasks when it was submitted. */
  readonly placement: Placement;
}

/** Format 1 knew only XHSTT and the usual four arguments, and kept sbatch's options only in the script. */
function fromFormat1({ setup, tasks }: Pick<Batch, 'setup' | 'tasks'>, folder: string): Batch {
  const script = join(folder, SCRIPT_NAME);
  const options = existsSync(script) ? readFileSync(script, 'utf8').match(/(?<=^#SBATCH ).*/gm) : null;
  return {
    setup: {
      ...setup,
      submissions: setup.submissions.map((one) => ({ ...one, call: FORMAT_1_CALL })),
    },
    tasks: tasks.map((task) => task.map((run) => ({ ...run, fileName: 'instance.xml' }))),
    clusters: optionValue(options ?? [], 'clusters'),
    placement: ANYWHERE,
  };
}

export function readBatch(folder: string): Batch {
  const batch = readVersioned<Batch>(batchFile(folder));
  return batch.formatVersion === 1 ? fromFormat1(batch, folder) : batch;
}
