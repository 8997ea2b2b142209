import { casesOf } from '../../../results/ranking/cases.js';
import { standingsOf } from '../../../results/ranking/standings.js';
import { DEFAULT_RULES } from '../../../results/rules.js';

export const points = (table, ties = 'share') => ({ rule: 'points', points: table, ties });

export const formula = (text, more = {}) => ({
  ...{ rule: 'formula', formula: text, failure: 0, total: 'mean', better: 'higher' },
  ...more,
});

export const set = (name, instances, more = {}) => ({
  name,
  instances,
  points: null,
  release: null,
  ranked: true,
  ...more,
});

function verdictOf(text) {
  if (text === 'F') return { solution: 'missing' };
  const [objective, infeasibility = 0] = text.split('/').reverse().map(Number);
  return { solution: 'valid', infeasibility, objective };
}

/**
 * Each row is an instance, i0 and so on: its seeds are parted by "|" and the solvers, a and so on, by spaces. A result is
 * an objective, "1/5" for an infeasible one, or "F" for a failure, with an "X" in front if it is excluded. `known` has a
 * best known cost for each instance, written in the same way. `baselines` are the last so many solvers.
 */
export function contestUnder(given, rows, { known = [], baselines = 0 } = {}) {
  const rules = { ...DEFAULT_RULES, ...given };
  const table = rows.flatMap((row, at) =>
    row.split(' | ').map((results, seed) =>
      results.split(' ').map((result, solver) => ({
        ...{ solver: 'abcdefgh'[solver], instance: `i${at}`, seed: String(seed + 1) },
        ...{ excluded: result.startsWith('X'), verdict: verdictOf(result.replace('X', '')) },
      })),
    ),
  );
  const names = table[0].map(({ solver }) => solver);
  const solvers = names.slice(0, names.length - baselines);
  const ranked = table.map((row) => row.slice(0, solvers.length));
  return {
    ...{ name: 'Cup', round: 2, rules, solvers, missingCases: 0, caveats: [], settings: [] },
    unranked: names.slice(solvers.length).map((solver) => ({ solver, reason: 'Baseline', disqualified: false })),
    instances: rows.map((_, at) => `i${at}`),
    instanceDetails: rows.map((_, at) => ({
      id: `i${at}`,
      hash: '',
      bestKnown: known[at] ? verdictOf(known[at]) : null,
    })),
    entries: table.flat(),
    ...casesOf(ranked, rules),
  };
}

/** In the solvers' own order. */
export function scoresOf(contest) {
  const standings = standingsOf(contest);
  return contest.solvers.map((name) => standings.find(({ solver }) => solver === name).score);
}

export const placesOf = (contest) =>
  standingsOf(contest)
    .map(({ solver, place }) => `${solver} ${place}`)
    .join(', ');
