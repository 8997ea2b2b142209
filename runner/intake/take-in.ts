/** Takes in a team's solutions for Round 1 or 3. */
import { basename, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { dated, happening } from '../../results/history/events.js';
import { isLate } from '../../results/rounds/handed-in/hand-in-caveats.js';
import { bestKnownText, type Receipt, type ReceivedSolution } from '../../results/store/hand-in-table.js';
import { InputError } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import { readJudgeSetup, withJudge } from '../execution/judging.js';
import type { Session } from '../session/session.js';
import { findEquals, type Equals } from './equal-solutions.js';
import { readHandedFiles } from './handed-files.js';

interface HandIn {
  readonly paths: readonly string[];
  readonly team: string;
  readonly receivedAt: Date;
  /** The organizer gave that time. */
  readonly backdated: boolean;
}

export type TakenSolution = ReceivedSolution & { readonly equals: Equals };

/** Whether an earlier time gains anything: a deadline met, or a place before a rival in the queue for a prize. */
function gainsByItsTime({ round, store, lineup: { rules } }: Session, receipt: Receipt): boolean {
  if (isLate(receipt, rules)) return false;
  const overtakes = (one: ReceivedSolution): boolean =>
    one.team !== receipt.team && one.receivedAt > receipt.receivedAt;
  const deadlinePassed = isLate({ receivedAt: new Date().toISOString() }, rules);
  return deadlinePassed || (round.hasPrizes && store.handIns.list().some(overtakes));
}

/** Returns what was stored. */
export async function takeIn(session: Session, entry: HandIn): Promise<TakenSolution[]> {
  const { competition, store, lineup, caller } = session;
  const { warn, onNote, signal } = caller;
  const { team, paths } = entry;
  const { files, hash } = await readHandedFiles(paths, warn);
  const setup = await readJudgeSetup(competition, store.catalog, signal);
  const { solutions, equals } = await withJudge(setup, caller, async (judge) => {
    const judged = await competition.problem.judgeHandIn(files, { warn, onNote, instances: lineup.instances, judge });
    return { solutions: judged, equals: await findEquals(session, { team, solutions: judged }, judge) };
  });
  if (solutions.length === 0) {
    throw new InputError('This holds no solution to an instance of this competition. Nothing was stored.', {
      file: list(paths),
    });
  }
  const receivedAt = entry.receivedAt.toISOString();
  const fileName = list(paths.map((path) => basename(resolve(path))));
  const receipt = { team, receivedAt, fileName, round: lineup.round, hash };
  const rows = solutions.map(({ instance, verdict, solutionHash = null, content }) => ({
    ...{ ...verdict, solutionHash, validatorHash: setup.validator?.hash ?? null },
    ...{ instance: instance.id, instanceHash: instance.hash, bestKnown: bestKnownText(instance.bestKnown) },
    gzipped: gzipSync(content),
  }));
  signal.throwIfAborted();
  const number = store.transaction(() => {
    const added = store.handIns.add(receipt, rows);
    const details = { submission: added, hash, receivedAt, touchesStandings: false };
    if (entry.backdated && gainsByItsTime(session, receipt))
      store.history.add(dated(happening('backdating', details, { solver: team })));
    return added;
  });
  const stored = store.handIns.list().filter((one) => one.handIn === number);
  return stored.map((one, at) => ({ ...one, equals: equals[at]! }));
}
