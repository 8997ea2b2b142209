import { compareCosts, type Cost } from '../support/cost.js';
import { InputError, type OnNote, type Place } from '../support/errors.js';
import type { Instance } from '../xhstt/model.js';
import { streamArchives } from '../xhstt/read/archive.js';
import { sameInstance } from '../xhstt/read/instance.js';
import { sourcesOfFile } from '../xhstt/read/sources.js';
import { scoreSolution } from '../xhstt/score/score.js';

export interface InstanceInFile {
  readonly instance: Instance;
  /** The best valid solution in the same file, recomputed. */
  readonly bestKnown: Cost | null;
  readonly place: Place;
}

/** Every instance in one file, plain, gzipped or zipped, in file order. A file with none is an error. */
export function readInstanceFile(path: string, onNote?: OnNote): InstanceInFile[] {
  const found: { instance: Instance; place: Place }[] = [];
  const best = new Map<Instance, Cost>();
  for (const item of streamArchives(sourcesOfFile(path), { onNote })) {
    if (item.kind === 'instance') found.push(item);
    if (item.kind !== 'solution' || !item.valid) continue;
    const { infeasibility, objective } = scoreSolution(item.solution);
    const cost = { infeasibility, objective };
    const earlier = best.get(item.instance);
    if (!earlier || compareCosts(cost, earlier) < 0) best.set(item.instance, cost);
  }
  if (found.length === 0) {
    throw new InputError('The file holds no instance. Give an XHSTT archive with one.', { file: path });
  }
  // A solution in another zip entry than its instance is read against a copy of that instance.
  return found.map(({ instance, place }) => {
    const own = [...best].filter(([other]) => other.id === instance.id && sameInstance(other, instance));
    return { instance, bestKnown: own.map(([, cost]) => cost).sort(compareCosts)[0] ?? null, place };
  });
}
