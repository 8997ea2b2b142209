/** Writes archives in the strict form that HSEval reads. */
import type { Instance } from '../model.js';
import type { Heading, Metadata } from '../read/document.js';
import { ARCHIVE_METADATA, GROUP_METADATA, type Rule } from '../read/grammar.js';
import { element, serialize } from '../xml/serialize.js';
import { escapeAttribute } from '../xml/text.js';

export interface GroupToWrite<Part = string> extends Readonly<Heading> {
  /** `<Solution>` elements, as `writeSolution` makes them. `archiveParts` passes them on as they are. */
  readonly solutions: Iterable<Part>;
}

export interface ArchiveToWrite<Part = string> extends Partial<Readonly<Heading>> {
  readonly instances?: Iterable<Pick<Instance, 'xml'>>;
  readonly groups?: Iterable<GroupToWrite<Part>>;
}

function metadataXml(rule: Rule, metadata: Metadata = {}): string {
  const fields = [...rule.children].map(([name, { occurs }]) => {
    const text = metadata[name] || (occurs === 'expected' ? '-' : undefined);
    return text !== undefined && element(name, text);
  });
  return serialize(element('MetaData', fields));
}

function* groupParts<Part>({ id, metadata, solutions }: GroupToWrite<Part>): Generator<string | Part> {
  yield `<SolutionGroup Id="${escapeAttribute(id)}">\n${metadataXml(GROUP_METADATA, metadata)}`;
  yield* solutions;
  yield '</SolutionGroup>\n';
}

function* section<Item, Part>(
  name: string,
  items: Iterable<Item>,
  write: (item: Item) => Iterable<Part>,
): Generator<string | Part> {
  let opened = false;
  for (const item of items) {
    if (!opened) yield `<${name}>\n`;
    opened = true;
    yield* write(item);
  }
  if (opened) yield `</${name}>\n`;
}

/** The archive's text in parts, so that one of any size can be written. */
export function* archiveParts<Part = string>({
  id,
  metadata,
  instances = [],
  groups = [],
}: ArchiveToWrite<Part>): Generator<string | Part> {
  yield `<HighSchoolTimetableArchive${id ? ` Id="${escapeAttribute(id)}"` : ''}>\n`;
  if (metadata) yield metadataXml(ARCHIVE_METADATA, metadata);
  yield* section('Instances', instances, ({ xml }) => [`${xml}\n`]);
  yield* section('SolutionGroups', groups, groupParts);
  yield '</HighSchoolTimetableArchive>\n';
}

export function writeArchive(archive: ArchiveToWrite): string {
  return [...archiveParts(archive)].join('');
}
