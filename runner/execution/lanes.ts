import type { RunSetup } from '../competition/session.js';
import { assignCores, type Machine } from '../host/cores.js';
import { claimCpus, pin } from '../host/machine.js';
import { problemOf } from '../problem/choose.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import type { Lane } from './run-maker.js';

interface LaneOptions {
  readonly jobs: number;
  readonly setup: RunSetup;
  readonly sandbox: Sandbox;
  readonly warn: (message: string) => void;
}

/** Gives each job a core, and moves the harness to the cores that are left, if any are. */
export async function withLanes<Result>(
  machine: Machine,
  { jobs, setup, sandbox, warn }: LaneOptions,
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
    judge: problemOf(setup.patterns).openJudge({ core, sandbox, validator: setup.validator }),
  }));
  try {
    return await use(lanes);
  } finally {
    await Promise.all(lanes.map(({ judge }) => judge.close()));
  }
}
