import { count } from '../../support/phrases.js';
import type { Contest, Entry, SetAside, Withheld } from '../contest.js';
import type { Lineup } from '../lineup.js';
import { lostDigitsCaveats } from '../ranking/lost-digits.js';
import { roundOf } from '../rounds/round-of.js';
import { mainLimits } from '../rounds/timed/limit-settings.js';

/** These stand where the organizer's own words might name a secret. */
export const WITHHELD_REASON = 'The reason is withheld until the competition is revealed';

export const seedNumbers = (seeds: number): number[] => Array.from({ length: seeds }, (_, at) => at + 1);

function caveatsOf({ secretInstances, overall }: Withheld): string[] {
  if (secretInstances > 0)
    return [`These standings are provisional, and leave out ${count(secretInstances, 'secret instance')}.`];
  return overall ? [] : ['These standings are provisional until the competition is revealed.'];
}

/** Ranks what is public. It is given nothing else, so a reader of the site can do the same. */
export function withheldContest(
  lineup: Lineup,
  { entries, setAside }: { readonly entries: readonly Entry[]; readonly setAside: readonly SetAside[] },
  withheld: Withheld,
): Contest {
  const nothing = (): undefined => undefined;
  const board = roundOf(lineup).rank(lineup, { entries, setAside, remarks: [], limits: nothing, output: nothing });
  return {
    ...board,
    caveats: [...caveatsOf(withheld), ...board.caveats, ...lostDigitsCaveats(board.entries)],
    settings: mainLimits(withheld.limits ? [withheld.limits] : []),
    timetables: undefined,
    withheld,
  };
}
