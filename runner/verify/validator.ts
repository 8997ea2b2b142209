/** The validator that the reader gives to `itc verify`. Of the site only the patterns are used, which are not code. */
import type { Published } from '../../results/published/format.js';
import { readCompetition } from '../competition/competition.js';
import { readJudgeSetup, type JudgeSetup } from '../execution/judging.js';

export async function readersValidator(
  path: string,
  command: readonly string[],
  published: Published,
): Promise<JudgeSetup> {
  void [command, published];
  return readJudgeSetup(readCompetition(path));
}
