/** A judge for outputs that exist already: stored ones, and those handed in. */
import type { Catalog } from '../../results/store/catalog.js';
import type { Caller } from '../caller.js';
import type { Competition } from '../competition/competition.js';
import { hiddenPaths } from '../competition/folders.js';
import { readValidator } from '../competition/read-validator.js';
import { problemOf } from '../problem/choose.js';
import type { Judge } from '../problem/problem.js';
import { unconfinedSandbox } from '../sandbox/unconfined.js';
import { chooseSandbox } from './choose-sandbox.js';
import { readyValidator } from './ready-validator.js';
import type { RunSetup } from './run-setup.js';

export type JudgeSetup = Pick<RunSetup, 'sandbox' | 'cgroup' | 'hidden' | 'patterns' | 'validator'>;

/** For operations that make no runs. The validator is built if need be. */
export async function readJudgeSetup(
  competition: Competition,
  catalog?: Catalog,
  interrupt?: AbortSignal,
): Promise<JudgeSetup> {
  const { sandbox, cgroup, problem } = competition.settings;
  const arrival = await readValidator(competition, catalog);
  const validator = arrival && (await readyValidator(competition, arrival, interrupt));
  return { sandbox, cgroup: cgroup === 'auto', hidden: hiddenPaths(competition), patterns: problem, validator };
}

/** The judge stops on the caller's signal. */
export async function withJudge<Result>(
  setup: JudgeSetup,
  { warn, signal }: Pick<Caller, 'warn' | 'signal'>,
  use: (judge: Judge) => Promise<Result>,
): Promise<Result> {
  const { patterns, validator } = setup;
  // XHSTT is judged by the harness's own code, which starts no program.
  const sandbox = validator ? await chooseSandbox({ ...setup, submissions: [] }, warn) : unconfinedSandbox;
  const judge = problemOf(patterns).openJudge({ cores: undefined, sandbox, validator });
  const close = (): Promise<void> => judge.close();
  return use({ judge: (instance, output) => judge.judge(instance, output, signal), close }).finally(close);
}
