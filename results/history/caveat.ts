import { groupBy } from '../../support/group-by.js';
import { count } from '../../support/phrases.js';
import type { HistoryEvent } from '../contest.js';
import type { EventName } from './events.js';

const NOUNS: Partial<Record<EventName, string>> = {
  rejudge: 'rejudge',
  defer: 'deferral',
  'unlogged-rejudges': 'earlier rejudge',
  withdrawal: 'withdrawal',
  disqualification: 'disqualification',
  reinstatement: 'reinstatement',
  'solver-added': 'added solver',
  'solver-removed': 'removed solver',
  'solver-changed': 'changed program',
};

const CHANGED: Partial<Record<EventName, string>> = {
  'ranked-changed': 'who is ranked',
  'exclusions-changed': 'the exclusions',
  'instances-changed': 'the instances',
  'seeds-changed': 'the seeds',
  'best-known-changed': 'the best known costs',
  'limits-changed': 'the limits',
  'validator-changed': 'the validator',
  'rules-changed': 'the rules',
};

/** One sentence for the leaderboard, or none where nothing on record touches the standings. */
export function historyCaveats(history: readonly HistoryEvent[]): string[] {
  const touching = history.filter(({ details }) => details.touchesStandings === true);
  const causes = [...groupBy(touching, ({ event }) => event as EventName)].map(([name, events]) =>
    CHANGED[name] ? `a change to ${CHANGED[name]}` : count(events.length, NOUNS[name] ?? 'other event'),
  );
  if (causes.length === 0) return [];
  return [`After results existed, the standings were touched by ${causes.join(', ')}. The history has the details.`];
}
