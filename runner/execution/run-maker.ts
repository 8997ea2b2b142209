/** From a planned run to its record. This touches no database, so local lanes and Slurm tasks share it. */
import type { Host, RunKey, RunRecord } from '../../results/record.js';
import { quote, WorkError } from '../../support/errors.js';
import { writeArchive } from '../../xhstt/write/archive.js';
import { budgetOn, limitsVersion, runLimits } from '../competition/limits.js';
import type { RunSetup } from '../competition/session.js';
import { isUnchanged } from '../competition/submission.js';
import { describeHost } from '../host/machine.js';
import { execute } from '../sandbox/execute.js';
import { couldNotStart } from '../sandbox/judgement.js';
import { probeSandbox } from '../sandbox/probe.js';
import { HostFault, type Core, type Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { unconfinedSandbox } from '../sandbox/unconfined.js';
import type { Scorer } from '../scoring/scorer.js';
import type { Scored } from '../scoring/worker.js';

/** A core with its scoring worker. It makes one run at a time. */
export interface Lane {
  readonly core: Core;
  /** How many lanes use that core. */
  readonly sharing: number;
  readonly scorer: Scorer;
}

export interface InstanceText {
  readonly hash: string;
  readonly xml: string;
}

export interface FinishedRun extends Omit<Scored, 'verdict'> {
  readonly record: RunRecord;
}

/** No further run of this solver can succeed until someone steps in. */
export class SolverUnavailable extends HostFault {}

/** Bundled solvers are ours and may run without a sandbox; a submission does so only when that is asked for. */
export async function chooseSandbox(
  setup: RunSetup,
  warn: (message: string) => void,
  howToAsk = '"sandbox: none"',
): Promise<Sandbox> {
  if (setup.sandbox === 'none') {
    warn('The solvers are not sandboxed: they can do anything that you can.');
    return unconfinedSandbox;
  }
  const probe = await probeSandbox(setup);
  if (probe.available) return probe.sandbox;
  const situation = `No sandbox can be had. ${probe.cause}\n${probe.remedy}`;
  const stranger = setup.submissions.find(({ builtin }) => !builtin);
  if (stranger)
    throw new WorkError(`${situation}\nTo run ${quote(stranger.name)} without one, if you trust it, use ${howToAsk}.`);
  warn(`${situation}\nThe bundled solvers run all the same, and are not sandboxed.`);
  return unconfinedSandbox;
}

export class RunMaker {
  readonly budgetSeconds: number;
  private readonly host: Host;
  private readonly limitsHash: string;

  /** `hostSeconds` is this host's figure for the benchmark workload, where there is a reference. */
  constructor(
    private readonly setup: RunSetup,
    private readonly sandbox: Sandbox,
    hostSeconds: number | undefined,
  ) {
    const { reference } = setup.limits;
    const calibrated = reference !== undefined && hostSeconds !== undefined;
    this.budgetSeconds = budgetOn(setup.limits, hostSeconds);
    this.host = {
      ...describeHost(),
      calibration: calibrated ? { cpuSeconds: hostSeconds, referenceSeconds: reference } : null,
    };
    this.limitsHash = limitsVersion(setup.limits).hash;
  }

  async run(key: RunKey, instance: InstanceText, lane: Lane, interrupt?: AbortSignal): Promise<FinishedRun> {
    const { budgetSeconds, host, limitsHash } = this;
    const submission = this.setup.submissions.find(({ name }) => name === key.solver)!;
    const job = {
      program: submission.program,
      input: writeArchive({ instances: [instance] }),
      arguments: [String(budgetSeconds), String(key.seed)],
      limits: runLimits(this.setup.limits, budgetSeconds, lane.sharing),
      core: lane.core,
    };
    const { measurement, enforcement, ...left } = await execute(this.sandbox, job, interrupt);
    const finishedAt = new Date().toISOString();
    if (!(await isUnchanged(submission)))
      throw new SolverUnavailable(`The files of ${quote(key.solver)} changed during the competition.`);
    // An interpreter that the host lacks, or has lost, is not the solver's crash.
    const obstacle = couldNotStart(measurement) && (await whyCannotStart(submission.program, this.sandbox));
    if (obstacle)
      throw new SolverUnavailable(`The command of ${quote(key.solver)} cannot start on ${host.name}: ${obstacle}`);
    const { verdict, ...scored } = await lane.scorer.score({ instanceXml: instance.xml, ...left }, interrupt);
    const versions = { instanceHash: instance.hash, submissionHash: submission.hash, limitsHash };
    return {
      ...scored,
      record: { ...key, ...measurement, ...verdict, ...versions, budgetSeconds, finishedAt, host, enforcement },
    };
  }
}
