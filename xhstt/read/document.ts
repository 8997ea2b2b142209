/** Streams the parts of one document: an archive, or a bare `SolutionGroups`, `SolutionGroup` or `Solution`. */
import * as grammar from './grammar.js';
import { didYouMean, InputError, type OnNote } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import type { Fragment, Position } from '../xml/fragment.js';
import { Scanner, type StartTag } from '../xml/scanner.js';
import { detach } from '../xml/text.js';
import { parseTree } from '../xml/tree.js';
import { ChildChecker, conformAttributes, readTree, Reporter, unknownName } from './conform.js';
import { readSolutionEvents, type WrittenEvents } from './solution-events.js';

/** By element name: Contributor, Date, Description and so on. */
export type Metadata = Readonly<Record<string, string>>;

/** An archive's or a solution group's own fields. Metadata that stands out of order is filled in once it is reached. */
export interface Heading {
  readonly id: string;
  metadata?: Metadata;
}

export interface WrittenSolution {
  readonly kind: 'solution';
  readonly group: Heading;
  readonly instanceId: string;
  readonly place: Position;
  description?: string;
  runningTime?: string;
  events?: WrittenEvents;
  report?: Fragment;
}

export type Part =
  | { readonly kind: 'archive'; readonly heading: Heading }
  | { readonly kind: 'instance'; readonly id: string; readonly fragment: Fragment }
  | { readonly kind: 'group'; readonly group: Heading }
  | WrittenSolution;

const ROOTS = ['HighSchoolTimetableArchive', 'SolutionGroups', 'SolutionGroup', 'Solution'];

class DocumentReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly onNote: OnNote,
  ) {}

  *document(): Generator<Part> {
    const { scanner } = this;
    let tag = scanner.nextChild();
    if (!tag) throw scanner.fault('The file holds no XML element. Check that it was written completely.');
    // Bare groups or solutions may follow one another, as when a solver appends them or files are joined.
    for (; tag; tag = scanner.nextChild()) {
      if (tag.name === 'HighSchoolTimetableArchive') yield* this.archive(tag);
      else if (tag.name === 'SolutionGroups') yield* this.groups(tag);
      else if (tag.name === 'SolutionGroup') yield* this.group(tag);
      else if (tag.name === 'Solution') yield* this.loneSolution(tag);
      else throw new InputError(wrongRoot(tag.name), scanner.tagPosition);
    }
  }

  /** A reporter whose offset 0 is the tag just read. */
  private here(): Reporter {
    return new Reporter({ xml: '', start: this.scanner.tagPosition }, this.onNote);
  }

  private attributes(tag: StartTag, rule: grammar.Rule): Record<string, string> {
    const element = parseTree(detach(tag.empty ? tag.xml : `${tag.xml}</${tag.name}>`));
    conformAttributes(element, rule, this.here());
    return element.attributes;
  }

  private *children(parent: StartTag, rule: grammar.Rule): Generator<StartTag> {
    const atParent = this.here();
    const checker = new ChildChecker(parent.name, rule);
    for (let tag; !parent.empty && (tag = this.scanner.nextChild());) {
      checker.accept({ name: tag.name, offset: 0 }, this.here());
      yield tag;
    }
    checker.finish({ offset: 0 }, atParent);
  }

  private small(tag: StartTag, rule: grammar.Rule): ReturnType<typeof readTree> {
    const { xml, start } = this.scanner.readElement(tag);
    const fragment = { xml: detach(xml), start };
    return readTree(fragment, rule, new Reporter(fragment, this.onNote));
  }

  private metadata(tag: StartTag, rule: grammar.Rule): Metadata {
    return Object.fromEntries(this.small(tag, rule).children.map(({ name, text }) => [name, text]));
  }

  private *archive(root: StartTag): Generator<Part> {
    const heading: Heading = { id: this.attributes(root, grammar.ARCHIVE).Id ?? '' };
    yield { kind: 'archive', heading };
    for (const tag of this.children(root, grammar.ARCHIVE)) {
      if (tag.name === 'MetaData') heading.metadata = this.metadata(tag, grammar.ARCHIVE_METADATA);
      else yield* tag.name === 'Instances' ? this.instances(tag) : this.groups(tag);
    }
  }

  private *instances(parent: StartTag): Generator<Part> {
    this.attributes(parent, grammar.INSTANCES);
    for (const tag of this.children(parent, grammar.INSTANCES)) {
      const id = this.attributes(tag, grammar.INSTANCE).Id!;
      yield { kind: 'instance', id, fragment: this.scanner.readElement(tag) };
    }
  }

  private *groups(parent: StartTag): Generator<Part> {
    this.attributes(parent, grammar.SOLUTION_GROUPS);
    for (const tag of this.children(parent, grammar.SOLUTION_GROUPS)) yield* this.group(tag);
  }

  private *group(parent: StartTag): Generator<Part> {
    const group: Heading = { id: this.attributes(parent, grammar.SOLUTION_GROUP).Id! };
    yield { kind: 'group', group };
    for (const tag of this.children(parent, grammar.SOLUTION_GROUP)) {
      if (tag.name === 'MetaData') group.metadata = this.metadata(tag, grammar.GROUP_METADATA);
      else yield this.solution(tag, group);
    }
  }

  /** A solution outside any group is put in one named after its file. */
  private *loneSolution(tag: StartTag): Generator<Part> {
    const group: Heading = { id: this.scanner.tagPosition.file };
    yield { kind: 'group', group };
    yield this.solution(tag, group);
  }

  private solution(parent: StartTag, group: Heading): WrittenSolution {
    const instanceId = this.attributes(parent, grammar.SOLUTION).Reference!;
    const solution: WrittenSolution = { kind: 'solution', group, instanceId, place: this.scanner.tagPosition };
    for (const tag of this.children(parent, grammar.SOLUTION)) {
      if (tag.name === 'Events') solution.events = readSolutionEvents(this.scanner, tag);
      else if (tag.name === 'Report') solution.report = this.scanner.readElement(tag);
      else solution[tag.name === 'Description' ? 'description' : 'runningTime'] = this.small(tag, grammar.TEXT).text;
    }
    return solution;
  }
}

function wrongRoot(name: string): string {
  if (grammar.XESTT_NAMES.has(name)) return unknownName('element', name, '', []);
  const hint = didYouMean(name, ROOTS) || ' An XHSTT file starts with <HighSchoolTimetableArchive>.';
  return `<${name}> is not the root of an XHSTT archive or solution.${hint}`;
}

export function* readDocument(source: Source, onNote: OnNote): Generator<Part> {
  const scanner = new Scanner(source);
  try {
    yield* new DocumentReader(scanner, onNote).document();
  } finally {
    scanner.close();
  }
}

export const ignoreNotes: OnNote = () => undefined;
