/** The staged verdicts on solutions that were handed in. */
import {
  asTeamSolution,
  handedInContest,
  receivedSolutions,
  standingSolutions,
  type TeamSolution,
} from '../../results/rounds/handed-in/handed-in-contest.js';
import { readJudgeSetup } from '../execution/judging.js';
import type { Session } from '../session/session.js';
import { rescoreHandIns } from './rescoring.js';
import { makeRoom, type Staging } from './staging.js';

export function handInStaging(session: Session): Staging<TeamSolution> {
  const { competition, store, lineup, versions, caller } = session;
  const all = receivedSolutions(lineup, store);
  const results = standingSolutions(all);
  const hashes = new Map(lineup.instances.map(({ id, hash }) => [id, hash]));
  const { validator } = versions;
  const isStale = ({ instance, instanceHash, validatorHash }: TeamSolution): boolean =>
    instanceHash !== hashes.get(instance) || (validator !== 'unknown' && validatorHash !== (validator?.hash ?? null));

  const staging: Staging<TeamSolution> = {
    store,
    results: () => results,
    isStale,
    staged() {
      const verdicts = store.handIns.staged();
      const listed = new Map(results.map((one) => [one.id, one]));
      return store.handIns.list().flatMap((stored) => {
        if (!verdicts.has(stored.id)) return [];
        const before = listed.get(stored.id) ?? asTeamSolution(stored);
        const after = { ...before, ...verdicts.get(stored.id)! };
        const upToDate = !isStale(after);
        return [{ before, after, kind: 'rescore', upToDate, finished: true, listed: listed.has(stored.id) } as const];
      });
    },
    async rescore(chosen) {
      const setup = await readJudgeSetup(competition, store.catalog, caller.signal);
      await rescoreHandIns(session, setup, makeRoom(staging, chosen, 'rescore'));
    },
    board(staged) {
      const replacing = new Map(staged.map(({ after }) => [after.id, after]));
      const solutions = all.map((one) => replacing.get(one.id) ?? one);
      return handedInContest(lineup, store, solutions);
    },
    counted: (staged) => staged,
    apply: (staged) => staged.forEach(({ before }) => store.handIns.apply(before.id)),
    setAside: (staged) => staged.forEach(({ before }) => store.handIns.setAside(before.id)),
  };
  return staging;
}
