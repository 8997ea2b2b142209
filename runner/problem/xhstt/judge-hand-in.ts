import { verdictOf } from '../../../results/xhstt/verdict.js';
import { didYouMean, formatPlace, quote } from '../../../support/errors.js';
import type { Instance } from '../../../xhstt/model.js';
import { parseInstance } from '../../../xhstt/read/archive.js';
import { completeSolution } from '../../../xhstt/read/complete.js';
import { readDocument } from '../../../xhstt/read/document.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';
import { solutionElement } from '../../../xhstt/write/solution.js';
import type { HandedFile, HandedSolution, HandInContext } from '../problem.js';
import { solutionHash } from './solution-hash.js';

/** Scores against the organizer's instances; any in the files are ignored. */
export function scoreHandIn(
  files: readonly HandedFile[],
  { instances, onNote, warn }: HandInContext,
): HandedSolution[] {
  const parsed = new Map<string, Instance>();
  const solutions: HandedSolution[] = [];
  const archives = files.filter(({ name, found }) => !found || /\.(xml|xml\.gz|zip)$/i.test(name));
  for (const source of archives.flatMap(({ name, bytes }) => sourcesOfBytes(name, bytes))) {
    for (const part of readDocument(source, onNote)) {
      if (part.kind !== 'solution') continue;
      const instance = instances.find(({ id }) => id === part.instanceId);
      if (!instance) {
        const hint = didYouMean(
          part.instanceId,
          instances.map(({ id }) => id),
        );
        warn(
          `${formatPlace(part.place)}: Passed over, since ${quote(part.instanceId)} is not in this competition.${hint}`,
        );
        continue;
      }
      if (!parsed.has(instance.id)) parsed.set(instance.id, parseInstance(instance.content().toString()));
      const completion = completeSolution(parsed.get(instance.id)!, part.events, onNote);
      solutions.push({
        instance,
        verdict: verdictOf(completion),
        solutionHash: completion.valid ? solutionHash(completion.solution) : undefined,
        content: Buffer.from(solutionElement(instance.id, part.events?.fragment.xml ?? '', part)),
      });
    }
  }
  return solutions;
}
