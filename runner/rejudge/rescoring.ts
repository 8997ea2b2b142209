/** New results by judging the stored outputs again, against the instances and the validator as they are now. */
import type { TeamSolution } from '../../results/rounds/handed-in/handed-in-contest.js';
import type { Scoring } from '../../results/store/hand-in-table.js';
import type { StoredRun } from '../../results/store/run-table.js';
import { WorkError } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { count } from '../../support/phrases.js';
import { withJudge, type JudgeSetup } from '../execution/judging.js';
import { contentOf } from '../problem/problem.js';
import type { Session } from '../session/session.js';
import { rescoreRun, type Judging } from './rescore-run.js';

const MOST_NAMED = 10;

/** An instance at a time, since a judge keeps its last one at hand. */
function judgeEach<Result extends { readonly instance: string }>(
  { lineup, caller }: Session,
  setup: JudgeSetup,
  results: readonly Result[],
  rescore: (result: Result, judging: Judging) => Promise<void>,
): Promise<void> {
  const validatorHash = setup.validator?.hash ?? null;
  return withJudge(setup, caller, async (judge) => {
    for (const [id, own] of groupBy(results, ({ instance }) => instance)) {
      const instance = contentOf(lineup.instances.find((listed) => listed.id === id)!);
      for (const result of own) {
        caller.signal.throwIfAborted();
        await rescore(result, { judge, instance, validatorHash });
      }
    }
  });
}

/** A damaged run does not hold up the others. */
export async function rescoreRuns(session: Session, setup: JudgeSetup, runs: readonly StoredRun[]): Promise<void> {
  const { store } = session;
  const damaged: string[] = [];
  await judgeEach(session, setup, runs, async (run, judging) => {
    try {
      const { record, files } = await rescoreRun(store.runs, run, judging);
      store.runs.add(record, files, 'staged');
    } catch (error) {
      if (!(error instanceof WorkError)) throw error;
      damaged.push(error.message);
    }
  });
  if (damaged.length === 0) return;
  const next = `${count(damaged.length, 'run')} could not be scored again. After that, the same command goes on from here.`;
  throw new WorkError([...damaged.slice(0, MOST_NAMED), next].join('\n'));
}

/** Stages a new verdict for every solution, or for none. */
export async function rescoreHandIns(
  session: Session,
  setup: JudgeSetup,
  solutions: readonly TeamSolution[],
): Promise<void> {
  const { store } = session;
  const scorings = new Map<number, Scoring>();
  await judgeEach(session, setup, solutions, async (one, { judge, instance, validatorHash }) => {
    const { verdict, solutionHash = null } = await judge.judge(instance, store.handIns.content(one));
    scorings.set(one.id, { ...verdict, instanceHash: instance.hash, validatorHash, solutionHash });
  });
  store.transaction(() => scorings.forEach((scoring, id) => store.handIns.stage(id, scoring)));
}
