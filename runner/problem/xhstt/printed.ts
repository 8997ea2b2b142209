/** Cuts whole documents out of what a solver prints, which may hold several, and talk between them. */

/** The elements that a solver's output may have as its root. */
const ROOTS = ['HighSchoolTimetableArchive', 'SolutionGroups', 'SolutionGroup', 'Solution'];
const ATTRIBUTE = String.raw`\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*')`;
const DECLARATION_BEFORE = /<\?xml\s[^<>]*\?>(?:\s|<!--(?:(?!-->)[^])*-->)*$/;
const LONGEST_PROLOG = 4096;
/** What was printed is read a window at a time, since a text of all of it would take as much memory again. */
const WINDOW = { bytes: 2 ** 16, overlap: 2 ** 14 };

/** Only well-formed tags: `<Solution found>` is talk. */
function tagPattern(slash: string, names: string): RegExp {
  const tag = String.raw`<(?<end>${slash})(?<name>${names})(?<attributes>(?:${ATTRIBUTE}){0,20})\s*(?<empty>/?)>`;
  return new RegExp(String.raw`${tag}(?=\s{0,200}(?<next>[^]?))`, 'g');
}

const ANY_START = tagPattern('', ROOTS.join('|'));
const START_OR_END = new Map(ROOTS.map((name) => [name, tagPattern('/?', name)]));

interface Tag {
  readonly name: string;
  readonly kind: 'start' | 'end' | 'empty' | 'talk';
  readonly start: number;
  readonly end: number;
}

function followsWords(printed: Buffer, at: number): boolean {
  return /[^\s>][ \t]*$/.test(printed.toString('latin1', Math.max(0, at - 20), at).replace('\xef\xbb\xbf', ''));
}

function* tagsIn(printed: Buffer, pattern: RegExp, from: number): Generator<Tag> {
  for (let at = from; at < printed.length; at += WINDOW.bytes) {
    const text = printed.toString('latin1', at, at + WINDOW.bytes + WINDOW.overlap);
    for (const { groups, index, 0: tag } of text.matchAll(pattern)) {
      if (index >= WINDOW.bytes) break;
      const { end, name = '', attributes, empty, next = '' } = groups!;
      const start = at + index;
      const isSolution = name === 'Solution' && attributes !== '';
      // These elements hold no words. And to take a wrapper for talk loses nothing: the solution in it is found.
      const isTalk = (): boolean =>
        empty ? !isSolution : /[^<\s]/.test(next) || (!isSolution && followsWords(printed, start));
      yield { name, kind: end ? 'end' : isTalk() ? 'talk' : empty ? 'empty' : 'start', start, end: start + tag.length };
    }
  }
}

function firstRoot(printed: Buffer): { start: number; end: number } | undefined {
  for (const first of tagsIn(printed, ANY_START, 0)) {
    if (first.kind === 'empty') return first;
    if (first.kind === 'talk') continue;
    let { start } = first;
    for (const tag of tagsIn(printed, START_OR_END.get(first.name)!, first.end)) {
      // A root that begins again was broken off.
      if (tag.kind === 'start' || tag.kind === 'empty') start = tag.start;
      if (tag.kind === 'end' || tag.kind === 'empty') return { start, end: tag.end };
    }
    break;
  }
  return undefined;
}

export function findPrintedSolution(printed: Buffer): { start: number; end: number } | undefined {
  const root = firstRoot(printed);
  if (!root) return undefined;
  const before = printed.toString('latin1', Math.max(0, root.start - LONGEST_PROLOG), root.start);
  return { start: root.start - (DECLARATION_BEFORE.exec(before)?.[0].length ?? 0), end: root.end };
}
