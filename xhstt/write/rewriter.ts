import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { ArchiveItem, ArchiveSolution } from '../read/archive.js';
import type { Heading } from '../read/document.js';
import { InstanceSet } from '../read/instance-set.js';
import { archiveParts } from './archive.js';
import { writeReport } from './report-element.js';
import { solutionElement, writeSolution } from './solution.js';

function withFreshReport(item: ArchiveSolution): string {
  const { description, runningTime } = item;
  if (item.valid)
    return writeSolution(item.solution, { description, runningTime, reportXml: writeReport(item.solution) });
  return solutionElement(item.instance.id, item.written.events?.xml ?? '', { description, runningTime });
}

/** Gathers what is read into one archive with fresh reports. Groups of one Id merge; invalid solutions stay as written. */
export class ArchiveRewriter {
  private heading: Heading | undefined;
  private readonly instances = new InstanceSet();
  /** Solutions wait deflated, at a few percent of their size. */
  private readonly groups = new Map<string, { heading: Heading; solutions: Buffer[] }>();

  add(item: ArchiveItem): void {
    if (item.kind === 'archive') this.heading ??= item.heading;
    else if (item.kind === 'instance') this.instances.add(item.instance, item.place);
    else {
      const group = this.groups.get(item.group.id) ?? { heading: item.group, solutions: [] };
      this.groups.set(item.group.id, group);
      if (item.kind === 'solution')
        group.solutions.push(Buffer.from(deflateRawSync(withFreshReport(item), { level: 1 })));
    }
  }

  parts(): Iterable<string> {
    function* inflated(solutions: readonly Buffer[]): Generator<string> {
      for (const solution of solutions) yield inflateRawSync(solution).toString();
    }
    const groups = [...this.groups.values()].map(({ heading, solutions }) => ({
      ...heading,
      solutions: inflated(solutions),
    }));
    return archiveParts({ ...this.heading, instances: this.instances.all(), groups });
  }
}
