/** Finds who else has the very solution that a team hands in. */
import { receivedSolutions } from '../../results/rounds/handed-in/handed-in-contest.js';
import type { ReceivedSolution } from '../../results/store/hand-in-table.js';
import { compareCosts } from '../../support/cost.js';
import { contentOf, type HandedSolution, type Judge, type PublishedSolution } from '../problem/problem.js';
import type { Session } from '../session/session.js';

export interface Equals {
  /** The other teams that have handed it in. */
  readonly teams: readonly string[];
  /** The authors who published it in the instance's file. */
  readonly published: readonly string[];
}

/** One answer for each of `solutions`. */
export async function findEquals(
  { competition, store, lineup }: Session,
  { team, solutions }: { readonly team: string; readonly solutions: readonly HandedSolution[] },
  judge: Judge,
): Promise<Equals[]> {
  const others = receivedSolutions(lineup, store).filter((one) => one.team !== team && one.withdrawnAt === null);
  const publishedIn = new Map<string, PublishedSolution[]>();

  async function equalsOf({ instance, verdict, solutionHash }: HandedSolution): Promise<Equals> {
    if (verdict.solution !== 'valid') return { teams: [], published: [] };
    const hashOf = async (other: ReceivedSolution): Promise<string | undefined> =>
      other.solutionHash ?? (await judge.judge(contentOf(instance), store.handIns.content(other))).solutionHash;
    const teams = new Set<string>();
    for (const other of others) {
      if (other.instance !== instance.id || other.solution !== 'valid') continue;
      // Only a solution of equal cost is worth judging again for a hash that was not stored.
      if (other.solutionHash === null && compareCosts(other, verdict) !== 0) continue;
      if ((await hashOf(other)) === solutionHash) teams.add(other.team);
    }
    const { id, file, bestKnown } = instance;
    // What beats the best known cost is not in the file, which then need not be read.
    if (!file || !bestKnown || compareCosts(verdict, bestKnown) < 0) return { teams: [...teams], published: [] };
    if (!publishedIn.has(file)) publishedIn.set(file, competition.problem.publishedSolutions(file));
    const published = publishedIn.get(file)!.filter((one) => one.instance === id && one.solutionHash === solutionHash);
    return { teams: [...teams], published: [...new Set(published.map(({ author }) => author))] };
  }

  const equals = [];
  for (const solution of solutions) equals.push(await equalsOf(solution));
  return equals;
}
