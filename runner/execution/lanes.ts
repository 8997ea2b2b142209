import type { Machine } from '../host/cores.js';
import { holdCores, type Hold } from '../host/hold-cores.js';
import { problemOf } from '../problem/choose.js';
import type { Judge } from '../problem/problem.js';
import type { Cores, Sandbox } from '../sandbox/sandbox.js';
import type { Lane } from './run-maker.js';
import type { RunSetup } from './run-setup.js';
import { WatchThread } from './watch/watch-thread.js';

interface LaneOptions {
  readonly jobs: number;
  readonly setup: RunSetup;
  readonly sandbox: Sandbox;
  readonly warn: (message: string) => void;
}

/** Gives each job its cores, and keeps the harness meanwhile to the cores that are left, if any are. */
export async function withLanes<Result>(
  machine: Machine,
  { jobs, setup, sandbox, warn }: LaneOptions,
  use: (lanes: readonly Lane[]) => Promise<Result>,
): Promise<Result> {
  const { cores, spare, contested, release } = await holdCores(machine, jobs, setup.limits.cores);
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
  // A judge has one core, however many a run has.
  const openJudge = ({ cpus, shared }: Cores): Judge =>
    problemOf(setup.patterns).openJudge({
      cores: { cpus: cpus.slice(0, 1), shared },
      sandbox,
      validator: setup.validator,
    });
  const judges = cores.map(openJudge);
  const spareJudges = spare.slice(0, 1).map((cpu) => openJudge({ cpus: [cpu], shared: false }));
  const lanesOn = (cpu: number): number => cores.filter(({ cpus }) => cpus.includes(cpu)).length;
  const lanes = cores.map((own, at) => {
    const next = (at + 1) % cores.length;
    // On the wall clock the next lane's judge would take its time from that lane's solver.
    const mayBorrow = setup.limits.clock === 'cpu' && !own.cpus.includes(cores[next]!.cpus[0]!);
    return {
      cores: own,
      sharing: Math.max(...own.cpus.map(lanesOn)),
      watch: new WatchThread(sandbox),
      judge: judges[at]!,
      liveJudge: spareJudges[0] ?? (mayBorrow ? judges[next] : undefined),
    };
  });
  try {
    return await use(lanes);
  } finally {
    await Promise.all([...judges, ...spareJudges, ...lanes.map(({ watch }) => watch)].map((one) => one.close()));
  }
}
