/** The stored runs of a lineup, as a contest. */
import { quote } from '../../../support/errors.js';
import type { Contest, Entry } from '../../contest.js';
import { outputUnder, verdictUnder } from '../../late-rule.js';
import { contestParts, isRanked, withoutDisqualified, type Lineup } from '../../lineup.js';
import { casesOf } from '../../ranking/cases.js';
import { countingTest } from '../../ranking/sets.js';
import type { StoredRun } from '../../store/run-table.js';
import type { Store } from '../../store/store.js';
import { versionsUsed } from '../../versions-used.js';
import { arrangeRuns } from './arrange-runs.js';
import { earlierOf } from './earlier.js';
import { lateCaveats } from './late-caveats.js';
import { caveatsAbout } from './run-caveats.js';

function entryOf(run: StoredRun, excluded: boolean, { rules }: Lineup, { runs }: Store): Entry & { run: StoredRun } {
  const { id, solver, instance } = run;
  return {
    solver,
    instance,
    seed: String(run.seed),
    excluded,
    verdict: verdictUnder(rules.lateSolutions, run),
    run,
    loadSaves: run.hasSaves ? () => runs.saves(id) ?? [] : undefined,
    loadLogs: () => ({ stdout: runs.file(id, 'stdout')!.toString(), stderr: runs.file(id, 'stderr')!.toString() }),
  };
}

export function timedContest(lineup: Lineup, allRuns: readonly StoredRun[], store: Store): Contest {
  const contributed = lineup.entrants.map((entrant) => new Set(entrant.contributed));
  const ranked = lineup.entrants.map(isRanked);
  const entries: (Entry & { run: StoredRun })[] = [];
  const rows = arrangeRuns(lineup, allRuns).map((runs) => {
    const row: Entry[] = [];
    runs.forEach((run, solver) => {
      if (!run) return;
      const entry = entryOf(run, contributed[solver]!.has(run.instance), lineup, store);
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
    const [hash = instance.hash, other] = used.instance.get(instance.id)?.keys() ?? [];
    if (hash === instance.hash || other !== undefined) return instance;
    caveats.push(
      `The instance ${quote(instance.id)} has changed since its runs; the results are for the earlier version.`,
    );
    return { ...instance, hash, bestKnown: null, content: () => store.catalog.instanceContent(hash) };
  });
  const cases = casesOf(finished, lineup.rules);
  const counted = lineup.instances.map(({ id }) => id).filter(countingTest(lineup.rules));
  const contest: Contest = {
    settings: [],
    ...contestParts({ ...lineup, instances }, (entry) =>
      store.runs.file((entry.run as StoredRun).id, outputUnder(lineup.rules.lateSolutions, entry.run!)),
    ),
    round: 2,
    ...cases,
    missingCases: counted.length * (lineup.seeds.length + lineup.undrawnSeeds) - cases.cases.length,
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
