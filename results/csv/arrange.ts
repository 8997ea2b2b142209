/** Arranges one instance's rows of a table into test cases. */
import { compareCosts } from '../../support/cost.js';
import { formatPlace, InputError, quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import type { Entry } from '../contest.js';
import { NO_SEED } from '../ranking/cases.js';
import { runKey } from '../record.js';
import type { ListedResult } from './listed-results.js';

/** One test case: its seed, and the entry of each solver that has a row for it. */
export interface ListedCase {
  readonly instance: string;
  readonly seed: string;
  readonly entries: ReadonlyMap<string, Entry>;
}

function listedCase(seed: string, results: readonly ListedResult[]): ListedCase {
  const entries = results.map(({ solver, instance, excluded, verdict }): [string, Entry] => [
    solver,
    { solver, instance, seed, excluded, verdict },
  ]);
  return { instance: results[0]!.instance, seed, entries: new Map(entries) };
}

function compareHandIns({ verdict: a }: Entry, { verdict: b }: Entry): number {
  if (a.solution === 'valid' && b.solution === 'valid') return compareCosts(a, b);
  return Number(b.solution === 'valid') - Number(a.solution === 'valid');
}

/** Of a team's hand-ins the best counts. Any other repeat is a mistake. */
function withoutRepeats(results: readonly ListedResult[]): ListedResult[] {
  return [...groupBy(results, runKey).values()].map((same) => {
    const [first, second] = same as [ListedResult, ListedResult?];
    if (!second) return first;
    if (first.round?.takesBestOfSeveral) return same.toSorted(compareHandIns)[0]!;
    const [seed, advice] =
      first.seed === NO_SEED
        ? ['', 'Tell the runs apart in a column "seed", or use --ranking pooled.']
        : [` with the seed ${quote(first.seed)}`, 'Remove one, or correct its seed.'];
    const result = `${quote(first.solver)} on ${quote(first.instance)}${seed}`;
    throw new InputError(
      `There is a result of ${result} at ${formatPlace(first.place)} already. ${advice}`,
      second.place,
    );
  });
}

export function casesBySeed(results: readonly ListedResult[]): ListedCase[] {
  return [...groupBy(withoutRepeats(results), ({ seed }) => seed)]
    .sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1))
    .map(([seed, same]) => listedCase(seed, same));
}

/** Pooled runs need no seeds, or none in common. Where the seeds do not line up, each solver's runs are numbered from 1. */
export function pooledCases(results: readonly ListedResult[]): ListedCase[] {
  const seeded = results.filter(({ seed, round }) => seed !== NO_SEED || round !== undefined);
  const bySeed = casesBySeed(seeded);
  if (seeded.length === results.length && results[0]!.round !== undefined) return bySeed;
  const runs = [...groupBy(results, ({ solver }) => solver).values()];
  const most = runs.reduce((largest, { length }) => Math.max(largest, length), 0);
  if (seeded.length === results.length && bySeed.length === most) return bySeed;
  return Array.from({ length: most }, (_, at) =>
    listedCase(
      String(at + 1),
      runs.flatMap((own) => own[at] ?? []),
    ),
  );
}
