/** From a planned run to its record. This touches no database, so local lanes and Slurm tasks share it. */
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { upgradeRecord } from '../../results/record-json.js';
import type { Host, RunFiles, RunKey, RunRecord, Verdict } from '../../results/record.js';
import { quote } from '../../support/errors.js';
import { budgetOn, limitsVersion, runLimits } from '../competition/limits.js';
import type { RunSetup } from '../competition/session.js';
import { isUnchanged } from '../competition/submission.js';
import { describeHost } from '../host/machine.js';
import { problemOf } from '../problem/choose.js';
import type { InstanceContent, Judge, Judgement } from '../problem/problem.js';
import { execute } from '../sandbox/execute.js';
import { couldNotStart } from '../sandbox/judgement.js';
import type { Output } from '../sandbox/output.js';
import { HostFault, type Core, type Job, type Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { fillArguments } from '../submissions/call.js';

/** A core with its judge. It makes one run at a time. */
export interface Lane {
  readonly core: Core;
  /** How many lanes use that core. */
  readonly sharing: number;
  readonly judge: Judge;
}

export interface FinishedRun extends Omit<Judgement, 'verdict'> {
  readonly record: RunRecord;
  readonly files: RunFiles;
}

/** No further run of this solver can succeed until someone steps in. */
export class SolverUnavailable extends HostFault {}

const pack = promisify(gzip);

async function judgeOutput(
  judge: Judge,
  instance: InstanceContent,
  output: Output,
  interrupt?: AbortSignal,
): Promise<Judgement> {
  if (output.kind === 'file') return judge.judge(instance, output.bytes, interrupt);
  const verdict: Verdict =
    output.kind === 'missing' ? { solution: 'missing' } : { solution: 'invalid', reason: output.reason };
  return { verdict, notes: [], solutionHash: undefined };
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

  async run(key: RunKey, instance: InstanceContent, lane: Lane, interrupt?: AbortSignal): Promise<FinishedRun> {
    const { budgetSeconds, host, limitsHash } = this;
    const submission = this.setup.submissions.find(({ name }) => name === key.solver)!;
    const job: Job = {
      program: submission.program,
      ...problemOf(this.setup.patterns).jobFiles(instance),
      arguments: (paths) => fillArguments(submission.call, { ...paths, seconds: budgetSeconds, seed: key.seed }),
      stdin: submission.call.stdin === 'instance',
      limits: runLimits(this.setup.limits, budgetSeconds, lane.sharing),
      core: lane.core,
    };
    const { measurement, enforcement, output, stdout, stderr } = await execute(this.sandbox, job, interrupt);
    const finishedAt = new Date().toISOString();
    if (!(await isUnchanged(submission)))
      throw new SolverUnavailable(`The files of ${quote(key.solver)} changed during the competition.`);
    // An interpreter that the host lacks, or has lost, is not the solver's crash.
    const obstacle = couldNotStart(measurement) && (await whyCannotStart(submission.program, this.sandbox));
    if (obstacle)
      throw new SolverUnavailable(`The command of ${quote(key.solver)} cannot start on ${host.name}: ${obstacle}`);
    const { verdict, ...scored } = await judgeOutput(lane.judge, instance, output, interrupt);
    const files = {
      output: output.kind === 'file' ? await pack(output.bytes) : null,
      stdout: await pack(stdout),
      stderr: await pack(stderr),
    };
    const versions = {
      instanceHash: instance.hash,
      submissionHash: submission.hash,
      limitsHash,
      validatorHash: this.setup.validator?.hash ?? null,
    };
    return {
      ...scored,
      files,
      record: upgradeRecord({
        ...key,
        ...measurement,
        ...verdict,
        ...versions,
        budgetSeconds,
        finishedAt,
        host,
        enforcement,
      }),
    };
  }
}
