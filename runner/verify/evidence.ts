/** The instances and solutions that a site holds, apart from what it says about them. */
import type { Timetables } from '../../results/contest.js';
import type { Published, PublishedEntry } from '../../results/published/format.js';
import type { Verdict } from '../../results/record.js';
import type { InstanceContent } from '../problem/problem.js';
import { readContent } from './site-data.js';

export interface Evidence {
  /** By Id, each with the hash that its content has. */
  readonly instances: ReadonlyMap<string, InstanceContent>;
  /** What is wrong with the solutions as a whole. */
  readonly faults: readonly string[];
  /** The verdict on an entry's solution, where reading the evidence has scored it already. */
  readonly scored: (entry: PublishedEntry) => Verdict | undefined;
  readonly timetables?: Timetables;
  readonly archive?: { readonly bytes: number; readonly sha256: string };
}

export function evidenceOfFiles(folder: string, { instanceDetails }: Published): Evidence {
  const instances = instanceDetails.flatMap(({ id, hash, fileName = 'instance' }) => {
    const content = readContent(folder, hash);
    return content ? [[id, { id, hash, fileName, content }] as const] : [];
  });
  return { instances: new Map(instances), faults: [], scored: () => undefined };
}
