/** Where an honest site of data format 1 differs from today's. */
import { verdictUnder } from '../../results/late-rule.js';
import type { Published, PublishedEntry } from '../../results/published/format.js';
import { nameEntry } from '../../results/ranking/cases.js';
import type { Placing } from '../../results/ranking/standings.js';
import { list } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';

/** Under site data 1, a solver that exited with code 0 stood by an invalid output even where it was late and ignored. */
export function hasFormerVerdict({ verdict, run }: PublishedEntry, { formatVersion, rules }: Published): boolean {
  if (formatVersion !== 1 || run?.outcome !== 'finished' || run.solution === 'valid') return false;
  return verdict.solution !== 'valid' && verdictUnder(rules.lateSolutions, run).solution === 'valid';
}

/** Site data 1 had no `score`, which was always the number of prizes or else the average rank. */
export function withScore(placing: Placing): Placing {
  return placing.score === undefined ? { ...placing, score: placing.prizes ?? placing.averageRank } : placing;
}

export function formerVerdictFindings(published: Published): Finding[] {
  const former = published.entries.filter((entry) => hasFormerVerdict(entry, published)).map(nameEntry);
  const message = `The release that wrote this site let an invalid output after the budget spoil a save in time: ${list(former)}. A new report counts that save.`;
  return former.length > 0 ? [{ check: 'runs', status: 'warn', message }] : [];
}
