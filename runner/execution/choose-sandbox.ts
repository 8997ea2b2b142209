import { quote, WorkError } from '../../support/errors.js';
import { requireRoom } from '../sandbox/copying/temporary-space.js';
import { probeSandbox } from '../sandbox/probe.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { unconfinedSandbox } from '../sandbox/unconfined.js';
import type { RunSetup } from './run-setup.js';

/** Bundled solvers are ours and may run without a sandbox; a submission does so only when that is asked for. */
export async function chooseSandbox(
  setup: Pick<RunSetup, 'sandbox' | 'cgroup' | 'hidden' | 'submissions' | 'validator'>,
  warn: (message: string) => void,
  howToAsk = '"sandbox: none"',
): Promise<Sandbox> {
  requireRoom();
  if (setup.sandbox === 'none') {
    warn('The solvers are not sandboxed: they can do anything that you can.');
    return unconfinedSandbox;
  }
  const probe = await probeSandbox(setup);
  if (probe.available) return probe.sandbox;
  const situation = `No sandbox can be had. ${probe.cause}\n${probe.remedy}`;
  const stranger = setup.submissions.find(({ builtin }) => !builtin) ?? setup.validator;
  if (stranger)
    throw new WorkError(`${situation}\nTo run ${quote(stranger.name)} without one, if you trust it, use ${howToAsk}.`);
  warn(`${situation}\nThe bundled solvers run all the same, and are not sandboxed.`);
  return unconfinedSandbox;
}

/** A validator that cannot start in it is found out now, since no run could be judged. */
export async function sandboxForRuns(setup: RunSetup, warn: (message: string) => void): Promise<Sandbox> {
  const sandbox = await chooseSandbox(setup, warn);
  const obstacle = setup.validator && (await whyCannotStart(setup.validator.program, sandbox));
  if (obstacle) throw new WorkError(`The validator cannot start: ${obstacle} Nothing was run.`);
  return sandbox;
}
