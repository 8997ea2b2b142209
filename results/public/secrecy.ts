/** Whether a competition is revealed, and which of its instances are public until then. */
import { count } from '../../support/phrases.js';
import type { HistoryEvent, Withheld } from '../contest.js';
import type { Lineup } from '../lineup.js';
import { setFinder } from '../ranking/sets.js';
import { roundOf } from '../rounds/round-of.js';

/** How far a competition has come. */
export interface Stage {
  readonly lineup: Lineup;
  readonly history: readonly HistoryEvent[];
  readonly isSealed: boolean;
  readonly hasResults: boolean;
  readonly progress: Withheld['progress'];
}

const pendingRuns = ({ progress }: Stage): number => (progress ? progress.planned - progress.finished : 0);

/** A moment is ISO 8601 in UTC, here and below. What comes at the deadline itself still counts. */
function deadlineAhead({ lineup: { rules } }: Stage, moment: string): boolean {
  return rules.deadline !== null && rules.deadline >= moment;
}

export function isFinished(stage: Stage, moment: string): boolean {
  return stage.hasResults && pendingRuns(stage) === 0 && !deadlineAhead(stage, moment);
}

export function isRevealedOnRecord(history: readonly HistoryEvent[]): boolean {
  return history.findLast(({ event }) => event === 'reveal' || event === 'withhold')?.event === 'reveal';
}

/** Why a report does not reveal the competition unless it is told to, or null where it does. */
export function whyWithheld(stage: Stage, moment: string): string | null {
  const { lineup, history, isSealed, hasResults } = stage;
  if (isRevealedOnRecord(history)) return null;
  if (deadlineAhead(stage, moment)) return `its deadline, ${lineup.rules.deadline}, lies ahead`;
  if (isSealed && !hasResults) return 'it is sealed and has no results';
  if (isSealed && pendingRuns(stage) > 0) return `it is sealed and has ${count(pendingRuns(stage), 'run')} pending`;
  // An organizer who has tried these is still waiting for the entries.
  if (isSealed && lineup.entrants.every(({ ranked }) => ranked === false)) return 'it is sealed and has only baselines';
  return lineup.rules.sets ? 'it uses sets' : null;
}

/** For a competition that is not revealed. */
export function publicTest(lineup: Lineup, moment: string): (instance: string) => boolean {
  const setOf = setFinder(lineup.rules);
  return (instance) => {
    const set = setOf(instance);
    if (!set) return !roundOf(lineup).hidesInstances;
    return set.release !== null && (set.release === 'now' || set.release <= moment);
  };
}
