/** Rejudging in Rounds 1 and 3: the stored solutions are judged again. */
import { handedInContest, receivedSolutions } from '../../results/rounds/handed-in-rounds.js';
import type { ReceivedSolution, Scoring } from '../../results/store/hand-ins.js';
import { groupBy } from '../../support/group-by.js';
import type { VersionedResults } from '../competition/contest.js';
import { readJudgeSetup, withJudge } from '../execution/judging.js';
import { makeRoom, type Staging } from '../execution/staging.js';
import { contentOf } from '../problem/problem.js';

export type TeamSolution = ReceivedSolution & { readonly solver: string };

const withSolver = (solution: ReceivedSolution): TeamSolution => ({ ...solution, solver: solution.team });

export function handInStaging({ competition, store, lineup, current }: VersionedResults): Staging<TeamSolution> {
  const round = competition.settings.round as 1 | 3;
  const all = receivedSolutions(lineup, store);
  const results = all.filter(({ withdrawnAt }) => withdrawnAt === null).map(withSolver);
  const hashes = new Map(lineup.instances.map(({ id, hash }) => [id, hash]));
  const { validator } = current;
  const isStale = ({ instance, instanceHash, validatorHash }: TeamSolution): boolean =>
    instanceHash !== hashes.get(instance) || (validator !== 'unknown' && validatorHash !== (validator?.hash ?? null));

  return {
    store,
    results: () => results,
    isStale,
    staged() {
      const verdicts = store.handIns.staged();
      const listed = new Map(results.map((one) => [one.id, one]));
      return store.handIns.list().flatMap((stored) => {
        if (!verdicts.has(stored.id)) return [];
        const before = listed.get(stored.id) ?? withSolver(stored);
        const after = { ...before, ...verdicts.get(stored.id)! };
        const upToDate = !isStale(after);
        return [{ before, after, kind: 'rescore', upToDate, finished: true, listed: listed.has(stored.id) } as const];
      });
    },
    board(staged) {
      const replacing = new Map(staged.map(({ after }) => [after.id, after]));
      const solutions = all.map((one) => replacing.get(one.id) ?? one);
      return handedInContest(round, lineup, store, solutions);
    },
    counted: (staged) => staged,
    apply: (staged) => staged.forEach(({ before }) => store.handIns.apply(before.id)),
    setAside: (staged) => staged.forEach(({ before }) => store.handIns.setAside(before.id)),
  };
}

/** Stages a new verdict for every chosen solution, or for none. */
export async function rescoreHandIns(
  { competition, store, lineup }: VersionedResults,
  staging: Staging<TeamSolution>,
  chosen: readonly TeamSolution[],
  warn: (message: string) => void,
): Promise<void> {
  const setup = await readJudgeSetup(competition, store.catalog);
  const validatorHash = setup.validator?.hash ?? null;
  const missing = makeRoom(staging, chosen, 'rescore');
  const scorings = new Map<number, Scoring>();
  await withJudge(setup, warn, async (judge) => {
    for (const [id, solutions] of groupBy(missing, (one) => one.instance)) {
      const instance = contentOf(lineup.instances.find((listed) => listed.id === id)!);
      for (const one of solutions) {
        const { verdict, solutionHash = null } = await judge.judge(instance, store.handIns.content(one));
        scorings.set(one.id, { ...verdict, instanceHash: instance.hash, validatorHash, solutionHash });
      }
    }
  });
  store.transaction(() => scorings.forEach((scoring, id) => store.handIns.stage(id, scoring)));
}
