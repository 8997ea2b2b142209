import { assignCores, type Machine } from '../host/cores.js';
import { claimCpus, pin } from '../host/machine.js';
import { Scorer } from '../scoring/scorer.js';
import type { Slot } from './bench.js';

/** Gives each job a core, and moves the harness to the cores that are left, if any are. */
export async function withSlots<Result>(
  machine: Machine,
  jobs: number,
  warn: (message: string) => void,
  use: (slots: readonly Slot[]) => Promise<Result>,
): Promise<Result> {
  const { preferred, free } = await claimCpus(machine, jobs);
  if (free < Math.min(jobs, preferred.length))
    warn('Another itc process holds some of these cores, so runs may be starved of CPU.');
  const { cores, spare } = assignCores(machine, preferred, jobs);
  pin(process.pid, spare, true);
  const slots = cores.map((core) => ({
    core,
    sharing: cores.filter(({ cpu }) => cpu === core.cpu).length,
    scorer: new Scorer({ cpu: core.cpu }),
  }));
  try {
    return await use(slots);
  } finally {
    await Promise.all(slots.map(({ scorer }) => scorer.close()));
  }
}
