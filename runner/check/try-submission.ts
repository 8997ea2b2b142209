/** Prepares a submission and runs it a few times, through the same code as a competition. */
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { clockWord } from '../../results/clock.js';
import type { Rules } from '../../results/rules.js';
import { quote, WorkError } from '../../support/errors.js';
import { refuseFolderOnStdin } from '../execution/folder-on-stdin.js';
import { RunMaker, SolverUnavailable, type FinishedRun, type Lane } from '../execution/run-maker.js';
import type { RunSetup } from '../execution/run-setup.js';
import { problemOf } from '../problem/choose.js';
import type { InstanceContent } from '../problem/problem.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { logTail } from '../submissions/log-tail.js';
import { buildLog, prepare, type BuildPlace } from '../submissions/prepare.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';
import { assess } from './assess.js';
import type { Finding } from './findings.js';
import type { Trials } from './trials.js';

/** As large as drawn seeds get, to catch a solver that reads its seed into too small a type. */
const SEEDS = [154295506, 2147483647] as const;
const BUILD_LOG_LINES = 5;

export interface Rig extends BuildPlace {
  readonly setup: RunSetup;
  readonly lateSolutions: Rules['lateSolutions'];
  /** How many the rules give a run, which may be more than the lane has. */
  readonly cores: number;
  readonly instances: readonly InstanceContent[];
  readonly lane: Lane;
  /** What is built outlasts the command. */
  readonly keepsBuilds: boolean;
}

async function printedASolution({ record, files }: FinishedRun, instance: InstanceContent, rig: Rig): Promise<boolean> {
  const printed = gunzipSync(files.stdout);
  if (record.solution === 'valid' || printed.length === 0) return false;
  const { findPrintedSolution } = problemOf(rig.setup.patterns);
  if (findPrintedSolution) return findPrintedSolution(printed) !== undefined;
  return (await rig.lane.judge.judge(instance, printed, rig.interrupt)).verdict.solution === 'valid';
}

async function runTrials(arrival: Arrival, maker: RunMaker, rig: Rig): Promise<Trials> {
  const { instances, lateSolutions, cores } = rig;
  const budget = `${maker.budgetSeconds} ${clockWord(rig.setup.limits.clock)} s`;
  let printed = false;
  async function run(instance: InstanceContent, seed: number): Promise<FinishedRun> {
    rig.tell(`Running ${arrival.name} on ${instance.id}, seed ${seed}, with ${budget}.`);
    const finished = await maker.run(
      { solver: arrival.name, instance: instance.id, seed },
      instance,
      rig.lane,
      rig.interrupt,
    );
    printed ||= !arrival.call.stdout && (await printedASolution(finished, instance, rig));
    return finished;
  }
  const runs: FinishedRun[] = [];
  for (const instance of instances) runs.push(await run(instance, SEEDS[0]));
  const comparable = runs[0]?.solutionHash !== undefined;
  const again = comparable
    ? { sameSeed: await run(instances[0]!, SEEDS[0]), otherSeed: await run(instances[0]!, SEEDS[1]) }
    : undefined;
  return { arrival, runs, again, printed, lateSolutions, cores, noun: rig.setup.patterns ? 'solution' : 'timetable' };
}

const failed = ({ stage, message }: Obstacle): Finding => ({ check: stage, status: 'fail', message });

export async function trySubmission(arrival: Arrival | Obstacle, rig: Rig): Promise<Finding[]> {
  if (arrival instanceof Obstacle) return [failed(arrival)];
  const findings = arrival.warnings.map((message): Finding => ({ check: 'settings', status: 'warn', message }));
  const log = buildLog(arrival, rig.folder);
  const whereLog = (): string => (rig.keepsBuilds && existsSync(log) ? `\nThe whole log is in ${log}` : '');
  try {
    refuseFolderOnStdin(arrival, rig.setup.patterns);
    const submission = await prepare(arrival, rig);
    if (arrival.build) {
      const tail = existsSync(log) ? logTail(readFileSync(log, 'utf8'), BUILD_LOG_LINES) : '';
      findings.push({
        check: 'build',
        status: 'ok',
        message: `It was built.${tail && ` The last lines were:\n${tail}`}${whereLog()}`,
      });
    }
    const sandbox = await rig.sandbox();
    const cause = await whyCannotStart(submission.program, sandbox);
    if (cause) throw new Obstacle('start', `It cannot start: ${cause}`);
    const maker = new RunMaker({ ...rig.setup, submissions: [submission] }, sandbox, undefined);
    return [...findings, ...assess(await runTrials(arrival, maker, rig))];
  } catch (error) {
    if (error instanceof SolverUnavailable) return [...findings, failed(new Obstacle('start', error.message))];
    if (!(error instanceof Obstacle)) throw error;
    if (error.stage === 'host') throw new WorkError(`${quote(arrival.name)} could not be tried. ${error.message}`);
    return [...findings, { ...failed(error), message: error.message + (error.stage === 'build' ? whereLog() : '') }];
  }
}
