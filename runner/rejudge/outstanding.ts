/** What rejudges have left waiting, for `itc status`. */
import { count } from '../../support/phrases.js';
import type { Session } from '../session/session.js';
import { stagingOf } from './staging-of.js';
import { heldBack, isReady } from './staging.js';

export interface Outstanding {
  /** How many new results `itc rejudge --apply` would let count. */
  readonly staged: number;
  readonly warnings: readonly string[];
}

export function outstanding(session: Session): Outstanding {
  const all = stagingOf(session).staged();
  const staged = all.filter(isReady).length;
  const promise = `A rejudge has ${count(staged, 'new result')} that "itc rejudge --apply" would let count.`;
  return { staged, warnings: [...(staged > 0 ? [promise] : []), ...heldBack(all)] };
}
