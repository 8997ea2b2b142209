/** The stored runs of a lineup, as a contest. */
import { quote } from '../../../support/errors.js';
import { count } from '../../../support/phrases.js';
import type { Contest, Entry } from '../../contest.js';
import { outputUnder, verdictUnder } from '../../late-rule.js';
import { exclusionTest, withoutDisqualified, type Lineup, type LineupInstance } from '../../lineup.js';
import type { StoredRun } from '../../store/run-table.js';
import type { Store } from '../../store/store.js';
import { versionsUsed } from '../../versions-used.js';
import { runsOf } from './arrange-runs.js';
import { rankRuns } from './rank-runs.js';
import { RunLoader } from './run-loader.js';

/** An instance whose file has changed since all its runs is shown as those runs saw it. */
function instancesAsRun(lineup: Lineup, runs: readonly StoredRun[], { catalog }: Store): LineupInstance[] {
  const only = new Map<string, string | null>();
  for (const { instance, instanceHash } of withoutDisqualified(lineup, runs))
    if (only.get(instance) !== instanceHash) only.set(instance, only.has(instance) ? null : instanceHash);
  return lineup.instances.map((instance) => {
    const hash = only.get(instance.id) ?? instance.hash;
    if (hash === instance.hash) return instance;
    return { ...instance, hash, bestKnown: null, content: () => catalog.instanceContent(hash) };
  });
}

/** No rejudge brings a disqualified solver's runs up to date, so those that the others' have left behind are dropped. */
function withoutOutdated(lineup: Lineup, runs: readonly StoredRun[]): readonly StoredRun[] {
  const others = withoutDisqualified(lineup, runs);
  if (others.length === runs.length) return runs;
  const { instance, limits, validator } = versionsUsed(others);
  const hashes = new Map(lineup.instances.map(({ id, hash }) => [id, hash]));
  return runs.filter(
    (run) =>
      (instance.get(run.instance)?.has(run.instanceHash) ?? hashes.get(run.instance) === run.instanceHash) &&
      (limits.get('')?.has(run.limitsHash) ?? true) &&
      (validator.get('')?.has(run.validatorHash ?? '') ?? true),
  );
}

export function timedContest(lineup: Lineup, allRuns: readonly StoredRun[], store: Store): Contest {
  const { lateSolutions } = lineup.rules;
  const runs = runsOf(lineup, allRuns);
  const isExcluded = exclusionTest(lineup);
  const loader = new RunLoader(runs, store, (run) => outputUnder(lateSolutions, run));
  const log = (id: number, name: 'stdout' | 'stderr'): string => store.runs.file(id, name)!.toString();
  const entryOf = (run: StoredRun): Entry => ({
    solver: run.solver,
    instance: run.instance,
    seed: String(run.seed),
    excluded: isExcluded(run.solver, run.instance),
    verdict: verdictUnder(lateSolutions, run),
    run,
    loadSaves: run.hasSaves ? () => loader.saves(run) : undefined,
    loadLogs: () => ({ stdout: log(run.id, 'stdout'), stderr: log(run.id, 'stderr') }),
  });
  const instances = instancesAsRun(lineup, runs, store);
  const leftOut = allRuns.length - runs.length;
  const remarks = instances
    .filter((instance, at) => instance !== lineup.instances[at])
    .map(({ id }) => `The instance ${quote(id)} has changed since its runs; the results are for the earlier version.`);
  if (leftOut > 0)
    remarks.unshift(
      `Left out: ${count(leftOut, 'stored run')} whose solver, instance or seed is no longer in the competition.`,
    );
  return rankRuns(
    { ...lineup, instances },
    {
      entries: withoutOutdated(lineup, runs).map(entryOf),
      remarks,
      limits: (hash) => store.catalog.facts(hash),
      savesText: ({ run }) => loader.savesText(run as StoredRun),
      output: ({ run }) => loader.output(run as StoredRun),
    },
  );
}
