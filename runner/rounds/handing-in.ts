/** Takes in a team's archive for Round 1 or 3. */
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bestKnownText, type ReceivedSolution } from '../../results/store/hand-ins.js';
import { withStore } from '../../results/store/store.js';
import { didYouMean, InputError, quote, type OnNote } from '../../support/errors.js';
import { fileSource, wholeSource } from '../../support/input/source.js';
import type { Competition } from '../competition/competition.js';
import { readInstances } from '../competition/instances.js';
import { lineupOf } from '../competition/lineup.js';
import { readJudgeSetup, withJudge } from '../execution/judging.js';

interface HandIn {
  readonly archive: string;
  readonly team: string;
  readonly receivedAt: Date;
  readonly onNote: OnNote;
  readonly warn: (message: string) => void;
}

/** Returns what was stored. */
export function handIn(competition: Competition, entry: HandIn): Promise<ReceivedSolution[]> {
  const { team, archive, receivedAt } = entry;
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
  return withStore(competition.database, 'write', async (store) => {
    const files = readInstances(competition, store.catalog);
    const { instances } = lineupOf(competition, files.instances, []);
    const { source, size } = fileSource(archive);
    const handed = [{ name: archive, bytes: wholeSource(source, size), found: false }];
    const judged = await withJudge(await readJudgeSetup(competition, store.catalog), entry.warn, (judge) =>
      competition.problem.judgeHandIn(handed, { ...entry, instances, judge }),
    );
    const solutions = judged.map(({ instance, verdict, content }) => ({
      ...verdict,
      instance: instance.id,
      instanceHash: instance.hash,
      bestKnown: bestKnownText(instance.bestKnown),
      gzippedXml: gzipSync(content),
    }));
    if (solutions.length === 0)
      throw new InputError('The file holds no solution to an instance of this competition. Nothing was stored.', {
        file: archive,
      });
    store.transaction(files.save);
    const number = store.handIns.add(
      { team, receivedAt: receivedAt.toISOString(), fileName: basename(archive), round: competition.settings.round },
      solutions,
    );
    return store.handIns.list().filter(({ submission }) => submission === number);
  });
}
