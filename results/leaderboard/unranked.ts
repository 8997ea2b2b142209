/** Those who are listed and not ranked: the disqualified, and baselines, which are measured against the standings. */
import { groupBy } from '../../support/group-by.js';
import { count, list } from '../../support/phrases.js';
import type { Contest, Scoreboard, Unranked } from '../contest.js';
import { resultOf } from '../ranking/cases.js';
import { whereScored } from '../ranking/formula.js';
import { ruleOf } from '../ranking/rule-of.js';
import { standingsOf, type Placing } from '../ranking/standings.js';
import { runKey } from '../record.js';
import { column, type Column } from '../table.js';
import type { Part } from './parts.js';
import { formatScore, scorePhrase } from './placings.js';
import { section } from './section.js';

/** The standing that a baseline would have if it alone joined the ranked solvers, on the cases that it has finished. */
export interface Baseline extends Placing {
  /** The ranked solvers that would be placed above it, best first. */
  readonly behind: readonly string[];
}

/** Without those for which a formula has no value. */
export function baselinesOf(contest: Contest): Baseline[] {
  const { solvers, rules } = contest;
  const baselines = contest.unranked.filter(({ disqualified }) => !disqualified);
  if (baselines.length === 0 || ruleOf(contest).measure === 'prizes') return [];
  const bySolver = groupBy(contest.entries, ({ solver }) => solver);
  return baselines.flatMap(({ solver }) => {
    const own = new Map(bySolver.get(solver)?.map((entry) => [runKey(entry), entry]));
    const cases = contest.cases.flatMap(({ instance, seed, results }) => {
      const entry = own.get(runKey({ solver, instance, seed }));
      if (!entry) return [];
      return { instance, seed, results: [...results, entry.excluded ? 'excluded' : resultOf(entry, rules)] as const };
    });
    const standings = whereScored(() => standingsOf({ ...contest, solvers: [...solvers, solver], cases }));
    if (!standings) return [];
    const standing = standings.find((one) => one.solver === solver)!;
    return { ...standing, behind: standings.filter(({ place }) => place < standing.place).map((one) => one.solver) };
  });
}

export function describeBaseline({ solver, place, score, cases, behind }: Baseline, board: Scoreboard): string {
  const [rule, ranked] = [ruleOf(board), board.solvers.length];
  if (score === null) return `${solver} has no results to compare yet.`;
  const position = `would take place ${place} of ${ranked + 1}${behind.length > 0 ? `, behind ${list(behind)},` : ''}`;
  return `If ${solver} were ranked, it ${position} with ${scorePhrase(rule, formatScore(rule, score), true)} over ${count(cases, 'case')}.`;
}

const COLUMNS: readonly Column<Unranked>[] = [
  column('solver', 'Solver'),
  { key: 'status', title: 'Status', value: ({ disqualified }) => (disqualified ? 'Disqualified' : 'Baseline') },
  column('reason', 'Reason'),
];

export function unrankedPart(
  contest: Contest,
): Part<{ unranked: Pick<Unranked, 'solver' | 'reason'>[]; baselines: Baseline[] }> {
  const { unranked } = contest;
  const baselines = baselinesOf(contest);
  const notes = baselines.map((baseline) => describeBaseline(baseline, contest));
  return {
    fields: { unranked: unranked.map(({ solver, reason }) => ({ solver, reason })), baselines },
    columns: [],
    sections: unranked.length > 0 ? [section('Not ranked', COLUMNS, unranked, notes)] : [],
  };
}
