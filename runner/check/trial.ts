/** Runs a submission a few times, through the same code as a competition. */
import type { RunSetup } from '../competition/session.js';
import { RunMaker, type FinishedRun, type Lane } from '../execution/run-maker.js';
import type { InstanceContent } from '../problem/problem.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { assess, type Finding } from './findings.js';

/** As large as drawn seeds get, to catch a solver that reads its seed into too small a type. */
const SEEDS = [154295506, 2147483647] as const;

interface Rig {
  readonly setup: RunSetup;
  readonly sandbox: Sandbox;
  readonly lane: Lane;
  readonly interrupt: AbortSignal;
  readonly tell: (message: string) => void;
}

export async function trySubmission(
  solver: string,
  instances: readonly InstanceContent[],
  rig: Rig,
): Promise<Finding[]> {
  const { setup, sandbox } = rig;
  const obstacle = await whyCannotStart(setup.submissions.find(({ name }) => name === solver)!.program, sandbox);
  if (obstacle) return [{ check: 'start', status: 'fail', message: `It cannot start: ${obstacle}` }];
  const maker = new RunMaker(setup, sandbox, undefined);
  function run(instance: InstanceContent, seed: number): Promise<FinishedRun> {
    rig.tell(`Running ${solver} on ${instance.id}, seed ${seed}, with ${maker.budgetSeconds} CPU s.`);
    return maker.run({ solver, instance: instance.id, seed }, instance, rig.lane, rig.interrupt);
  }
  const runs: FinishedRun[] = [];
  for (const instance of instances) runs.push(await run(instance, SEEDS[0]));
  const comparable = runs[0]?.solutionHash !== undefined;
  const again = comparable
    ? { sameSeed: await run(instances[0]!, SEEDS[0]), otherSeed: await run(instances[0]!, SEEDS[1]) }
    : undefined;
  return assess({ runs, again });
}
