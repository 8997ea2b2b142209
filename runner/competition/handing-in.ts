/** Takes in a team's archive for Round 1 or 3. */
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Lineup } from '../../results/rounds/lineup.js';
import { withStore } from '../../results/store/store.js';
import { bestKnownText, type HandedInSolution, type ReceivedSolution } from '../../results/store/hand-ins.js';
import { verdictOf } from '../../results/verdict.js';
import { didYouMean, formatPlace, InputError, quote } from '../../support/errors.js';
import { sourcesOfFile } from '../../xhstt/read/sources.js';
import type { Instance } from '../../xhstt/model.js';
import { parseInstance } from '../../xhstt/read/archive.js';
import { completeSolution } from '../../xhstt/read/complete.js';
import type { OnNote } from '../../xhstt/read/conform.js';
import { readDocument } from '../../xhstt/read/document.js';
import { solutionElement } from '../../xhstt/write/solution.js';
import type { Competition } from './competition.js';
import { lineupOf } from './lineup.js';
import { readInstances } from './instances.js';

interface HandIn {
  readonly archive: string;
  readonly team: string;
  readonly receivedAt: Date;
  readonly onNote: OnNote;
  readonly warn: (message: string) => void;
}

/** Scores against the organizer's instances; any in the archive are ignored. */
function scoreArchive(
  lineup: Lineup,
  { archive, onNote, warn }: HandIn,
): (HandedInSolution & { gzippedXml: Buffer })[] {
  const parsed = new Map<string, Instance>();
  const solutions = [];
  for (const source of sourcesOfFile(archive)) {
    for (const part of readDocument(source, onNote)) {
      if (part.kind !== 'solution') continue;
      const listed = lineup.instances.find(({ id }) => id === part.instanceId);
      if (!listed) {
        const hint = didYouMean(
          part.instanceId,
          lineup.instances.map(({ id }) => id),
        );
        warn(
          `${formatPlace(part.place)}: Passed over, since ${quote(part.instanceId)} is not in this competition.${hint}`,
        );
        continue;
      }
      if (!parsed.has(listed.id)) parsed.set(listed.id, parseInstance(listed.xml()));
      solutions.push({
        ...verdictOf(completeSolution(parsed.get(listed.id)!, part.events, onNote)),
        instance: listed.id,
        instanceHash: listed.hash,
        bestKnown: bestKnownText(listed.bestKnown),
        gzippedXml: gzipSync(solutionElement(listed.id, part.events?.fragment.xml ?? '', part)),
      });
    }
  }
  return solutions;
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
  return withStore(competition.database, 'write', (store) => {
    const files = readInstances(competition, store.catalog);
    const solutions = scoreArchive(lineupOf(competition, files.instances, []), entry);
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
