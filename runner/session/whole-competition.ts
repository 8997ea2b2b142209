import type { WholeCompetition } from '../../results/public/public-view.js';
import { handoutFor } from '../handout.js';
import { contestOf } from './contest-of.js';
import { provenanceOf } from './provenance.js';
import type { Session } from './session.js';

/** What the public view is made from. */
export function wholeCompetition(session: Session): WholeCompetition {
  const { round, lineup, store, versions } = session;
  // These come first: runs may be stored meanwhile, and the competition must never seem further on than its results.
  const [tally, hasResults] = [round.tally(lineup, store, 0), store.history.hasResults()];
  const contest = contestOf(session);
  const seals = store.catalog.seals();
  const limits = versions.limits === 'unknown' ? null : versions.limits.facts;
  return {
    ...{ lineup, contest, seals, limits, hasResults },
    history: contest.history ?? [],
    isSealed: seals.length > 0,
    progress: 'planned' in tally ? { finished: tally.finished, planned: tally.planned } : null,
    handout: handoutFor(limits),
    provenance: () => provenanceOf(contest, session),
  };
}
