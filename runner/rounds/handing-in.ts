/** Takes in a team's solutions for Round 1 or 3. */
import { basename, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { dated, happening } from '../../results/history/events.js';
import { isLate } from '../../results/rounds/hand-in-caveats.js';
import { bestKnownText, type Receipt, type ReceivedSolution } from '../../results/store/hand-ins.js';
import { didYouMean, InputError, quote, type OnNote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { Competition } from '../competition/competition.js';
import type { Results } from '../competition/contest.js';
import { readJudgeSetup, withJudge } from '../execution/judging.js';
import { findEquals, type Equals } from './equal-solutions.js';
import { readHandedFiles } from './handed-files.js';

interface HandIn {
  readonly paths: readonly string[];
  readonly team: string;
  readonly receivedAt: Date;
  /** The organizer gave that time. */
  readonly backdated: boolean;
  readonly onNote: OnNote;
  readonly warn: (message: string) => void;
}

export type TakenSolution = ReceivedSolution & { readonly equals: Equals };

export function requireTeam(competition: Competition, team: string): void {
  if (competition.settings.round === 2) {
    throw competition.fault(
      ['round'],
      'In Round 2 the organizer runs the solvers, with "itc run". Set "round" to 1 or 3 to take in solutions.',
    );
  }
  const teams = competition.solvers.map(({ name }) => name);
  if (!teams.includes(team))
    throw competition.fault(
      ['solvers'],
      `The team ${quote(team)} is not listed.${didYouMean(team, teams) || ' Add its "name" here.'}`,
    );
}

/** Whether an earlier time gains anything: a deadline met, or a place before a rival in the queue for a prize. */
function gainsByItsTime({ store, lineup: { rules } }: Results, receipt: Receipt): boolean {
  if (isLate(receipt, rules)) return false;
  const overtakes = (one: ReceivedSolution): boolean =>
    one.team !== receipt.team && one.receivedAt > receipt.receivedAt;
  const deadlinePassed = isLate({ receivedAt: new Date().toISOString() }, rules);
  return deadlinePassed || (receipt.round === 1 && store.handIns.list().some(overtakes));
}

/** Returns what was stored. */
export async function handIn(results: Results, entry: HandIn): Promise<TakenSolution[]> {
  const { competition, store, lineup } = results;
  const { team, paths } = entry;
  const { files, hash } = await readHandedFiles(paths, entry.warn);
  const setup = await readJudgeSetup(competition, store.catalog);
  const { solutions, equals } = await withJudge(setup, entry.warn, async (judge) => {
    const judged = await competition.problem.judgeHandIn(files, { ...entry, instances: lineup.instances, judge });
    return { solutions: judged, equals: await findEquals(results, { team, solutions: judged }, judge) };
  });
  if (solutions.length === 0) {
    throw new InputError('This holds no solution to an instance of this competition. Nothing was stored.', {
      file: list(paths),
    });
  }
  const receivedAt = entry.receivedAt.toISOString();
  const fileName = list(paths.map((path) => basename(resolve(path))));
  const receipt = { team, receivedAt, fileName, round: competition.settings.round, hash };
  const rows = solutions.map(({ instance, verdict, solutionHash = null, content }) => ({
    ...{ ...verdict, solutionHash, validatorHash: setup.validator?.hash ?? null },
    ...{ instance: instance.id, instanceHash: instance.hash, bestKnown: bestKnownText(instance.bestKnown) },
    gzipped: gzipSync(content),
  }));
  const number = store.transaction(() => {
    const added = store.handIns.add(receipt, rows);
    const details = { submission: added, hash, receivedAt, touchesStandings: false };
    if (entry.backdated && gainsByItsTime(results, receipt))
      store.history.add(dated(happening('backdating', details, { solver: team })));
    return added;
  });
  const stored = store.handIns.list().filter((one) => one.handIn === number);
  return stored.map((one, at) => ({ ...one, equals: equals[at]! }));
}
