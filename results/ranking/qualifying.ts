import type { Standing } from './average-rank.js';

export interface Cut {
  /** Those inside the cut, whatever is decided about a tie. */
  readonly clear: readonly Standing[];
  /** Those who share the place in which the cut falls; empty when it falls between two places. */
  readonly tied: readonly Standing[];
}

/** The best `places` of the standings. A competitor without a ranked case has shown nothing, and does not qualify. */
export function cutAt(standings: readonly Standing[], places: number): Cut {
  const ranked = standings.filter(({ averageRank }) => averageRank !== null);
  const firstOut = ranked[places];
  const tied = firstOut && firstOut.place <= places ? ranked.filter(({ place }) => place === firstOut.place) : [];
  return { clear: ranked.slice(0, places).filter((standing) => !tied.includes(standing)), tied };
}
