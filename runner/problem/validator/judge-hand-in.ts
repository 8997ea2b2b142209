/** A hand-in has a file for each instance, matched by name. */
import { didYouMean, InputError, quote } from '../../../support/errors.js';
import { ARCHIVES_READ, unreadPacking } from '../../../support/input/packing.js';
import { list } from '../../../support/phrases.js';
import { contentOf, type HandedFile, type HandedSolution, type HandInContext } from '../problem.js';

const fold = (text: string): string => text.normalize().toLowerCase();
const isBoundary = (character = ''): boolean => !/[\p{L}\p{N}]/u.test(character);

function holdsAsWord(name: string, id: string): boolean {
  for (let at = name.indexOf(id); at >= 0; at = name.indexOf(id, at + 1)) {
    if (isBoundary(name[at - 1]) && isBoundary(name[at + id.length])) return true;
  }
  return false;
}

/** The Ids that a file's name may stand for: i01.sol, I01.txt and sol_i01.json are all for i01, and none is for i0. */
export function idsInName(path: string, ids: readonly string[]): string[] {
  const name = path.split(/[\\/!]/).at(-1)!;
  const stem = name.replace(/(?<=.)\.[^.]*$/, '');
  const exact = ids.filter((id) => id === name || id === stem);
  if (exact.length > 0) return exact.slice(-1);
  const held = ids.filter((id) => holdsAsWord(fold(name), fold(id)));
  return held.filter((id) => !held.some((other) => other.length > id.length && fold(other).includes(fold(id))));
}

export async function judgeHandIn(
  files: readonly HandedFile[],
  { instances, judge, warn }: HandInContext,
): Promise<HandedSolution[]> {
  const ids = instances.map(({ id }) => id);
  const solutions: HandedSolution[] = [];
  for (const { name, bytes: content } of files) {
    const named = idsInName(name, ids);
    if (named.length > 1)
      throw new InputError(`The name fits the instances ${list(named.map(quote))}. Name the file after one.`, {
        file: name,
      });
    const instance = instances.find(({ id }) => id === named[0]);
    if (!instance) {
      const packing = unreadPacking(content);
      const hint = packing
        ? ` It is packed with ${packing}. ${ARCHIVES_READ}`
        : didYouMean(name.replace(/^.*[\\/!]|\.[^.]*$/g, ''), ids);
      warn(`${name}: Passed over, since it is not named after an instance of this competition.${hint}`);
      continue;
    }
    const { verdict, solutionHash } = await judge.judge(contentOf(instance), content);
    solutions.push({ instance, verdict, solutionHash, content });
  }
  return solutions;
}
