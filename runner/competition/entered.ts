/** Who and what a competition file enters. */
import { randomInt } from 'node:crypto';
import type { Lineup, LineupInstance } from '../../results/lineup.js';
import { heeds } from '../../results/rounds/round.js';
import type { Rules } from '../../results/rules.js';
import { didYouMean, quote, throwAll } from '../../support/errors.js';
import type { Competition } from './competition.js';

function rulesOf({ settings }: Competition, instances: readonly LineupInstance[]): Rules {
  const { ranking, problem, lateSolutions, deadline = null } = settings;
  const { infeasible = 'rank', maximize, decimals } = problem ?? {};
  const sets = Object.entries(settings.sets ?? {}).map(([name, { points = null, release = null, ranked }]) => {
    const members = instances.filter(({ set }) => set === name);
    return { name, instances: members.map(({ id }) => id), points, release, ranked };
  });
  return {
    ...{ ranking, infeasible, lateSolutions, deadline },
    ...(maximize && { maximize }),
    ...(decimals !== undefined && { decimals }),
    ...(sets.length > 0 && { sets }),
  };
}

/** The competition's entrants, instances and seeds. A count of seeds takes the first of `storedSeeds`. */
export function lineupOf(
  competition: Competition,
  instances: readonly LineupInstance[],
  storedSeeds: readonly number[],
): Lineup {
  const ids = instances.map(({ id }) => id);
  const mistakes = competition.solvers.flatMap(({ contributed }, index) =>
    contributed.flatMap((id, item) => {
      if (ids.includes(id)) return [];
      const hint = didYouMean(id, ids) || ' "itc instances list" shows the Ids in a file.';
      const problem = `The contributed instance ${quote(id)} is not in this competition.${hint}`;
      return competition.fault(['solvers', index, 'contributed', item], problem);
    }),
  );
  throwAll(mistakes);
  const { round, settings } = competition;
  const wanted = heeds(round, 'seeds') ? settings.seeds : [];
  const seeds = Array.isArray(wanted) ? wanted : storedSeeds.slice(0, wanted);
  return {
    name: settings.name,
    round: round.number,
    rules: rulesOf(competition, instances),
    timetables: competition.problem.timetables,
    entrants: competition.solvers,
    instances,
    seeds,
    undrawnSeeds: Array.isArray(wanted) ? 0 : wanted - seeds.length,
  };
}

export function withSeedsDrawn(lineup: Lineup): Lineup {
  const seeds = new Set(lineup.seeds);
  while (seeds.size < lineup.seeds.length + lineup.undrawnSeeds) seeds.add(randomInt(1, 2 ** 31));
  return { ...lineup, seeds: [...seeds], undrawnSeeds: 0 };
}
