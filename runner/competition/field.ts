import { randomInt } from 'node:crypto';
import type { Field, FieldInstance } from '../../results/rounds/field.js';
import { didYouMean, quote } from '../../xhstt/errors.js';
import type { Competition } from './competition.js';

/** The competition's entrants, instances and seeds. A count of seeds takes the first of `storedSeeds`. */
export function fieldOf(
  competition: Competition,
  instances: readonly FieldInstance[],
  storedSeeds: readonly number[],
): Field {
  const ids = instances.map(({ id }) => id);
  competition.solvers.forEach(({ contributed }, index) => {
    const unknown = contributed.findIndex((id) => !ids.includes(id));
    if (unknown < 0) return;
    const hint = didYouMean(contributed[unknown]!, ids) || ' "itc instances list" shows the Ids in a file.';
    const problem = `The contributed instance ${quote(contributed[unknown]!)} is not in this competition.${hint}`;
    throw competition.fault(['solvers', index, 'contributed', unknown], problem);
  });
  const { name, seeds: wanted } = competition.settings;
  const seeds = Array.isArray(wanted) ? wanted : storedSeeds.slice(0, wanted);
  return {
    name,
    entrants: competition.solvers,
    instances,
    seeds,
    undrawnSeeds: Array.isArray(wanted) ? 0 : wanted - seeds.length,
  };
}

export function withSeedsDrawn(field: Field): Field {
  const seeds = new Set(field.seeds);
  while (seeds.size < field.seeds.length + field.undrawnSeeds) seeds.add(randomInt(1, 2 ** 31));
  return { ...field, seeds: [...seeds], undrawnSeeds: 0 };
}

export function exclusionTest({ entrants }: Pick<Field, 'entrants'>): (solver: string, instance: string) => boolean {
  const contributed = new Map(entrants.map((entrant) => [entrant.name, entrant.contributed]));
  return (solver, instance) => contributed.get(solver)?.includes(instance) ?? false;
}
