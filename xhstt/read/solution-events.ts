/** Reads the `<Events>` of a solution as written: Ids are not looked up yet. */
import { quote, type OnNote } from '../../support/errors.js';
import type { Fragment } from '../xml/fragment.js';
import type { Scanner, StartTag } from '../xml/scanner.js';
import { trimEnd } from '../xml/text.js';
import { child, wrapped } from '../xml/tree.js';
import { readTree, Reporter } from './conform.js';
import { SOLUTION_EVENTS } from './grammar.js';

/**
 * A class, because V8 takes to allocating an object literal in its old generation once many have survived a collection.
 * Dead pieces would then keep the text that they refer to alive, and a large archive would take a third longer to read.
 */
export class WrittenPiece {
  constructor(
    readonly event: string,
    readonly duration: number | undefined,
    readonly time: string | undefined,
    readonly resources: readonly { readonly id: string; readonly role: string }[],
    /** Where its `<Event>` starts in the fragment. */
    readonly offset: number,
  ) {}
}

export interface WrittenEvents {
  readonly fragment: Fragment;
  /** Throws an InputError on a grammar fault, which spoils this solution only. */
  readonly pieces: (onNote: OnNote) => readonly WrittenPiece[];
}

function treePieces(fragment: Fragment, onNote: OnNote): WrittenPiece[] {
  const reporter = new Reporter(fragment, onNote);
  return readTree(fragment, SOLUTION_EVENTS, reporter).children.map((event) => {
    const duration = child(event, 'Duration');
    if (duration && !/^[ \t\n]*\d+$/.test(duration.text)) {
      throw reporter.fault(duration, `<Duration> must be a whole number in digits only, not ${quote(duration.text)}.`);
    }
    const resources = wrapped(event, 'Resources').map((resource) => ({
      id: resource.attributes.Reference!,
      role: child(resource, 'Role')!.text,
    }));
    const time = child(event, 'Time')?.attributes.Reference;
    return new WrittenPiece(
      event.attributes.Reference!,
      duration && Number(duration.text),
      time,
      resources,
      event.offset,
    );
  });
}

// Nine tenths of a large archive is solution events, nearly always in one plain form. These patterns match that form,
// and only text that is well-formed and means the same to the tree reader, which takes everything else.
const _ = '[ \\t\\n]*';
const PLAIN = '[^\\x00-\\x1f"<&\\ufffe]*';
const resource = (open: string): string =>
  `<Resource Reference="${open}${PLAIN})"${_}>${_}<Role>${open}${PLAIN})</Role>${_}</Resource>${_}`;
const PLAIN_RESOURCE = new RegExp(resource('('), 'y');
const PLAIN_EVENT = new RegExp(
  `<Event Reference="(${PLAIN})"${_}(?:/>|>${_}` +
    `(?:<Duration>(\\d+)</Duration>${_})?` +
    `(?:<Time Reference="(${PLAIN})"${_}(?:/>|>${_}</Time>)${_})?` +
    `(?:<Resources${_}/>${_}|<Resources>${_}((?:${resource('(?:')}){0,1000})</Resources>${_})?` +
    `</Event>)${_}`,
  'y',
);
const BLANK = new RegExp(_, 'y');
const LOOK_AHEAD = 2 ** 14;
const NO_RESOURCES: WrittenPiece['resources'] = [];
const END = '</Events>';

function plainResources(xml: string | undefined): WrittenPiece['resources'] {
  if (!xml) return NO_RESOURCES;
  const resources: { id: string; role: string }[] = [];
  PLAIN_RESOURCE.lastIndex = 0;
  while (PLAIN_RESOURCE.lastIndex < xml.length) {
    const match = PLAIN_RESOURCE.exec(xml)!;
    resources.push({ id: match[1]!, role: trimEnd(match[2]!) });
  }
  return resources;
}

/** Reads as far as the plain form goes. Undefined if that is not all the way; the scanner can go on from there. */
function plainPieces(scanner: Scanner): WrittenPiece[] | undefined {
  const pieces: WrittenPiece[] = [];
  scanner.lookAhead(LOOK_AHEAD);
  BLANK.lastIndex = scanner.at;
  scanner.at += BLANK.exec(scanner.text)![0].length;
  for (;;) {
    scanner.lookAhead(LOOK_AHEAD);
    PLAIN_EVENT.lastIndex = scanner.at;
    const match = PLAIN_EVENT.exec(scanner.text);
    if (!match) break;
    const duration = match[2] === undefined ? undefined : Number(match[2]);
    pieces.push(new WrittenPiece(match[1]!, duration, match[3], plainResources(match[4]), scanner.at - scanner.mark));
    scanner.at = PLAIN_EVENT.lastIndex;
  }
  if (!scanner.text.startsWith(END, scanner.at)) return undefined;
  scanner.at += END.length;
  return pieces;
}

export function readSolutionEvents(scanner: Scanner, tag: StartTag): WrittenEvents {
  const pieces = tag.xml === '<Events>' ? plainPieces(scanner) : undefined;
  if (pieces) return { fragment: scanner.closeElement(), pieces: () => pieces };
  const fragment = scanner.readElement(tag);
  return { fragment, pieces: (onNote) => treePieces(fragment, onNote) };
}
