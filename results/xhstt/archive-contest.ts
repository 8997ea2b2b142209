/** The results that archives hold, in the same shape as those of a database. */
import { basename } from 'node:path';
import type { OnNote } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import type { Instance } from '../../xhstt/model.js';
import { streamArchives } from '../../xhstt/read/archive.js';
import { InstanceSet } from '../../xhstt/read/instance-set.js';
import { instanceHash } from '../../xhstt/read/instance.js';
import { writeArchive } from '../../xhstt/write/archive.js';
import { writeSolution } from '../../xhstt/write/solution.js';
import type { Contest, Entry, OutputFile } from '../contest.js';
import { DEFAULT_RULES, type Rules } from '../rules.js';
import { archiveCaveats, ArchiveTally } from './archive-ranking.js';
import { packSolution, unpackSolution, type PackedSolution } from './packed-solution.js';

interface Options {
  readonly onNote?: OnNote;
  /** Keep each timetable for `timetables`, and hash the instances as they are read. Ranking alone needs neither. */
  readonly keepSolutions?: boolean;
  readonly ranking?: Rules['ranking'] | undefined;
}

export function contestOfArchives(
  sources: readonly Source[],
  { onNote, keepSolutions, ranking = DEFAULT_RULES.ranking }: Options = {},
): Contest {
  const tally = new ArchiveTally();
  const instances = new InstanceSet();
  const kept = new Map<Entry, PackedSolution>();
  let title: { metadata?: Readonly<Record<string, string>> } | undefined;
  for (const item of streamArchives(sources, { onNote, hashInstances: keepSolutions })) {
    if (item.kind === 'archive') title ??= item.heading;
    else if (item.kind === 'instance') instances.add(item.instance, item.place);
    else if (item.kind === 'group') tally.addGroup(item.group.id);
    else {
      const entry = tally.addSolution(item);
      if (keepSolutions && item.valid) kept.set(entry, packSolution(item.solution));
    }
  }
  const tallied = tally.finish(instances.all());
  const instanceDetails = instances.all().filter(({ id }) => tallied.instances.includes(id));
  const instanceOf = (id: string): Instance => instanceDetails.find((instance) => instance.id === id)!;
  function outputOf(entry: Entry): OutputFile | undefined {
    const packed = kept.get(entry);
    return packed && { bytes: Buffer.from(writeSolution(unpackSolution(packed, instanceOf(entry.instance)))) };
  }
  return {
    ...tallied,
    name: title?.metadata?.Name || basename(sources[0]?.name ?? ''),
    round: 2,
    rules: { ...DEFAULT_RULES, ranking },
    unranked: [],
    missingCases: 0,
    caveats: archiveCaveats(tallied.entries),
    settings: [],
    instanceDetails: instanceDetails.map((instance) => ({
      id: instance.id,
      get hash(): string {
        return instanceHash(instance);
      },
      bestKnown: null,
    })),
    files: {
      fileName: () => 'instance.xml',
      instance: (id) => Buffer.from(writeArchive({ instances: [instanceOf(id)] })),
      output: outputOf,
    },
    timetables: {
      instance: instanceOf,
      solution: (entry, instance) => unpackSolution(kept.get(entry)!, instance),
    },
  };
}
