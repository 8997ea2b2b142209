/** Writes archives in the strict form that HSEval reads. */
import type { Instance } from '../model.js';
import type { Heading, Metadata } from '../read/document.js';
import { ARCHIVE_METADATA, GROUP_METADATA, type Rule } from '../read/grammar.js';
import { element, serialize } from '../xml/serialize.js';
import { escapeAttribute } from '../xml/text.js';

export interface GroupToWrite extends Readonly<Heading> {
  /** `<Solution>` elements, as `writeSolution` makes them. */
  readonly solutions: Iterable<string>;
}

export interface ArchiveToWrite extends Partial<Readonly<Heading>> {
  readonly instances?: Iterable<Pick<Instance, 'xml'>>;
  readonly groups?: Iterable<GroupToWrite>;
}

function metadataXml(rule: Rule, metadata: Metadata = {}): string {
  const fields = [...rule.children].map(([name, { occurs }]) => {
    const text = metadata[name] || (occurs === 'expected' ? '-' : undefined);
    return text !== undefined && element(name, text);
  });
  return serialize(element('MetaData', fields));
}

function* groupParts({ id, metadata, solutions }: GroupToWrite): Generator<string> {
  yield `<SolutionGroup Id="${escapeAttribute(id)}">\n${metadataXml(GROUP_METADATA, metadata)}`;
  yield* solutions;
  yield '</SolutionGroup>\n';
}

function* section<Item>(
  name: string,
  items: Iterable<Item>,
  write: (item: Item) => Iterable<string>,
): Generator<string> {
  let opened = false;
  for (const item of items) {
    if (!opened) yield `<${name}>\n`;
    opened = true;
    yield* write(item);
  }
  if (opened) yield `</${name}>\n`;
}

/** The archive's text in parts, so that one of any size can be written. */
export function* archiveParts({ id, metadata, instances = [], groups = [] }: ArchiveToWrite): Generator<string> {
  yield `<HighSchoolTimetableArchive${id ? ` Id="${escapeAttribute(id)}"` : ''}>\n`;
  if (metadata) yield metadataXml(ARCHIVE_METADATA, metadata);
  yield* section('Instances', instances, ({ xml }) => [`${xml}\n`]);
  yield* section('SolutionGroups', groups, groupParts);
  yield '</HighSchoolTimetableArchive>\n';
}

export function writeArchive(archive: ArchiveToWrite): string {
  return [...archiveParts(archive)].join('');
}
