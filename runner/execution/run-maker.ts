/** From a planned run to its record. This touches no database, so local lanes and Slurm tasks share it. */
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { checkpoints, secondsOnHost } from '../../results/checkpoints.js';
import type { Host, Measurement, RecordedRun, RunFiles, RunKey, RunRecord } from '../../results/record.js';
import { quote } from '../../support/errors.js';
import { budgetOn, limitsVersion, runLimits } from '../competition/limits.js';
import type { RunSetup } from '../competition/session.js';
import { describeHost } from '../host/machine.js';
import { problemOf } from '../problem/choose.js';
import type { InstanceContent, Judge, Judgement } from '../problem/problem.js';
import { execute, type Execution } from '../sandbox/execute.js';
import { mayNotHaveStarted } from '../sandbox/judgement.js';
import { HostFault, type Core, type Job, type Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { SaveWatch, type LiveState } from '../saves/save-watch.js';
import type { JudgeBytes, Settled } from '../saves/settle.js';
import { fillArguments } from '../submissions/call.js';
import type { Submission } from '../submissions/submission.js';
import { isUnchanged } from '../submissions/unchanged.js';

/** A core with its judge. It makes one run at a time. */
export interface Lane {
  readonly core: Core;
  /** How many lanes use that core. */
  readonly sharing: number;
  readonly judge: Judge;
  /** On another core, so it may work while this lane's solver runs. Absent on a host with one core. */
  readonly liveJudge?: Judge | undefined;
}

export interface FinishedRun extends Omit<Judgement, 'verdict'>, RecordedRun {}

/** No further run of this solver can succeed until someone steps in. */
export class SolverUnavailable extends HostFault {}

/** No further run at all can. */
export class ValidatorUnavailable extends HostFault {}

const pack = promisify(gzip);

async function packFiles({ last, timely, saves }: Settled, { stdout, stderr }: Execution): Promise<RunFiles> {
  return {
    output: last.bytes && (await pack(last.bytes)),
    timelyOutput: timely?.bytes ? await pack(timely.bytes) : null,
    stdout: await pack(stdout),
    stderr: await pack(stderr),
    saves,
  };
}

export class RunMaker {
  readonly budgetSeconds: number;
  private readonly host: Host;
  private readonly limitsHash: string;
  private readonly checkpoints: readonly number[];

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
    const { timeLimit } = setup.limits;
    const allowance = { budgetSeconds: this.budgetSeconds, host: this.host };
    this.checkpoints = checkpoints(timeLimit).map((seconds) => secondsOnHost(seconds, timeLimit, allowance));
  }

  /** `onLive` is told twice a second how the run stands. */
  async run(
    key: RunKey,
    instance: InstanceContent,
    lane: Lane,
    interrupt?: AbortSignal,
    onLive?: (state: LiveState) => void,
  ): Promise<FinishedRun> {
    const { setup, budgetSeconds, host, limitsHash } = this;
    const submission = setup.submissions.find(({ name }) => name === key.solver)!;
    const problem = problemOf(setup.patterns);
    const limits = runLimits(setup.limits, budgetSeconds, lane.sharing);
    const judgeWith =
      (judge: Judge): JudgeBytes =>
      (bytes) =>
        judge.judge(instance, bytes, interrupt);
    const watch = new SaveWatch({
      checkpoints: this.checkpoints,
      limits,
      oneCore: setup.sandbox !== 'none',
      printed: submission.call.stdout === 'solution',
      find: problem.findPrintedSolution,
      instanceBytes: instance.content.length,
      liveJudge: lane.liveJudge && judgeWith(lane.liveJudge),
      onLive,
    });
    const job: Job = {
      program: submission.program,
      ...problem.jobFiles(instance),
      arguments: (paths) => fillArguments(submission.call, { ...paths, seconds: budgetSeconds, seed: key.seed }),
      stdin: submission.call.stdin === 'instance',
      ...watch.hooks,
      limits,
      core: lane.core,
    };
    const execution = await execute(this.sandbox, job, interrupt);
    const { measurement, enforcement } = execution;
    const finishedAt = new Date().toISOString();
    await this.refuseUnsound(submission, measurement);
    const settled = await watch.settle(measurement, execution.output, judgeWith(lane.judge));
    const { verdict, notes, solutionHash, transcript } = settled.last;
    const record: RunRecord = {
      ...key,
      ...measurement,
      ...verdict,
      late: settled.timely !== undefined,
      timely: settled.timely?.verdict ?? null,
      abandonedAttempts: 0,
      rescored: false,
      instanceHash: instance.hash,
      submissionHash: submission.hash,
      limitsHash,
      validatorHash: setup.validator?.hash ?? null,
      budgetSeconds,
      finishedAt,
      host,
      enforcement,
    };
    return { notes, solutionHash, transcript, record, files: await packFiles(settled, execution) };
  }

  private async refuseUnsound(submission: Submission, measurement: Measurement): Promise<void> {
    const { validator } = this.setup;
    if (!(await isUnchanged(submission)))
      throw new SolverUnavailable(`The files of ${quote(submission.name)} changed during the competition.`);
    if (validator && !(await isUnchanged(validator)))
      throw new ValidatorUnavailable('The files of the validator changed during the competition.');
    // An interpreter that the host lacks, or has lost, is not the solver's crash.
    const obstacle = mayNotHaveStarted(measurement) && (await whyCannotStart(submission.program, this.sandbox));
    if (obstacle)
      throw new SolverUnavailable(
        `The command of ${quote(submission.name)} cannot start on ${this.host.name}: ${obstacle}`,
      );
  }
}
