/** Cuts whole documents out of what a solver prints, which may hold several, and talk between them. */

/** The elements that a solver's output may have as its root. */
const ROOTS = 'HighSchoolTimetableArchive|SolutionGroups|SolutionGroup|Solution';
const ATTRIBUTE = String.raw`\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*')`;
/** Only well-formed tags: `<Solution found>` is talk. */
const ROOT_TAG = new RegExp(String.raw`<(?<end>/?)(?<name>${ROOTS})(?:${ATTRIBUTE}){0,20}\s*(?<empty>/?)>`, 'g');
const DECLARATION_BEFORE = /<\?xml\s[^<>]*\?>(?:\s|<!--(?:(?!-->)[^])*-->)*$/;
const LONGEST_PROLOG = 4096;

export function findPrintedSolution(printed: Buffer): { start: number; end: number } | undefined {
  const text = printed.toString('latin1');
  let root: { name: string | undefined; start: number } | undefined;
  for (const { groups, index, 0: tag } of text.matchAll(ROOT_TAG)) {
    const { end, name, empty } = groups!;
    // A root that begins again was broken off, or was only spoken of.
    if (!end && (!root || name === root.name)) root = { name, start: index };
    if (!root || name !== root.name || !(end || empty)) continue;
    const prolog = DECLARATION_BEFORE.exec(text.slice(Math.max(0, root.start - LONGEST_PROLOG), root.start));
    return { start: root.start - (prolog?.[0].length ?? 0), end: index + tag.length };
  }
  return undefined;
}
