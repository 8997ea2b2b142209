/** Makes runs on this machine, and stores each as it finishes. */
import { nameRun, type RunKey } from '../../results/record.js';
import { describeError, quote, WorkError } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import type { Session } from '../competition/session.js';
import { sourceOf } from '../competition/submission.js';
import { chooseJobs } from '../host/cores.js';
import { readMachine } from '../host/machine.js';
import { contentOf, type InstanceContent } from '../problem/problem.js';
import { StuckProcesses, type Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { calibrateHost } from './calibrate.js';
import { chooseSandbox } from './choose-sandbox.js';
import { interruptibly } from './interrupt.js';
import { withLanes } from './lanes.js';
import type { Progress } from './progress.js';
import { RunMaker, SolverUnavailable, type Lane } from './run-maker.js';

export interface LocalOptions {
  readonly jobs?: number | undefined;
  readonly oversubscribe?: boolean | undefined;
  readonly recalibrate?: boolean | undefined;
}

/** A lone fault costs one run; this many in a row mean that the host is broken. */
const FAULTS_IN_A_ROW = 3;

export async function refuseUnstartable(
  { competition, setup }: Session,
  runs: readonly RunKey[],
  sandbox: Sandbox,
): Promise<void> {
  const needed = new Set(runs.map(({ solver }) => solver));
  for (const [index, { name, builtin, program }] of setup.submissions.entries()) {
    const obstacle = needed.has(name) && !builtin && (await whyCannotStart(program, sandbox));
    if (obstacle)
      throw sourceOf(competition, index).fault(['command'], `The command of ${quote(name)} cannot start: ${obstacle}`);
  }
}

/** The queue that the lanes draw from. */
class Dispatcher {
  stored = 0;
  cause: string | undefined;
  private next = 0;
  private faults = 0;
  private stopped = false;
  private readonly unavailable = new Set<string>();
  private instance: InstanceContent | undefined;

  constructor(
    private readonly session: Session,
    private readonly runs: readonly RunKey[],
    private readonly state: 'current' | 'staged',
    private readonly progress: Progress,
  ) {}

  async work(maker: RunMaker, lane: Lane, interrupt: AbortSignal): Promise<void> {
    while (this.next < this.runs.length && !this.stopped && !interrupt.aborted) {
      const key = this.runs[this.next++]!;
      if (this.unavailable.has(key.solver)) continue;
      try {
        const { record, files } = await maker.run(key, this.instanceContent(key.instance), lane, interrupt);
        this.store(() => this.session.store.runs.add(record, files, this.state));
        this.progress.finished(record);
      } catch (error) {
        if (interrupt.aborted) return;
        if (error instanceof SolverUnavailable) this.unavailable.add(key.solver);
        else if (++this.faults >= FAULTS_IN_A_ROW) this.stopped = true;
        this.cause = describeError(error);
        this.progress.warn(`${nameRun(key)} stays pending. ${this.cause}`);
        if (error instanceof StuckProcesses) return;
      }
    }
  }

  private store(add: () => void): void {
    try {
      add();
    } catch (error) {
      this.stopped = true;
      throw new WorkError(
        `Cannot write to ${this.session.competition.database}: ${describeError(error)}. Check the free disk space.`,
      );
    }
    this.stored++;
    this.faults = 0;
  }

  private instanceContent(id: string): InstanceContent {
    if (this.instance?.id !== id) {
      this.instance = contentOf(this.session.lineup.instances.find((instance) => instance.id === id)!);
    }
    return this.instance;
  }
}

/** Throws a WorkError if any of the runs is still pending at the end. */
export async function runLocally(
  session: Session,
  runs: readonly RunKey[],
  { state, progress, ...options }: LocalOptions & { state: 'current' | 'staged'; progress: Progress },
): Promise<void> {
  const { setup, store } = session;
  const machine = readMachine();
  const jobs = chooseJobs(machine, { ...options, memoryLimitBytes: setup.limits.memoryLimit });
  if (runs.length === 0) return;
  const warn = (message: string): void => progress.warn(message);
  const dispatcher = new Dispatcher(session, runs, state, progress);
  await interruptibly(async (interrupt) => {
    const sandbox = await chooseSandbox(setup, warn);
    await refuseUnstartable(session, runs, sandbox);
    await withLanes(machine, { jobs, setup, sandbox, warn }, async (lanes) => {
      const uncalibrated = setup.limits.reference === undefined;
      const hostSeconds = uncalibrated
        ? undefined
        : await calibrateHost(store.catalog, lanes, { ...options, progress, interrupt });
      const maker = new RunMaker(setup, sandbox, hostSeconds);
      progress.tell(`${count(runs.length, 'run')} to do, ${jobs} at a time, with ${maker.budgetSeconds} CPU s each.`);
      progress.begin(runs, { jobs, budgetSeconds: maker.budgetSeconds });
      await Promise.all(lanes.map((lane) => dispatcher.work(maker, lane, interrupt)));
    });
  });
  const pending = runs.length - dispatcher.stored;
  if (pending > 0)
    throw new WorkError(
      `${count(pending, 'run')} still pending. ${dispatcher.cause}\nThe same command goes on from here.`,
    );
}
