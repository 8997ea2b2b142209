/** Competitions as a report publishes them: with what `itc verify` needs besides the results. */
import type { Contest, Provenance } from '../../results/contest.js';
import type { Caller } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { patternFacts, patternsIn } from '../problem/validator/patterns.js';
import { contestOf, requireDatabase, warnOfChanges } from './contest-of.js';
import { TO_READ, withSession, type Session } from './session.js';

function provenanceOf({ entries }: Contest, { competition, store, lineup, versions }: Session): Provenance {
  const { problem } = competition.settings;
  const hashes = new Set(entries.flatMap(({ run }) => run?.limitsHash ?? []));
  const judgedBy = entries.find(({ run }) => run)?.run?.validatorHash;
  // The patterns are those by which the runs were judged, which the file may no longer say.
  const facts = judgedBy ? store.catalog.facts(judgedBy) : undefined;
  return {
    entrants: lineup.entrants.map(({ name, contributed, ranked = true }) => ({ name, contributed, ranked })),
    seeds: lineup.seeds,
    limits: Object.fromEntries([...hashes].map((hash) => [hash, store.catalog.facts(hash) ?? {}])),
    validator: problem
      ? {
          hash: judgedBy ?? (typeof versions.validator === 'object' ? versions.validator.hash : null),
          patterns: patternFacts(facts ? patternsIn(facts) : problem),
        }
      : null,
    seals: store.catalog.seals(),
  };
}

/** All are open at once, since each can load its solutions only while it is. */
export function withContestsToPublish<Result>(
  [source, ...others]: readonly CompetitionSource[],
  caller: Caller,
  use: (contests: readonly Contest[]) => Promise<Result>,
): Promise<Result> {
  if (source === undefined) return use([]);
  return withSession(readCompetition(source), TO_READ, caller, (session) => {
    warnOfChanges(session);
    requireDatabase(session.competition);
    const contest = contestOf(session);
    const published = { ...contest, provenance: provenanceOf(contest, session) };
    return withContestsToPublish(others, caller, (rest) => use([published, ...rest]));
  });
}
