/** The results that CSV files list, in the same shape as those of a database. */
import { basename } from 'node:path';
import { InputError } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import type { Source } from '../../support/input/source.js';
import { count } from '../../support/phrases.js';
import type { Award, Contest, Entry } from '../contest.js';
import { caseKey, listedCases } from '../ranking/cases.js';
import { costOrder } from '../ranking/cost-order.js';
import { lostDigitsCaveats } from '../ranking/lost-digits.js';
import { countingTest } from '../ranking/sets.js';
import { UNFINISHED } from '../rounds/timed/timed-round.js';
import { casesBySeed, pooledCases, withRunsAsSeeds, type ListedCase } from './arrange.js';
import { absentRows, doubtsOfWide, failureWords, lookalikes, unevenRuns, unreadColumns } from './caveats.js';
import { readListedResults, type ListedResult, type TableOptions } from './listed-results.js';
import { listedBestKnown, listedRules, type GivenRules } from './listed-rules.js';
import { UNRANKED_SET } from './results-csv.js';

/** Solvers times test cases. A few rows with unrelated names can describe a huge, nearly empty table. */
const MOST_RESULTS = 2_000_000;

const distinct = (names: readonly string[]): string[] => [...new Set(names)];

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

/** In our own table of Round 2, a row is absent because its run has not been made yet. */
function finishedTest(all: readonly ListedResult[], solvers: readonly string[]): (one: ListedCase) => boolean {
  const unfinished = new Set(all.filter(({ leftOut }) => leftOut === UNFINISHED).map(caseKey));
  return (one) => !unfinished.has(caseKey(one)) && solvers.every((solver) => one.entries.has(solver));
}

function checkSize({ name: file }: Source, solvers: number, cases: number): void {
  if (solvers * cases <= MOST_RESULTS) return;
  const size = `${count(solvers, 'solver')} on ${count(cases, 'test case')}`;
  throw new InputError(`${size} are over the limit of ${MOST_RESULTS} results. Check the columns' names.`, { file });
}

export function contestOfCsv(sources: readonly Source[], options: TableOptions & GivenRules = {}): Contest {
  const listing = readListedResults(sources, options);
  const all = withRunsAsSeeds(listing.results);
  const rules = listedRules(all, options);
  const [order, counts, bestKnown] = [costOrder(rules), countingTest(rules), listedBestKnown(all)];
  const pooled = rules.ranking === 'pooled';
  const round = all.every((result) => result.round === all[0]!.round) ? all[0]?.round : undefined;
  const unranked = new Map(all.flatMap(({ solver, unranked }) => (unranked ? [[solver, unranked]] : [])));
  const solvers = distinct(all.map(({ solver }) => solver)).filter((solver) => !unranked.has(solver));
  const instances = distinct(all.map(({ instance }) => instance));

  // The runs of unfinished cases and of sets that are not ranked are entries like any other; they only form no test case.
  const counted = all.filter(({ leftOut }) => ['', UNFINISHED, UNRANKED_SET].includes(leftOut));
  const byInstance = [...groupBy(counted, ({ instance }) => instance).values()].map((own) =>
    (pooled ? pooledCases : casesBySeed)(own, order),
  );
  const listed = byInstance.flat();
  checkSize(sources[0]!, solvers.length, listed.length);
  const due = listed.filter(({ instance }) => counts(instance));
  const finished = round?.awaitsAbsentResults ? due.filter(finishedTest(all, solvers)) : due;
  const absent = round?.awaitsAbsentResults ? [] : byInstance.flatMap((own) => absentEntries(own, solvers, pooled));
  const entries = [...listed.flatMap((one) => [...one.entries.values()]), ...absent];
  // Where a solver has fewer pooled runs than the others, its place in the spare cases takes up no rank.
  const cases = listedCases(finished, entries, solvers, rules, 'excluded');

  const unpaired =
    !pooled && byInstance.some((own) => solvers.every((solver) => own.some((one) => !one.entries.has(solver))));
  const doubts = [
    absentRows(absent, unpaired),
    unevenRuns(cases.casesWithoutExclusions),
    failureWords(listing),
    unreadColumns(listing),
    options.wide ? doubtsOfWide(listing) : [],
    lookalikes('solvers', solvers),
    lookalikes('instances', instances),
  ];
  return {
    name: basename(sources[0]!.name),
    round: round?.number ?? 2,
    rules,
    solvers,
    unranked: [...unranked.values()],
    instances,
    ...cases,
    missingCases: due.length - finished.length,
    caveats: [...(round ? [] : doubts.flat()), ...lostDigitsCaveats(entries)],
    ...(round?.hasPrizes && typeof rules.ranking === 'string' && { awards: awardsOf(instances.filter(counts), all) }),
    instanceDetails: instances.map((id) => ({ id, hash: '', bestKnown: bestKnown.get(id) ?? null })),
    entries,
    settings: [],
  };
}
