import type { Standing } from './average-rank.js';

export interface Cut<Row> {
  /** Those inside the cut, whatever is decided about a tie. */
  readonly clear: readonly Row[];
  /** Those who share the place in which the cut falls; empty when it falls between two places. */
  readonly tied: readonly Row[];
}

/** The best `places` of the standings. A competitor without a ranked case has shown nothing, and does not qualify. */
export function cutAt<Row extends Standing>(standings: readonly Row[], places: number): Cut<Row> {
  const ranked = standings.filter(({ averageRank }) => averageRank !== null);
  const firstOut = ranked[places];
  const tied = firstOut && firstOut.place <= places ? ranked.filter(({ place }) => place === firstOut.place) : [];
  return { clear: ranked.slice(0, places).filter((standing) => !tied.includes(standing)), tied };
}
