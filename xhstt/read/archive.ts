/** Reads archives into the model: as a stream, for files of any size, or whole. */
import { InputError, quote, type OnNote, type Place } from '../../support/errors.js';
import { plainSource, type Source } from '../../support/input/source.js';
import type { Instance } from '../model.js';
import type { Fragment } from '../xml/fragment.js';
import { detach } from '../xml/text.js';
import { completeSolution, type Completion } from './complete.js';
import { ignoreNotes, readDocument, type Heading, type WrittenSolution } from './document.js';
import { InstanceFinder } from './instance-finder.js';
import { readInstanceFragment } from './instance.js';
import { sourcesOfBytes, sourcesOfFile } from './sources.js';

export type ArchiveSolution = Completion & {
  readonly group: Heading;
  readonly instance: Instance;
  readonly description: string | undefined;
  readonly runningTime: string | undefined;
  readonly place: Place;
  /** The `<Events>` and `<Report>` as written. Holding on to them holds on to a stretch of the file's text. */
  readonly written: { readonly events: Fragment | undefined; readonly report: Fragment | undefined };
};

export type ArchiveItem =
  | { readonly kind: 'archive'; readonly heading: Heading }
  | { readonly kind: 'instance'; readonly instance: Instance; readonly place: Place }
  | { readonly kind: 'group'; readonly group: Heading }
  | ({ readonly kind: 'solution' } & ArchiveSolution);

export interface ReadOptions {
  /** Called for what is accepted here but not by HSEval. */
  readonly onNote?: OnNote;
  /** Instances that solutions are read against, whatever the files themselves hold under the same Ids. */
  readonly instances?: readonly Instance[];
  /** Read every solution against the first copy of its instance in the files. Later copies are passed over. */
  readonly firstInstance?: boolean | undefined;
  /** Hash each instance while its tree is at hand, which saves `instanceHash` from parsing it again. */
  readonly hashInstances?: boolean | undefined;
}

function resolveSolution(written: WrittenSolution, instance: Instance, onNote: OnNote): ArchiveSolution {
  const { group, description, runningTime, place, events, report } = written;
  const completion = completeSolution(instance, events, onNote);
  return {
    ...completion,
    group,
    instance,
    description,
    runningTime,
    place,
    written: { events: events?.fragment, report },
  };
}

/** Everything in the sources, in file order. A solution's instance may stand in any of them. */
export function* streamArchives(sources: readonly Source[], options: ReadOptions = {}): Generator<ArchiveItem> {
  const { onNote = ignoreNotes, firstInstance } = options;
  const given = new Map(options.instances?.map((instance) => [instance.id, instance]));
  const finder = new InstanceFinder(sources, firstInstance);
  const own = new Map<string, Instance>();
  for (const source of sources) {
    if (!firstInstance) own.clear();
    for (const part of readDocument(source, onNote)) {
      if (part.kind === 'instance') {
        const { xml, start: place } = part.fragment;
        if (own.has(part.id) && firstInstance) continue;
        if (own.has(part.id))
          throw new InputError(`The instance Id ${quote(part.id)} is used twice. Rename one.`, place);
        const instance = readInstanceFragment({ xml: detach(xml), start: place }, onNote, options.hashInstances);
        own.set(part.id, instance);
        yield { kind: 'instance', instance, place };
      } else if (part.kind === 'solution') {
        const instance = given.get(part.instanceId) ?? own.get(part.instanceId) ?? finder.find(part, source);
        yield { kind: 'solution', ...resolveSolution(part, instance, onNote) };
      } else yield part;
    }
  }
}

export interface Archive {
  readonly instances: Instance[];
  readonly groups: Heading[];
  readonly solutions: ArchiveSolution[];
}

function collect(sources: readonly Source[], options?: ReadOptions): Archive {
  const archive: Archive = { instances: [], groups: [], solutions: [] };
  for (const item of streamArchives(sources, options)) {
    if (item.kind === 'instance') archive.instances.push(item.instance);
    else if (item.kind === 'group') archive.groups.push(item.group);
    else if (item.kind === 'solution') archive.solutions.push(item);
  }
  return archive;
}

/** Reads one or more files, plain, gzipped or zipped, whole. */
export function readArchive(files: string | readonly string[], options?: ReadOptions): Archive {
  return collect([files].flat().flatMap(sourcesOfFile), options);
}

export function parseArchive(content: string | Uint8Array, options?: ReadOptions): Archive {
  return collect(sourcesOfBytes('archive', content), options);
}

function firstInstance(sources: readonly Source[]): Instance {
  for (const item of streamArchives(sources)) if (item.kind === 'instance') return item.instance;
  throw new InputError('The file holds no instance. Give an XHSTT archive with one.', { file: sources[0]!.name });
}

/** The first instance in a file, which is all that a solver's input holds. */
export function readInstance(file: string): Instance {
  return firstInstance(sourcesOfFile(file));
}

/** The inverse of `Instance.xml`. */
export function parseInstance(xml: string): Instance {
  const archive = `<HighSchoolTimetableArchive><Instances>${xml}</Instances></HighSchoolTimetableArchive>`;
  return firstInstance([plainSource('instance', archive)]);
}
