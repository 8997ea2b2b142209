import { assignCores, type Machine } from '../host/cores.js';
import { claimCpus, pin } from '../host/machine.js';
import { Scorer } from '../scoring/scorer.js';
import type { Lane } from './run-maker.js';

/** Gives each job a core, and moves the harness to the cores that are left, if any are. */
export async function withLanes<Result>(
  machine: Machine,
  jobs: number,
  warn: (message: string) => void,
  use: (lanes: readonly Lane[]) => Promise<Result>,
): Promise<Result> {
  const { preferred, free } = await claimCpus(machine, jobs);
  if (free < Math.min(jobs, preferred.length))
    warn('Another itc process holds some of these cores, so runs may be starved of CPU.');
  const { cores, spare } = assignCores(machine, preferred, jobs);
  pin(process.pid, spare, true);
  const lanes = cores.map((core) => ({
    core,
    sharing: cores.filter(({ cpu }) => cpu === core.cpu).length,
    scorer: new Scorer({ cpu: core.cpu }),
  }));
  try {
    return await use(lanes);
  } finally {
    await Promise.all(lanes.map(({ scorer }) => scorer.close()));
  }
}
