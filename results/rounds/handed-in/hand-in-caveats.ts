/** What must be said beside the standings of Round 1 or 3. */
import { quote } from '../../../support/errors.js';
import { count, list } from '../../../support/phrases.js';
import type { Lineup } from '../../lineup.js';
import { countingTest } from '../../ranking/sets.js';
import type { Rules } from '../../rules.js';
import { silenceAmong, SILENT_VALIDATOR } from '../../silent-validator.js';
import { bestKnownText, type ReceivedSolution } from '../../store/hand-in-table.js';

interface Solutions {
  /** Those of the lineup's teams and instances. */
  readonly all: readonly ReceivedSolution[];
  /** Those of them that are neither withdrawn nor late. */
  readonly counted: readonly ReceivedSolution[];
  readonly stored: number;
}

export function isLate({ receivedAt }: { readonly receivedAt: string }, { deadline }: Rules): boolean {
  return deadline !== null && receivedAt > deadline;
}

/** For Round 1: one sentence, or none. */
export function missingBestKnown({ instances, rules }: Pick<Lineup, 'instances' | 'rules'>): string[] {
  const counts = countingTest(rules);
  const ids = instances.filter(({ id, bestKnown }) => !bestKnown && counts(id)).map(({ id }) => quote(id));
  if (ids.length === 0) return [];
  return [`There is no best known cost for ${list(ids)}, so even the poorest solution can win that prize.`];
}

/** The caveats that take every stored solution to work out. */
export function handInRemarks(lineup: Lineup, { all, counted, stored }: Solutions): string[] {
  const { round } = lineup;
  const instances = new Map(lineup.instances.map((instance) => [instance.id, instance]));
  const withdrawn = all.filter(({ withdrawnAt }) => withdrawnAt !== null).length;
  const outdated = lineup.timetables
    ? 'Scored again, as the instance has changed since'
    : 'Judged against an earlier version of the instance';
  const amounts = {
    'Withdrawn by the organizer': withdrawn,
    'Received after the deadline, and not counted': all.length - withdrawn - counted.length,
    'Left out, as the team or the instance is no longer in the competition': stored - all.length,
    'Counted although handed in for another round': counted.filter((one) => one.round !== round).length,
    [outdated]: counted.filter((one) => one.instanceHash !== instances.get(one.instance)!.hash).length,
  };
  const sentences = Object.entries(amounts).flatMap(([words, amount]) =>
    amount > 0 ? `${words}: ${count(amount, 'solution')}.` : [],
  );
  if (new Set(counted.map(({ validatorHash }) => validatorHash)).size > 1)
    sentences.push('The results mix the verdicts of different validators.');
  if (silenceAmong(counted) !== undefined) sentences.push(SILENT_VALIDATOR);
  if (round === 3) return sentences;
  const moved = counted.flatMap(({ instance, bestKnown }) => {
    const now = bestKnownText(instances.get(instance)!.bestKnown);
    return now === bestKnown
      ? []
      : `The best known cost of ${quote(instance)} was ${bestKnown} when solutions came in, and is now ${now}.`;
  });
  return [...sentences, ...new Set(moved)];
}
