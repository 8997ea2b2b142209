/** Makes runs on this machine. */
import { clockWord } from '../../results/clock.js';
import type { RunKey } from '../../results/record.js';
import { WorkError } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import { chooseJobs, requireCores, whyFewerJobs } from '../host/cores.js';
import { readMachine } from '../host/machine.js';
import { footprintOf } from '../sandbox/copying/footprint.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import type { Session } from '../session/session.js';
import { admitRuns, type Admission } from './admit.js';
import { sandboxForRuns } from './choose-sandbox.js';
import { calibrateHost } from './host-calibration.js';
import { withLanes } from './lanes.js';
import { countCutOffAttempts } from './live-runs.js';
import { LocalClerk } from './local-clerk.js';
import { runLoop } from './run-loop.js';
import { RunMaker } from './run-maker.js';
import { runSetupOf, type RunSetup } from './run-setup.js';

export interface LocalOptions {
  /** Runs at a time. By default as many as the cores and the memory allow. */
  readonly jobs?: number | undefined;
  /** Allows more jobs than that, with unfair timings. */
  readonly oversubscribe?: boolean | undefined;
  /** Measures this machine again, instead of keeping its stored budget. */
  readonly recalibrate?: boolean | undefined;
}

type Options = LocalOptions & { readonly state: 'current' | 'staged' };

/** A run's private copy of its submission lies in memory too, outside the solver's limit. */
async function memoryOfRun({ limits, submissions }: RunSetup): Promise<number> {
  const footprints = await Promise.all(submissions.map(({ program }) => footprintOf(program)));
  return limits.memoryLimit + Math.max(0, ...footprints);
}

/** Returns what to say of the runs that are still pending, if any are. */
async function makeRuns(
  session: Session,
  { setup, runs }: Admission,
  sandbox: Sandbox,
  options: Options,
): Promise<string | undefined> {
  const { caller, store } = session;
  const machine = readMachine();
  const { taskLimit, cores, clock } = setup.limits;
  const request = { ...options, memoryLimitBytes: await memoryOfRun(setup), taskLimit, cores };
  const [jobs, fewer] = [chooseJobs(machine, request), whyFewerJobs(machine, request)];
  if (fewer) caller.tell(fewer);
  return withLanes(machine, { jobs, setup, sandbox, warn: caller.warn }, async (lanes) => {
    const uncalibrated = setup.limits.reference === undefined;
    const hostSeconds = uncalibrated
      ? undefined
      : await calibrateHost(store.catalog, lanes, caller, options.recalibrate);
    const maker = new RunMaker(setup, sandbox, hostSeconds);
    const { budgetSeconds } = maker;
    const allowance = `${cores > 1 ? `${cores} cores and ` : ''}${budgetSeconds} ${clockWord(clock)} s`;
    caller.tell(`${count(runs.length, 'run')} to do, ${jobs} at a time, with ${allowance} each.`);
    caller.emit({ kind: 'started', runs: structuredClone(runs), pace: { jobs, budgetSeconds } });
    const clerk = new LocalClerk(session, options.state, maker.budget);
    await runLoop(runs, { maker, lanes, clerk, interrupt: caller.signal });
    const pending = runs.length - clerk.stored;
    if (pending === 0) return undefined;
    return `${count(pending, 'run')} still pending. ${clerk.cause}\nThe same command goes on from here.`;
  });
}

/** Throws a WorkError if any of the runs is still pending at the end. */
export async function runLocally(session: Session, runs: readonly RunKey[], options: Options): Promise<void> {
  const { competition, store, caller } = session;
  const [machine, { settings }] = [readMachine(), competition];
  // Too few cores and too many jobs are refused before anything is built.
  if (runs.length > 0) requireCores(machine, settings);
  chooseJobs(machine, { ...options, memoryLimitBytes: settings.memoryLimit, cores: settings.cores });
  countCutOffAttempts(competition.database, store.runs.attempts);
  if (runs.length === 0) return;
  caller.emit({ kind: 'ready' });
  const setup = await runSetupOf(session);
  const sandbox = await sandboxForRuns(setup, caller.warn);
  const admission = await admitRuns(session, setup, runs, { sandbox });
  const pending = admission.runs.length > 0 && (await makeRuns(session, admission, sandbox, options));
  const unfinished = [pending, admission.heldBack].filter(Boolean).join('\n');
  if (unfinished) throw new WorkError(unfinished);
}
