/** What a table from elsewhere leaves in doubt, in sentences that go with its standings. */
import { quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { count, list } from '../../support/phrases.js';
import type { Entry } from '../contest.js';
import { NO_SEED } from '../ranking/cases.js';
import type { TestCase } from '../ranking/rule.js';
import { isCost } from './failures.js';
import type { ListedResult, Listing } from './listed-results.js';

export function lookalikes(kind: string, names: readonly string[]): string[] {
  const fold = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
  return [...groupBy(names, fold).values()]
    .filter(({ length }) => length > 1)
    .map((same) => `${same.map(quote).join(' and ')} look alike, and are counted as different ${kind}.`);
}

/** `unpaired`: on some instance no solver has all the seeds. */
export function absentRows(absent: readonly Entry[], unpaired: boolean): string[] {
  const failed = absent.filter(({ excluded }) => !excluded);
  if (failed.length === 0) return [];
  const { solver, instance, seed } = failed[0]!;
  const example = `${solver} on ${instance}${seed === NO_SEED ? '' : `, seed ${seed}`}`;
  const hint = 'The solvers have different seeds. If the seeds only number the runs, use --ranking pooled.';
  return [
    `Ranked last for want of a row: ${count(failed.length, 'result')}, such as ${example}.`,
    ...(unpaired ? [hint] : []),
  ];
}

/** Without the exclusions, the only results still left out are the places of runs that were not made. */
export function unevenRuns(casesWithoutExclusions: readonly TestCase[]): string[] {
  const short = casesWithoutExclusions.filter(({ results }) => results.includes('excluded'));
  if (short.length === 0) return [];
  const instances = list([...new Set(short.map(({ instance }) => instance))]);
  return [`The solvers have different numbers of runs on ${instances}. An absent run is not counted as a failure.`];
}

export function failureWords({ results }: Listing): string[] {
  const words = results.flatMap(({ verdict, row }) => (verdict.solution !== 'valid' && row.text('objective')) || []);
  if (words.length === 0) return [];
  return [`Counted as failures: ${count(words.length, 'result')} given as ${list([...new Set(words)].map(quote))}.`];
}

const OF_FEASIBILITY = /feas|viol|hard|valid|status|conflict|clash/i;

export function unreadColumns({ unread }: Listing): string[] {
  const headings = [...new Set(unread)].filter((heading) => OF_FEASIBILITY.test(heading)).map(quote);
  if (headings.length === 0) return [];
  return [
    `Costs are taken as feasible whatever ${list(headings)} may say. To use a column, give --columns infeasibility=HEADING for a count, or feasible=HEADING for yes and no.`,
  ];
}

const SUMMARY = /^(mean|average|avg\.?|median|total|sum|best ?known|bks|vbs)$/i;

function summaries(kind: string, names: readonly string[]): string[] {
  return names
    .filter((name) => SUMMARY.test(name))
    .map((name) => `${quote(name)} is ranked as ${kind} like any other.`);
}

const isEmpty = ({ row }: ListedResult): boolean => row.text('objective') === '';

/** A published table often has a row or a column that is no result: a summary, a subheading or a footnote. */
export function doubtsOfWide({ results }: Listing): string[] {
  const [solvers, instances] = [groupBy(results, ({ solver }) => solver), groupBy(results, ({ instance }) => instance)];
  const blank = [...instances].filter(([, own]) => own.every(isEmpty)).map(([id]) => quote(id));
  const [empty, ...others] = results.filter(isEmpty);
  return [
    ...summaries('a solver', [...solvers.keys()]),
    ...summaries('an instance', [...instances.keys()]),
    solvers.size > 0 &&
      [...solvers.keys()].every(isCost) &&
      `The solvers are called ${list([...solvers.keys()].map(quote))}. If those are costs, the table needs a header.`,
    empty !== undefined &&
      `Counted as failures: ${count(others.length + 1, 'empty cell')}, such as that of ${empty.solver} on ${empty.instance}.`,
    blank.length > 0 && `Ranked as instances although all their cells are empty: ${list(blank)}.`,
  ].filter((caveat) => caveat !== false);
}
