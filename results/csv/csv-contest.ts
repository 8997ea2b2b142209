/** The results that CSV files list, in the same shape as those of a database. */
import { basename } from 'node:path';
import { InputError, quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import type { Source } from '../../support/input/source.js';
import { count, list } from '../../support/phrases.js';
import type { Award, Contest, Entry } from '../contest.js';
import { NO_SEED, resultOf } from '../ranking/cases.js';
import type { CaseResult, TestCase } from '../ranking/rank.js';
import { runKey } from '../record.js';
import { DEFAULT_RULES, type Rules } from '../rules.js';
import { casesBySeed, pooledCases, type ListedCase } from './arrange.js';
import { readListedResults, type ListedResult } from './listed-results.js';
import { UNFINISHED } from './results-csv.js';

/** Solvers times test cases. A few rows with unrelated names can describe a huge, nearly empty table. */
const MOST_RESULTS = 2_000_000;

const distinct = (names: readonly string[]): string[] => [...new Set(names)];

function statedRule<Key extends 'ranking' | 'infeasible'>(results: readonly ListedResult[], key: Key): Rules[Key] {
  const [first, ...others] = results.filter((result) => result[key] !== undefined);
  const other = others.find((result) => result[key] !== first![key]);
  if (!other) return (first?.[key] ?? DEFAULT_RULES[key]) as Rules[Key];
  throw new InputError(`The ${key}Rule differs from that of earlier rows. Rank each competition apart.`, other.place);
}

/**
 * The failures that stand for absent rows, or exclusions for a solver whose rows on the instance are all excluded.
 * Pooled runs are ranked however many there are, so only a solver without any gets them.
 */
function absentEntries(cases: readonly ListedCase[], solvers: readonly string[], pooled: boolean): Entry[] {
  return solvers.flatMap((solver) => {
    const own = cases.flatMap(({ entries }) => entries.get(solver) ?? []);
    if (pooled && own.length > 0) return [];
    const excluded = own.length > 0 && own.every((entry) => entry.excluded);
    return cases
      .filter(({ entries }) => !entries.has(solver))
      .map(({ instance, seed }): Entry => ({ solver, instance, seed, excluded, verdict: { solution: 'missing' } }));
  });
}

function awardsOf(instances: readonly string[], results: readonly ListedResult[]): Award[] {
  const winners = results.filter(({ wonAt }) => wonAt !== undefined);
  return instances.map((instance) => {
    const won = winners.find((result) => result.instance === instance);
    if (won?.verdict.solution !== 'valid') return { instance, bestKnown: null, winner: null };
    const { infeasibility, objective } = won.verdict;
    return {
      instance,
      bestKnown: null,
      winner: { solver: won.solver, cost: { infeasibility, objective }, receivedAt: won.wonAt! },
    };
  });
}

function lookalikes(kind: string, names: readonly string[]): string[] {
  const fold = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
  return [...groupBy(names, fold).values()]
    .filter(({ length }) => length > 1)
    .map((same) => `${same.map(quote).join(' and ')} look alike, and are counted as different ${kind}.`);
}

function absenceCaveats(absent: readonly Entry[], uneven: readonly string[], unpaired: boolean): string[] {
  const [first, ...others] = absent.filter(({ excluded }) => !excluded);
  const example =
    first && `${first.solver} on ${first.instance}${first.seed === NO_SEED ? '' : `, seed ${first.seed}`}`;
  return [
    first && `Ranked last for want of a row: ${count(others.length + 1, 'result')}, such as ${example}.`,
    first && unpaired && 'The solvers have different seeds. If the seeds only number the runs, use --ranking pooled.',
    uneven.length > 0 &&
      `The solvers have different numbers of runs on ${list(uneven)}. An absent run is not counted as a failure.`,
  ].filter((caveat) => typeof caveat === 'string');
}

export function contestOfCsv(sources: readonly Source[], ranking?: Rules['ranking']): Contest {
  const all = sources.flatMap(readListedResults);
  const rules = {
    ...DEFAULT_RULES,
    ranking: ranking ?? statedRule(all, 'ranking'),
    infeasible: statedRule(all, 'infeasible'),
  };
  const pooled = rules.ranking === 'pooled';
  const round = all.every((result) => result.round === all[0]!.round) ? all[0]?.round : undefined;
  const unranked = new Map(all.flatMap(({ solver, unranked }) => (unranked ? [[solver, unranked]] : [])));
  const names = distinct(all.map(({ solver }) => solver));
  const solvers = names.filter((solver) => !unranked.has(solver));
  const instances = distinct(all.map(({ instance }) => instance));

  // The runs of unfinished cases are entries like any other; they only form no test case.
  const counted = all.filter(({ leftOut }) => leftOut === '' || leftOut === UNFINISHED);
  const caseKey = ({ instance, seed }: Pick<Entry, 'instance' | 'seed'>): string =>
    runKey({ solver: '', instance, seed });
  const unfinished = new Set(all.filter(({ leftOut }) => leftOut === UNFINISHED).map(caseKey));
  const isFinished = (one: ListedCase): boolean =>
    round !== 2 || (!unfinished.has(caseKey(one)) && solvers.every((solver) => one.entries.has(solver)));
  const byInstance = [...groupBy(counted, ({ instance }) => instance).values()].map(pooled ? pooledCases : casesBySeed);
  const listed = byInstance.flat();
  if (listed.length * solvers.length > MOST_RESULTS) {
    const size = `${count(solvers.length, 'solver')} on ${count(listed.length, 'test case')}`;
    throw new InputError(`${size} are over the limit of ${MOST_RESULTS} results. Check the columns' names.`, {
      file: sources[0]!.name,
    });
  }
  const finished = listed.filter(isFinished);
  const absent = byInstance.flatMap((cases) => absentEntries(cases.filter(isFinished), solvers, pooled));
  const entries = [...listed.flatMap((one) => [...one.entries.values()]), ...absent];
  const byKey = new Map(entries.map((entry) => [runKey(entry), entry]));

  const testCases = (exclude: boolean): TestCase[] =>
    finished.map(({ instance, seed }) => ({
      instance,
      seed,
      results: solvers.map((solver): CaseResult => {
        const entry = byKey.get(runKey({ solver, instance, seed }));
        return !entry || (exclude && entry.excluded) ? 'excluded' : resultOf(entry, rules);
      }),
    }));
  const casesWithoutExclusions = testCases(false);
  const uneven = distinct(
    casesWithoutExclusions.filter(({ results }) => results.includes('excluded')).map(({ instance }) => instance),
  );
  const unpaired =
    !pooled && byInstance.some((cases) => solvers.every((solver) => cases.some((one) => !one.entries.has(solver))));
  return {
    name: basename(sources[0]!.name),
    round: round ?? 2,
    rules,
    solvers,
    unranked: [...unranked.values()],
    instances,
    cases: testCases(true),
    casesWithoutExclusions,
    missingCases: listed.length - finished.length,
    caveats: round
      ? []
      : [
          ...absenceCaveats(absent, uneven, unpaired),
          ...lookalikes('solvers', names),
          ...lookalikes('instances', instances),
        ],
    ...(round === 1 && { awards: awardsOf(instances, all) }),
    instanceDetails: instances.map((id) => ({ id, hash: '', bestKnown: null })),
    entries,
    settings: [],
  };
}
