/** From a planned run to its record. This touches no database, so local lanes and Slurm tasks share it. */
import { checkpoints, secondsOnHost } from '../../results/checkpoints.js';
import type { Host, Measurement, RecordedRun, RunKey, RunRecord } from '../../results/record.js';
import { quote } from '../../support/errors.js';
import type { Budget } from '../caller.js';
import { budgetOn, limitsVersion, runLimits } from '../competition/run-limits.js';
import { describeHost } from '../host/machine.js';
import { hostRuntimes } from '../host/runtimes.js';
import { problemOf } from '../problem/choose.js';
import type { InstanceContent, Judge, Judgement } from '../problem/problem.js';
import { mayNotHaveStarted } from '../sandbox/enforcing/decisions.js';
import { HostFault, StuckProcesses } from '../sandbox/faults.js';
import type { Cores, Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { SYSTEM_PATH } from '../sandbox/surroundings/view.js';
import type { LiveState } from '../saves/live-cost.js';
import { packFiles } from '../saves/pack-files.js';
import { SaveKeeper } from '../saves/save-keeper.js';
import type { JudgeBytes, Settled } from '../saves/settle.js';
import type { Submission } from '../submissions/submission.js';
import { filesChanged, isUnchanged, VALIDATOR_CHANGED } from '../submissions/unchanged.js';
import type { RunSetup } from './run-setup.js';
import type { WatchThread } from './watch/watch-thread.js';

/** A run's cores, with their watch and their judge. It makes one run at a time. */
export interface Lane {
  readonly cores: Cores;
  /** The most lanes that use one of them. */
  readonly sharing: number;
  readonly watch: WatchThread;
  readonly judge: Judge;
  /** On another core, so it may work while this lane's solver runs. Absent where no core can spare the time. */
  readonly liveJudge?: Judge | undefined;
}

export interface FinishedRun extends Omit<Judgement, 'verdict'>, Pick<Settled, 'spoilsItsOutput'>, RecordedRun {}

/** No further run of this solver can succeed until someone steps in. */
export class SolverUnavailable extends HostFault {}

/** No further run at all can. */
export class NoMoreRuns extends HostFault {}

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
      runtimes: hostRuntimes(setup.sandbox === 'none' ? (process.env.PATH ?? '') : SYSTEM_PATH),
      calibration: calibrated ? { cpuSeconds: hostSeconds, referenceSeconds: reference } : null,
    };
    this.limitsHash = limitsVersion(setup.limits).hash;
    const { timeLimit } = setup.limits;
    const allowance = { budgetSeconds: this.budgetSeconds, host: this.host };
    this.checkpoints = checkpoints(timeLimit).map((seconds) => secondsOnHost(seconds, timeLimit, allowance));
  }

  get budget(): Budget {
    const { clock } = this.setup.limits;
    return { budgetSeconds: this.budgetSeconds, ...(clock === 'wall' && { clock }) };
  }

  /** `onLive` is told twice a second how the run stands. */
  async run(
    key: RunKey,
    instance: InstanceContent,
    lane: Lane,
    interrupt?: AbortSignal,
    onLive?: (state: LiveState) => void,
  ): Promise<FinishedRun> {
    const { setup, budgetSeconds } = this;
    const submission = setup.submissions.find(({ name }) => name === key.solver)!;
    const problem = problemOf(setup.patterns);
    const limits = runLimits(setup.limits, budgetSeconds, lane.sharing);
    const { clock, cores } = setup.limits;
    const judgeWith =
      (judge: Judge): JudgeBytes =>
      (bytes) =>
        judge.judge(instance, bytes, interrupt);
    const saves = new SaveKeeper({
      checkpoints: this.checkpoints,
      clock,
      limitBytes: limits.outputBytes,
      printed: submission.call.stdout === 'solution',
      find: problem.findPrintedSolution,
      instanceBytes: instance.content.length,
      liveJudge: lane.liveJudge && judgeWith(lane.liveJudge),
      onLive,
    });
    const job = {
      ...{ submission, seed: key.seed, ...problem.jobFiles(instance) },
      ...{ limits, budgetSeconds, cores: lane.cores, confined: setup.sandbox !== 'none' },
    };
    try {
      const execution = await lane.watch.execute(job, (spotted) => saves.take(spotted), interrupt);
      const { measurement } = execution;
      const enforcement = { ...execution.enforcement, ...(cores > 1 && { cores }), ...(clock === 'wall' && { clock }) };
      const finishedAt = new Date().toISOString();
      const settled = await saves.settle(measurement, execution.output, judgeWith(lane.judge));
      await this.refuseChanged(submission);
      await this.refuseUnstarted(submission, measurement);
      const { last, timely, passedOver, spoilsItsOutput } = settled;
      const { verdict, notes, solutionHash, transcript } = last;
      const record: RunRecord = {
        ...{ ...key, ...measurement, ...verdict },
        ...{ late: timely !== undefined, timely: timely?.verdict ?? null, passedOver },
        ...{ abandonedAttempts: 0, rescored: false },
        ...{ instanceHash: instance.hash, submissionHash: submission.hash, limitsHash: this.limitsHash },
        validatorHash: setup.validator?.hash ?? null,
        ...{ budgetSeconds, finishedAt, host: this.host, enforcement },
      };
      return { notes, solutionHash, transcript, spoilsItsOutput, record, files: await packFiles(settled, execution) };
    } catch (error) {
      if (error instanceof HostFault && !(error instanceof StuckProcesses || error instanceof SolverUnavailable))
        await this.refuseChanged(submission);
      throw error;
    } finally {
      await saves.close();
    }
  }

  /** No changed program ever starts. This finds out whether its other runs are worth trying. */
  private async refuseChanged(submission: Submission): Promise<void> {
    const { validator } = this.setup;
    if (!(await isUnchanged(submission))) throw new SolverUnavailable(filesChanged(submission));
    if (validator && !(await isUnchanged(validator))) throw new NoMoreRuns(VALIDATOR_CHANGED);
  }

  /** An interpreter that the host lacks, or has lost, is not the solver's crash. */
  private async refuseUnstarted(submission: Submission, measurement: Measurement): Promise<void> {
    const obstacle = mayNotHaveStarted(measurement) && (await whyCannotStart(submission.program, this.sandbox));
    if (obstacle)
      throw new SolverUnavailable(
        `The command of ${quote(submission.name)} cannot start on ${this.host.name}: ${obstacle}`,
      );
  }
}
