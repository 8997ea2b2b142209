/** What the teams have handed in so far, for `itc status`. */
import { count } from '../../../support/phrases.js';
import type { Lineup } from '../../lineup.js';
import type { Store } from '../../store/store.js';
import { column, type Column } from '../../table.js';
import { isLate } from './hand-in-caveats.js';
import { receivedSolutions } from './handed-in-contest.js';

interface TeamTally {
  readonly solver: string;
  readonly submissions: number;
  readonly valid: number;
  readonly invalid: number;
  /** Those for which it has a valid solution. */
  readonly instances: number;
  readonly lastReceivedAt: string | null;
}

export interface HandInTally {
  readonly round: 1 | 3;
  /** Nothing waits to be run. */
  readonly pending: 0;
  readonly solvers: readonly TeamTally[];
}

export function tallyHandIns(lineup: Lineup, store: Store): TeamTally[] {
  const solutions = receivedSolutions(lineup, store).filter(
    (one) => one.withdrawnAt === null && !isLate(one, lineup.rules),
  );
  return lineup.entrants.map(({ name: solver }) => {
    const own = solutions.filter(({ team }) => team === solver);
    const valid = own.filter(({ solution }) => solution === 'valid');
    return {
      solver,
      submissions: new Set(own.map(({ handIn }) => handIn)).size,
      valid: valid.length,
      invalid: own.length - valid.length,
      instances: new Set(valid.map(({ instance }) => instance)).size,
      lastReceivedAt: own.at(-1)?.receivedAt ?? null,
    };
  });
}

export function handInsHeadline(name: string, { round, solvers }: HandInTally): string {
  const solutions = solvers.reduce((sum, { valid, invalid }) => sum + valid + invalid, 0);
  return `${name}, Round ${round}: ${count(solutions, 'solution')} handed in.`;
}

export const HAND_IN_TALLY_COLUMNS: readonly Column<TeamTally>[] = [
  column('solver', 'Team'),
  column('submissions', 'Submissions'),
  column('valid', 'Valid'),
  column('invalid', 'Invalid'),
  column('instances', 'Instances solved'),
  column('lastReceivedAt', 'Last received'),
];
