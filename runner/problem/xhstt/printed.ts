/** Cuts whole documents out of what a solver prints, which may hold several, and talk between them. */

/** The elements that a solver's output may have as its root. */
const ROOT = /<(HighSchoolTimetableArchive|SolutionGroups|SolutionGroup|Solution)[\s>]/;
const DECLARATION_BEFORE = /<\?xml\s[^<>]*\?>(?:\s|<!--(?:(?!-->)[^])*-->)*$/;
const LONGEST_PROLOG = 4096;

export function findPrintedSolution(printed: Buffer): { start: number; end: number } | undefined {
  const text = printed.toString('latin1');
  const root = ROOT.exec(text);
  if (!root) return undefined;
  const closing = new RegExp(`</${root[1]}\\s*>`, 'g');
  closing.lastIndex = root.index;
  if (!closing.test(text)) return undefined;
  const prolog = DECLARATION_BEFORE.exec(text.slice(Math.max(0, root.index - LONGEST_PROLOG), root.index));
  return { start: root.index - (prolog?.[0].length ?? 0), end: closing.lastIndex };
}
