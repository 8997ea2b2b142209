import type { Lineup } from '../../results/rounds/lineup.js';
import { didYouMean, InputError, quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';

export interface Selection {
  readonly solver?: string[] | undefined;
  readonly instance?: string[] | undefined;
  readonly seed?: string[] | undefined;
}

/** A test for the runs that --solver, --instance and --seed pick. A value that is not in the competition is an error. */
export function selector(
  lineup: Lineup,
  selection: Selection,
): (run: { solver: string; instance: string; seed?: number }) => boolean {
  const known = {
    solver: lineup.entrants.map(({ name }) => name),
    instance: lineup.instances.map(({ id }) => id),
    seed: lineup.seeds.map(String),
  };
  const kinds = ['solver', 'instance', 'seed'] as const;
  for (const kind of kinds) {
    const unknown = selection[kind]?.find((value) => !known[kind].includes(value));
    if (unknown === undefined) continue;
    const hint =
      (kind !== 'seed' && didYouMean(unknown, known[kind])) || ` It has: ${list(known[kind]) || 'none yet'}.`;
    throw new InputError(`The competition has no ${kind} ${quote(unknown)}.${hint}`);
  }
  return (run) => kinds.every((kind) => selection[kind]?.includes(String(run[kind])) ?? true);
}
