/** The rules that a table states in its columns, as our own CSV does. */
import type { Cost } from '../../support/cost.js';
import { InputError, quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { tableFault } from '../ranking/points.js';
import { narrowedTo } from '../ranking/sets.js';
import { statedRanking } from '../ranking/stated-rules.js';
import { DEFAULT_RULES, MOST_DECIMALS, type InstanceSet, type Ranking, type Rules } from '../rules.js';
import type { ListedResult, ResultsRow, TableOptions } from './listed-results.js';

/** What the user gives takes the place of what the table states. */
export interface GivenRules extends Pick<Rules, 'maximize' | 'decimals'> {
  readonly ranking?: Ranking | undefined;
  /** Narrows the standings to one set. */
  readonly set?: string | undefined;
}

type Column = Parameters<ResultsRow['text']>[0];

/** The first row that fills the column. All others that do must agree with it. */
function stating(results: readonly ListedResult[], column: Column, advice: string): ResultsRow | undefined {
  const first = results.find(({ row }) => row.text(column) !== '')?.row;
  const text = first?.text(column).toLowerCase();
  const other = results.find(({ row }) => ![text, ''].includes(row.text(column).toLowerCase()));
  if (other) throw new InputError(`The ${column} differs from that of earlier rows. ${advice}`, other.row.place);
  return first;
}

function rankingIn(row: ResultsRow): Ranking | undefined {
  const text = row.text('rankingRule');
  if (!text.startsWith('{')) return row.choice('rankingRule', ['by-case', 'pooled']);
  try {
    return statedRanking.parse(JSON.parse(text));
  } catch {
    throw new InputError('The rankingRule is not as "itc results" wrote it. Give the rule with --ranking.', row.place);
  }
}

function decimalsIn(row: ResultsRow): number {
  const decimals = row.number('decimals')!;
  if (Number.isInteger(decimals) && decimals >= 0 && decimals <= MOST_DECIMALS) return decimals;
  throw new InputError(`The decimals must be a whole number from 0 to ${MOST_DECIMALS}.`, row.place);
}

function pointsIn(row: ResultsRow): number[] {
  const points = row.text('setPoints').split(/\s+/).map(Number);
  const fault = points.some(Number.isNaN) ? 'must be numbers with spaces between them' : tableFault(points);
  if (fault) throw new InputError(`The setPoints ${fault}.`, row.place);
  return points;
}

function setsIn(results: readonly ListedResult[]): InstanceSet[] {
  const members = [...groupBy(results, ({ instance }) => instance)].flatMap(([id, own]) => {
    const row = stating(own, 'set', `Put ${quote(id)} in one set.`);
    return row ? { id, own, name: row.text('set') } : [];
  });
  return [...groupBy(members, ({ name }) => name)].map(([name, instances]) => {
    const own = instances.flatMap((instance) => instance.own);
    const [points, ranked] = (['setPoints', 'setRanked'] as const).map((column) =>
      stating(own, column, `Give all rows of the set ${quote(name)} the same.`),
    );
    return {
      ...{ name, instances: instances.map(({ id }) => id), release: null },
      ...{ points: points ? pointsIn(points) : null, ranked: ranked?.flag('setRanked') ?? true },
    };
  });
}

export function listedRules(results: readonly ListedResult[], given: GivenRules & TableOptions): Rules {
  const ours = results.filter(({ round }) => round);
  function stated<Value>(rows: typeof results, column: Column, read: (row: ResultsRow) => Value): Value | undefined {
    const row = stating(rows, column, 'Rank each competition apart.');
    return row && read(row);
  }
  const ranking = given.ranking ?? stated(results, 'rankingRule', rankingIn) ?? DEFAULT_RULES.ranking;
  const infeasible = stated(results, 'infeasibleRule', (row) => row.choice('infeasibleRule', ['rank', 'fail']));
  const maximize = given.maximize ?? stated(ours, 'maximize', (row) => row.flag('maximize'));
  const decimals = given.decimals ?? stated(ours, 'decimals', decimalsIn);
  // In a table from elsewhere a column "set" may mean anything.
  const hasSets = (given.set ?? given.columns?.set) !== undefined;
  const sets = setsIn(hasSets ? results : results.filter(({ row }) => row.has('setPoints') || row.has('setRanked')));
  const rules = {
    ...{ ...DEFAULT_RULES, ranking, infeasible: infeasible ?? DEFAULT_RULES.infeasible },
    ...(maximize && { maximize }),
    ...(decimals !== undefined && { decimals }),
    ...(sets.length > 0 && { sets }),
  };
  return narrowedTo(rules, given.set);
}

/** By instance. Our own CSV has them where a formula needs them. */
export function listedBestKnown(results: readonly ListedResult[]): Map<string, Cost> {
  const known = results.filter(({ round, row }) => round && row.text('bestKnownObjective') !== '');
  return new Map(
    known.map(({ instance, row }) => [instance, { infeasibility: 0, objective: row.number('bestKnownObjective')! }]),
  );
}
