/** Choosing among a competition's results. */
import type { Lineup } from '../../results/lineup.js';
import { runsOf } from '../../results/rounds/timed/arrange-runs.js';
import type { StoredRun } from '../../results/store/run-table.js';
import { didYouMean, InputError, quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { Session } from './session.js';

type OneOrMore<Item> = Item | readonly Item[] | undefined;

/** A result is chosen if it matches every field that is given. */
export interface Selection {
  readonly solver?: OneOrMore<string>;
  readonly instance?: OneOrMore<string>;
  readonly seed?: OneOrMore<number | string>;
}

export interface RunSelection extends Selection {
  /** Among the runs that a rejudge has replaced, instead. */
  readonly replaced?: boolean | undefined;
}

export type Picks = (result: {
  readonly solver: string;
  readonly instance: string;
  readonly seed?: number | null;
}) => boolean;

const FIELDS = ['solver', 'instance', 'seed'] as const;

const valuesOf = (given: OneOrMore<number | string>): string[] | undefined =>
  given === undefined ? undefined : [given].flat().map(String);

export function picksOf(selection: Selection): Picks {
  const wanted = FIELDS.map((field) => [field, valuesOf(selection[field])] as const);
  return (result) => wanted.every(([field, values]) => values?.includes(String(result[field])) ?? true);
}

/** As `picksOf`, but a value that is not in the competition is an error. */
export function selector(lineup: Lineup, selection: Selection): Picks {
  const known = {
    solver: lineup.entrants.map(({ name }) => name),
    instance: lineup.instances.map(({ id }) => id),
    seed: lineup.seeds.map(String),
  };
  for (const field of FIELDS) {
    const unknown = valuesOf(selection[field])?.find((value) => !known[field].includes(value));
    if (unknown === undefined) continue;
    const hint =
      (field !== 'seed' && didYouMean(unknown, known[field])) || ` It has: ${list(known[field]) || 'none yet'}.`;
    throw new InputError(`The competition has no ${field} ${quote(unknown)}.${hint}`);
  }
  return picksOf(selection);
}

export function chosenRuns({ lineup, store }: Session, selection: RunSelection): StoredRun[] {
  const runs = selection.replaced ? store.runs.list('replaced') : runsOf(lineup, store.runs.list());
  return runs.filter(selector(lineup, selection));
}
