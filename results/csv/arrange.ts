/** Arranges one instance's rows of a table into test cases. */
import { formatPlace, InputError, quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import type { Entry } from '../contest.js';
import { caseKey, NO_SEED } from '../ranking/cases.js';
import type { CostOrder } from '../ranking/cost-order.js';
import { runKey } from '../record.js';
import { seedIn, type ListedResult } from './listed-results.js';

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

function compareHandIns({ verdict: a }: Entry, { verdict: b }: Entry, order: CostOrder): number {
  if (a.solution === 'valid' && b.solution === 'valid') return order(a, b);
  return Number(b.solution === 'valid') - Number(a.solution === 'valid');
}

/** Of a team's hand-ins the best counts. Any other repeat is a mistake. */
function withoutRepeats(results: readonly ListedResult[], order: CostOrder): ListedResult[] {
  return [...groupBy(results, runKey).values()].map((same) => {
    const [first, second] = same as [ListedResult, ListedResult?];
    if (!second) return first;
    if (first.round?.takesBestOfSeveral) return same.toSorted((a, b) => compareHandIns(a, b, order))[0]!;
    const [seed, advice] =
      first.seed === NO_SEED
        ? ['', 'Tell the runs apart in a column "seed", name one with --columns seed=HEADING, or use --ranking pooled.']
        : [` with the seed ${quote(first.seed)}`, 'Remove one, or correct its seed.'];
    const result = `${quote(first.solver)} on ${quote(first.instance)}${seed}`;
    throw new InputError(
      `There is a result of ${result} at ${formatPlace(first.row.place)} already. ${advice}`,
      second.row.place,
    );
  });
}

/** A column "run" may number anything. It is the seed where it tells a solver's runs apart, and pairs them with others'. */
export function withRunsAsSeeds(results: readonly ListedResult[]): readonly ListedResult[] {
  const isNumbered = ({ row }: ListedResult): boolean => row.has('run') && !row.has('seed');
  if (!results.some(isNumbered)) return results;
  const seeded = results.map((one) => (isNumbered(one) ? { ...one, seed: seedIn(one.row.text('run')) } : one));
  const distinct = (keys: readonly string[]): number => new Set(keys).size;
  const [before, after] = [distinct(results.map(runKey)), distinct(seeded.map(runKey))];
  const pairs = distinct(seeded.map(caseKey)) < after || results.every(({ solver }) => solver === results[0]!.solver);
  return before < results.length && after === results.length && pairs ? seeded : results;
}

/** A result without a seed would form a case of its own, in which all that have seeds fail, and it would fail in theirs. */
function refuseUnpaired(results: readonly ListedResult[]): void {
  const bySolver = [...groupBy(results, ({ solver }) => solver).values()];
  const without = bySolver.find((own) => own.every(({ seed }) => seed === NO_SEED))?.[0];
  const seeded = bySolver.find((own) => own.every(({ seed }) => seed !== NO_SEED))?.[0];
  if (!without || !seeded) return;
  throw new InputError(
    `${quote(without.solver)} has no seed on ${quote(without.instance)}, and ${quote(seeded.solver)} has, so their results form no test case together. ` +
      'Give every row a seed, or use --ranking pooled, which needs none.',
    without.row.place,
  );
}

export function casesBySeed(results: readonly ListedResult[], order: CostOrder): ListedCase[] {
  refuseUnpaired(results);
  return groupedBySeed(results, order);
}

function groupedBySeed(results: readonly ListedResult[], order: CostOrder): ListedCase[] {
  return [...groupBy(withoutRepeats(results, order), ({ seed }) => seed)]
    .sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1))
    .map(([seed, same]) => listedCase(seed, same));
}

/** Pooled runs need no seeds, or none in common. Where the seeds do not line up, each solver's runs are numbered from 1. */
export function pooledCases(results: readonly ListedResult[], order: CostOrder): ListedCase[] {
  const seeded = results.filter(({ seed, round }) => seed !== NO_SEED || round !== undefined);
  const bySeed = groupedBySeed(seeded, order);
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
