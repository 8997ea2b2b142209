/** Round 2: the stored runs of a lineup, as a contest. */
import { quote } from '../../support/errors.js';
import type { Contest, Entry } from '../contest.js';
import { outputUnder } from '../late-rule.js';
import { casesOf } from '../ranking/cases.js';
import type { StoredRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import { earlierOf } from './earlier.js';
import { lateCaveats } from './late-caveats.js';
import { contestParts, isRanked, withoutDisqualified, type Lineup } from './lineup.js';
import { caveatsAbout } from './run-caveats.js';
import { RunEntry } from './run-entry.js';
import { versionsUsed } from './versions-used.js';

const positions = <Key>(keys: readonly Key[]): Map<Key, number> =>
  new Map(keys.map((key, position) => [key, position]));

/** The lineup's runs: a row for each (instance, seed), a place in it for each solver. Other runs are left out. */
export function arrangeRuns(lineup: Lineup, runs: readonly StoredRun[]): (StoredRun | undefined)[][] {
  const solvers = positions(lineup.entrants.map(({ name }) => name));
  const instances = positions(lineup.instances.map(({ id }) => id));
  const seeds = positions(lineup.seeds);
  const rows = Array.from({ length: instances.size * seeds.size }, () =>
    lineup.entrants.map((): StoredRun | undefined => undefined),
  );
  for (const run of runs) {
    const solver = solvers.get(run.solver);
    const instance = instances.get(run.instance);
    const seed = seeds.get(run.seed);
    if (solver !== undefined && instance !== undefined && seed !== undefined)
      rows[instance * seeds.size + seed]![solver] = run;
  }
  return rows;
}

export function timedContest(lineup: Lineup, allRuns: readonly StoredRun[], store: Store): Contest {
  const contributed = lineup.entrants.map((entrant) => new Set(entrant.contributed));
  const ranked = lineup.entrants.map(isRanked);
  const entries: RunEntry[] = [];
  const rows = arrangeRuns(lineup, allRuns).map((runs) => {
    const row: Entry[] = [];
    runs.forEach((run, solver) => {
      if (!run) return;
      const entry = new RunEntry(run, contributed[solver]!.has(run.instance), lineup.rules, store.runs);
      entries.push(entry);
      if (ranked[solver]) row.push(entry);
    });
    return row;
  });
  const rankedSolvers = ranked.filter(Boolean).length;
  const finished = rows.filter((row) => row.length > 0 && row.length === rankedSolvers);
  const runs = withoutDisqualified(
    lineup,
    entries.map(({ run }) => run),
  );
  const used = versionsUsed(runs);
  const caveats = caveatsAbout(runs, used, allRuns.length - entries.length);
  // An instance whose file has changed since all its runs is shown as those runs saw it.
  const instances = lineup.instances.map((instance) => {
    const [hash = instance.hash, other] = used.instances.get(instance.id)?.keys() ?? [];
    if (hash === instance.hash || other !== undefined) return instance;
    caveats.push(
      `The instance ${quote(instance.id)} has changed since its runs; the results are for the earlier version.`,
    );
    return { ...instance, hash, bestKnown: null, content: () => store.catalog.instanceContent(hash) };
  });
  const contest: Contest = {
    settings: [],
    ...contestParts({ ...lineup, instances }, (entry) =>
      store.runs.file((entry.run as StoredRun).id, outputUnder(lineup.rules.lateSolutions, entry.run!)),
    ),
    round: 2,
    ...casesOf(finished, lineup.rules),
    missingCases: rows.length - finished.length + lineup.undrawnSeeds * lineup.instances.length,
    caveats,
    entries,
  };
  caveats.push(...lateCaveats(contest));
  const timeLimits = new Set(
    [...(used.limits.get('')?.keys() ?? [])].map((hash) => store.catalog.facts(hash)?.timeLimit),
  );
  const [timeLimit] = timeLimits;
  return {
    ...contest,
    earlier: timeLimits.size === 1 && timeLimit ? earlierOf(contest, Number(timeLimit)) : undefined,
  };
}
