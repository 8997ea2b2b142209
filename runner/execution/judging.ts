/** A judge for outputs that exist already: stored ones, and those handed in. */
import type { Catalog } from '../../results/store/catalog.js';
import type { Competition } from '../competition/competition.js';
import { hiddenPaths } from '../competition/folders.js';
import type { RunSetup } from '../competition/session.js';
import { readyValidator } from '../competition/validator.js';
import { problemOf } from '../problem/choose.js';
import type { Judge } from '../problem/problem.js';
import { unconfinedSandbox } from '../sandbox/unconfined.js';
import { chooseSandbox } from './choose-sandbox.js';

export type JudgeSetup = Pick<RunSetup, 'sandbox' | 'cgroup' | 'hidden' | 'patterns' | 'validator'>;

/** For commands that make no runs. The validator is built if need be. */
export async function readJudgeSetup(competition: Competition, catalog?: Catalog): Promise<JudgeSetup> {
  const { sandbox, cgroup, problem } = competition.settings;
  const validator = await readyValidator(competition, catalog);
  return { sandbox, cgroup: cgroup === 'auto', hidden: hiddenPaths(competition), patterns: problem, validator };
}

export async function withJudge<Result>(
  setup: JudgeSetup,
  warn: (message: string) => void,
  use: (judge: Judge) => Promise<Result>,
): Promise<Result> {
  const { patterns, validator } = setup;
  // XHSTT is judged by the harness's own code, which starts no program.
  const sandbox = validator ? await chooseSandbox({ ...setup, submissions: [] }, warn) : unconfinedSandbox;
  const judge = problemOf(patterns).openJudge({ core: undefined, sandbox, validator });
  return use(judge).finally(() => judge.close());
}
