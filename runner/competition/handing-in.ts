/** Takes in a team's archive for Round 1 or 3. */
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Field } from '../../results/rounds/field.js';
import { withStore } from '../../results/store/store.js';
import { bestKnownText, type HandedInSolution, type SubmittedSolution } from '../../results/store/submissions.js';
import { verdictOf } from '../../results/verdict.js';
import { didYouMean, formatPlace, InputError, quote } from '../../xhstt/errors.js';
import { sourcesOfFile } from '../../xhstt/input/source.js';
import type { Instance } from '../../xhstt/model.js';
import { parseInstance } from '../../xhstt/read/archive.js';
import { completeSolution } from '../../xhstt/read/complete.js';
import type { OnNote } from '../../xhstt/read/conform.js';
import { readDocument } from '../../xhstt/read/document.js';
import { solutionElement } from '../../xhstt/write/solution.js';
import type { Competition } from './competition.js';
import { fieldOf } from './field.js';
import { readInstances } from './instances.js';

interface HandIn {
  readonly archive: string;
  readonly team: string;
  readonly receivedAt: Date;
  readonly onNote: OnNote;
  readonly warn: (message: string) => void;
}

/** Scores against the organizer's instances; any in the archive are ignored. */
function scoreArchive(field: Field, { archive, onNote, warn }: HandIn): (HandedInSolution & { gzippedXml: Buffer })[] {
  const parsed = new Map<string, Instance>();
  const solutions = [];
  for (const source of sourcesOfFile(archive)) {
    for (const part of readDocument(source, onNote)) {
      if (part.kind !== 'solution') continue;
      const listed = field.instances.find(({ id }) => id === part.instanceId);
      if (!listed) {
        const hint = didYouMean(
          part.instanceId,
          field.instances.map(({ id }) => id),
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
export function handIn(competition: Competition, entry: HandIn): Promise<SubmittedSolution[]> {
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
    const solutions = scoreArchive(fieldOf(competition, files.instances, []), entry);
    if (solutions.length === 0)
      throw new InputError('The file holds no solution to an instance of this competition. Nothing was stored.', {
        file: archive,
      });
    store.transaction(files.save);
    const number = store.submissions.add(
      { team, receivedAt: receivedAt.toISOString(), fileName: basename(archive), round: competition.settings.round },
      solutions,
    );
    return store.submissions.list().filter(({ submission }) => submission === number);
  });
}
