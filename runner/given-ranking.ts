/** The ranking rule for results that come without a competition file. */
import { existsSync } from 'node:fs';
import type { Ranking } from '../results/rules.js';
import { InputError, quote } from '../support/errors.js';
import { readTextFile } from '../support/input/text-file.js';
import type { RankingSetting } from './competition/settings-object.js';

/** A rule's name, the path of a file that holds the setting's value, or that value itself. */
export type GivenRanking = string | Extract<RankingSetting, object>;

export async function rankingOf(given: GivenRanking | undefined): Promise<Ranking | undefined> {
  if (given === undefined || given === 'by-case' || given === 'pooled') return given;
  const { readRanking } = await import('./competition/ranking-setting.js');
  if (typeof given !== 'string') return readRanking({ text: JSON.stringify(given), file: 'ranking', hasLines: false });
  if (/^\s*\{/.test(given)) return readRanking({ text: given, file: '--ranking', hasLines: true });
  if (!existsSync(given))
    throw new InputError(
      `"ranking" must be one of: by-case, pooled, or a file that holds points or a formula. There is no file ${quote(given)}.`,
    );
  return readRanking({ text: readTextFile(given, 'Check --ranking.'), file: given, hasLines: true });
}
