/** What the standings owe to saves that came after the budget. */
import { quote } from '../../../support/errors.js';
import { count, list } from '../../../support/phrases.js';
import type { Contest, Entry } from '../../contest.js';
import { hasLateSave, verdictUnder } from '../../late-rule.js';
import { caseKey, resultOf } from '../../ranking/cases.js';
import { whereScored } from '../../ranking/formula.js';
import { standingsOf } from '../../ranking/standings.js';

function placesWithoutLateSaves(contest: Contest, late: readonly Entry[]): string[] {
  const { solvers, rules } = contest;
  const timely = new Map(contest.cases.map((one) => [caseKey(one), { ...one, results: [...one.results] }]));
  for (const entry of late) {
    const [results, at] = [timely.get(caseKey(entry))?.results, solvers.indexOf(entry.solver)];
    if (results && at >= 0 && !entry.excluded)
      results[at] = resultOf({ ...entry, verdict: verdictUnder('ignore', entry.run!) }, rules);
  }
  const places = new Map(standingsOf(contest).map(({ solver, place }) => [solver, place]));
  return standingsOf({ ...contest, cases: [...timely.values()] })
    .filter(({ solver, place }) => places.get(solver) !== place)
    .map(({ solver, place }) => `${quote(solver)} would move from place ${places.get(solver)} to ${place}`);
}

export function lateCaveats(contest: Contest): string[] {
  const { entries, rules } = contest;
  if (rules.lateSolutions === 'ignore') {
    const doubtful = entries.filter(
      ({ run }) => run?.late === null && run.solution === 'valid' && run.cpuSeconds > run.budgetSeconds,
    ).length;
    if (doubtful === 0) return [];
    return [
      `Counted although perhaps late: ${count(doubtful, 'result')} of runs that passed their budget, stored by a release that did not time saves.`,
    ];
  }
  const late = entries.filter(({ run }) => run && hasLateSave(run));
  if (late.length === 0) return [];
  const fact = `${count(late.length, 'result')} ${late.length === 1 ? 'was' : 'were'} late: saved after the budget, and counted.`;
  const moves = whereScored(() => placesWithoutLateSaves(contest, late));
  if (!moves) return [fact];
  return [
    `${fact} ${moves.length === 0 ? 'No place depends on that.' : `Places depend on that: without late saves ${list(moves)}.`}`,
  ];
}
