import type { Machine } from '../host/cores.js';
import { holdCores, type Hold } from '../host/hold-cores.js';
import { problemOf } from '../problem/choose.js';
import type { Judge } from '../problem/problem.js';
import type { Core, Sandbox } from '../sandbox/sandbox.js';
import type { Lane } from './run-maker.js';
import type { RunSetup } from './run-setup.js';
import { WatchThread } from './watch/watch-thread.js';

interface LaneOptions {
  readonly jobs: number;
  readonly setup: RunSetup;
  readonly sandbox: Sandbox;
  readonly warn: (message: string) => void;
}

/** Gives each job a core, and keeps the harness meanwhile to the cores that are left, if any are. */
export async function withLanes<Result>(
  machine: Machine,
  { jobs, setup, sandbox, warn }: LaneOptions,
  use: (lanes: readonly Lane[]) => Promise<Result>,
): Promise<Result> {
  const { cores, spare, contested, release } = await holdCores(machine, jobs);
  try {
    if (contested) warn('Another competition or check holds some of these cores, so runs may be starved of CPU.');
    return await withLanesOn({ cores, spare }, { setup, sandbox }, use);
  } finally {
    await release();
  }
}

async function withLanesOn<Result>(
  { cores, spare }: Pick<Hold, 'cores' | 'spare'>,
  { setup, sandbox }: Pick<LaneOptions, 'setup' | 'sandbox'>,
  use: (lanes: readonly Lane[]) => Promise<Result>,
): Promise<Result> {
  const openJudge = (core: Core): Judge =>
    problemOf(setup.patterns).openJudge({ core, sandbox, validator: setup.validator });
  const judges = cores.map(openJudge);
  const spareJudges = spare.slice(0, 1).map((cpu) => openJudge({ cpu, shared: false }));
  const lanes = cores.map((core, at) => {
    const next = (at + 1) % cores.length;
    return {
      core,
      sharing: cores.filter(({ cpu }) => cpu === core.cpu).length,
      watch: new WatchThread(sandbox),
      judge: judges[at]!,
      liveJudge: spareJudges[0] ?? (cores[next]!.cpu === core.cpu ? undefined : judges[next]),
    };
  });
  try {
    return await use(lanes);
  } finally {
    await Promise.all([...judges, ...spareJudges, ...lanes.map(({ watch }) => watch)].map((one) => one.close()));
  }
}
