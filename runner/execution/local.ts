/** Makes runs on this machine, and stores each as it finishes. */
import { nameRun, type RecordedRun, type RunKey } from '../../results/record.js';
import { describeError, WorkError } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import { admitRuns, type Admission } from '../competition/admit.js';
import type { RunSetup, Session } from '../competition/session.js';
import { chooseJobs, whyFewerJobs } from '../host/cores.js';
import { readMachine } from '../host/machine.js';
import { contentOf, type InstanceContent } from '../problem/problem.js';
import { Stalled, StuckProcesses } from '../sandbox/faults.js';
import { footprintOf } from '../sandbox/footprint.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { calibrateHost } from './calibrate.js';
import { chooseSandbox } from './choose-sandbox.js';
import { interruptibly } from './interrupt.js';
import { withLanes } from './lanes.js';
import { countCutOffAttempts, LiveRuns } from './live-runs.js';
import type { Progress } from './progress.js';
import { RunMaker, SolverUnavailable, ValidatorUnavailable, type Lane } from './run-maker.js';

export interface LocalOptions {
  readonly jobs?: number | undefined;
  readonly oversubscribe?: boolean | undefined;
  readonly recalibrate?: boolean | undefined;
}

/** A lone fault costs one run; this many in a row mean that the host is broken. */
const FAULTS_IN_A_ROW = 3;

/** The queue that the lanes draw from. */
class Dispatcher {
  stored = 0;
  cause: string | undefined;
  private next = 0;
  private faults = 0;
  private stopped = false;
  private readonly unavailable = new Set<string>();
  private readonly live: LiveRuns;
  private instance: InstanceContent | undefined;

  constructor(
    private readonly session: Session,
    private readonly runs: readonly RunKey[],
    private readonly state: 'current' | 'staged',
    private readonly progress: Progress,
  ) {
    this.live = new LiveRuns(session.competition.database, (running) => progress.running(running));
  }

  async work(maker: RunMaker, lane: Lane, interrupt: AbortSignal): Promise<void> {
    while (this.next < this.runs.length && !this.stopped && !interrupt.aborted) {
      const key = this.runs[this.next++]!;
      if (this.unavailable.has(key.solver)) continue;
      try {
        const instance = this.instanceContent(key.instance);
        const finished = await this.live.track(key, maker.budgetSeconds, (onLive) =>
          maker.run(key, instance, lane, interrupt, onLive),
        );
        this.store(finished);
        this.progress.finished(finished.record);
      } catch (error) {
        this.abandon(key, interrupt.aborted ? 'The command was stopped.' : describeError(error));
        if (interrupt.aborted) return;
        if (error instanceof SolverUnavailable) this.unavailable.add(key.solver);
        // One pause stalls every lane, and says nothing about the host.
        else if (!(error instanceof Stalled)) this.faults++;
        this.stopped ||= error instanceof ValidatorUnavailable || this.faults >= FAULTS_IN_A_ROW;
        this.cause = describeError(error);
        this.progress.warn(`${nameRun(key)} stays pending. ${this.cause}`);
        if (error instanceof StuckProcesses) return;
      }
    }
  }

  private store({ record, files }: RecordedRun): void {
    try {
      this.session.store.runs.add(record, files, this.state);
    } catch (error) {
      this.stopped = true;
      throw new WorkError(
        `Cannot write to ${this.session.competition.database}: ${describeError(error)}. Check the free disk space.`,
      );
    }
    this.stored++;
    this.faults = 0;
  }

  private abandon(key: RunKey, cause: string): void {
    try {
      this.session.store.runs.attempts.abandon(key, cause);
    } catch {
      this.progress.warn(`The attempt at ${nameRun(key)} could not be counted, since the database cannot be written.`);
    }
  }

  private instanceContent(id: string): InstanceContent {
    if (this.instance?.id !== id) {
      this.instance = contentOf(this.session.lineup.instances.find((instance) => instance.id === id)!);
    }
    return this.instance;
  }
}

/** Found out before the first run, since no run could be judged. */
async function refuseUnstartableValidator({ validator }: RunSetup, sandbox: Sandbox): Promise<void> {
  const obstacle = validator && (await whyCannotStart(validator.program, sandbox));
  if (obstacle) throw new WorkError(`The validator cannot start: ${obstacle} Nothing was run.`);
}

/** A run's private copy of its submission lies in memory too, outside the solver's limit. */
async function memoryOfRun({ limits, submissions }: RunSetup): Promise<number> {
  const footprints = await Promise.all(submissions.map(({ program }) => footprintOf(program)));
  return limits.memoryLimit + Math.max(0, ...footprints);
}

type Options = LocalOptions & { readonly state: 'current' | 'staged'; readonly progress: Progress };

/** Returns what to say of the runs that are still pending, if any are. */
async function makeRuns(
  session: Session,
  { setup, runs }: Admission,
  options: Options & { readonly sandbox: Sandbox; readonly interrupt: AbortSignal },
): Promise<string | undefined> {
  const { state, progress, sandbox, interrupt } = options;
  const machine = readMachine();
  const request = { ...options, memoryLimitBytes: await memoryOfRun(setup), taskLimit: setup.limits.taskLimit };
  const [jobs, fewer] = [chooseJobs(machine, request), whyFewerJobs(machine, request)];
  if (fewer) progress.tell(fewer);
  const dispatcher = new Dispatcher(session, runs, state, progress);
  await withLanes(machine, { jobs, setup, sandbox, warn: (message) => progress.warn(message) }, async (lanes) => {
    const uncalibrated = setup.limits.reference === undefined;
    const hostSeconds = uncalibrated ? undefined : await calibrateHost(session.store.catalog, lanes, options);
    const maker = new RunMaker(setup, sandbox, hostSeconds);
    progress.tell(`${count(runs.length, 'run')} to do, ${jobs} at a time, with ${maker.budgetSeconds} CPU s each.`);
    progress.begin(runs, { jobs, budgetSeconds: maker.budgetSeconds });
    await Promise.all(lanes.map((lane) => dispatcher.work(maker, lane, interrupt)));
  });
  const pending = runs.length - dispatcher.stored;
  if (pending === 0) return undefined;
  return `${count(pending, 'run')} still pending. ${dispatcher.cause}\nThe same command goes on from here.`;
}

/** Throws a WorkError if any of the runs is still pending at the end. */
export async function runLocally(session: Session, runs: readonly RunKey[], options: Options): Promise<void> {
  const { competition, setup, store } = session;
  const { progress } = options;
  // Too many jobs are refused before anything is built.
  chooseJobs(readMachine(), { ...options, memoryLimitBytes: setup.limits.memoryLimit });
  countCutOffAttempts(competition.database, store.runs.attempts);
  if (runs.length === 0) return;
  const unfinished = await interruptibly(async (interrupt) => {
    const sandbox = await chooseSandbox(setup, (message) => progress.warn(message));
    await refuseUnstartableValidator(setup, sandbox);
    const admission = await admitRuns(session, runs, { sandbox, progress, interrupt });
    const pending =
      admission.runs.length > 0 && (await makeRuns(session, admission, { ...options, sandbox, interrupt }));
    return [pending, admission.heldBack].filter(Boolean).join('\n');
  });
  if (unfinished) throw new WorkError(unfinished);
}
