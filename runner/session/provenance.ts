/** What `itc verify` needs of a revealed competition besides its results. */
import type { Contest, ProgramVersion, Provenance } from '../../results/contest.js';
import { listedEntrants } from '../../results/lineup.js';
import { publicFacts } from '../../results/program-keys.js';
import { heeds } from '../../results/rounds/round.js';
import type { Terms } from '../../results/terms/terms.js';
import type { Facts } from '../../results/version.js';
import { versionsUsed } from '../../results/versions-used.js';
import { settingFactsOf } from '../competition/arrival.js';
import type { Solver } from '../competition/competition.js';
import { patternFacts, patternsIn } from '../problem/validator/patterns.js';
import type { Session } from './session.js';

/** A key that the file has with another value is not the one that the runs had. */
function organizersKeys(solver: Solver, facts: Facts = {}): string[] {
  const given = settingFactsOf(solver, solver);
  return Object.keys(given).filter((key) => solver[key as keyof Solver] !== undefined && given[key] === facts[key]);
}

/** The one by which the runs were judged, which the file may no longer name. */
function validatorVersion({ entries }: Contest, { store, versions }: Session): { hash: string | null; facts?: Facts } {
  const now = typeof versions.validator === 'object' ? versions.validator : undefined;
  const hash = entries[0]?.run?.validatorHash ?? now?.hash ?? store.history.terms<Terms>()?.validatorHash ?? null;
  return { hash, facts: hash === null ? undefined : hash === now?.hash ? now.facts : store.catalog.facts(hash) };
}

export function provenanceOf(contest: Contest, session: Session): Provenance {
  const { competition, round, store, lineup } = session;
  const { problem, logLimit } = competition.settings;
  const used = versionsUsed(contest.entries.flatMap(({ run }) => run ?? []));
  const programs = competition.solvers.flatMap((solver) =>
    [...(used.submission.get(solver.name)?.keys() ?? [])].map((hash): ProgramVersion => {
      const facts = store.catalog.facts(hash);
      return { solver: solver.name, hash, organizersKeys: organizersKeys(solver, facts), ...publicFacts(facts) };
    }),
  );
  const { hash, facts } = problem ? validatorVersion(contest, session) : { hash: null };
  if (hash !== null) programs.push({ solver: null, hash, organizersKeys: [], ...publicFacts(facts) });
  const limits = [...(used.limits.get('')?.keys() ?? [])];
  return {
    entrants: listedEntrants(lineup),
    seeds: lineup.seeds,
    undrawnSeeds: lineup.undrawnSeeds,
    limits: Object.fromEntries(limits.map((one) => [one, store.catalog.facts(one) ?? {}])),
    logLimit: heeds(round, 'limits') ? logLimit : null,
    validator: problem ? { hash, patterns: patternFacts(facts ? patternsIn(facts) : problem) } : null,
    programs,
    seals: store.catalog.seals(),
  };
}
