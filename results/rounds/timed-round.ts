/** Round 2: the stored runs of a lineup, as a contest. */
import { quote } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import type { Contest, Entry } from '../contest.js';
import { outputUnder, verdictUnder } from '../late-rule.js';
import { casesOf } from '../ranking/cases.js';
import type { Rules } from '../rules.js';
import type { StoredRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import { contestParts, isRanked, type Lineup } from './lineup.js';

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
    const [solver, instance, seed] = [solvers.get(run.solver), instances.get(run.instance), seeds.get(run.seed)];
    if (solver !== undefined && instance !== undefined && seed !== undefined)
      rows[instance * seeds.size + seed]![solver] = run;
  }
  return rows;
}

/** For each name, how many runs used each version of it. The limits and the validator have one name, "". */
export type VersionsUsed = Record<
  'instances' | 'solvers' | 'limits' | 'validator',
  Map<string, Map<string, { runs: number }>>
>;

export function versionsUsed(runs: readonly StoredRun[]): VersionsUsed {
  const used: VersionsUsed = { instances: new Map(), solvers: new Map(), limits: new Map(), validator: new Map() };
  function note(names: VersionsUsed['limits'], name: string, hash: string): void {
    const tally = names.get(name)?.get(hash);
    if (tally) tally.runs++;
    else names.set(name, new Map(names.get(name)).set(hash, { runs: 1 }));
  }
  for (const run of runs) {
    note(used.instances, run.instance, run.instanceHash);
    note(used.solvers, run.solver, run.submissionHash);
    note(used.limits, '', run.limitsHash);
    note(used.validator, '', run.validatorHash ?? '');
  }
  return used;
}

function hasUnequalBudgets(runs: readonly StoredRun[]): boolean {
  const first = new Map<string, number>();
  return runs.some(({ host, limitsHash, budgetSeconds }) => {
    if (!host.calibration) return false;
    const key = `${limitsHash} ${host.name} ${host.cpuModel}`;
    if (!first.has(key)) first.set(key, budgetSeconds);
    return first.get(key) !== budgetSeconds;
  });
}

function caveatsAbout(runs: readonly StoredRun[], used: VersionsUsed, leftOut: number): string[] {
  const mixed = (kind: keyof VersionsUsed): string[] =>
    [...used[kind]].filter(([, hashes]) => hashes.size > 1).map(([name]) => quote(name));
  const [instances, solvers] = [mixed('instances'), mixed('solvers')];
  const some = (picks: (run: StoredRun) => boolean, words: string): string | false => {
    const amount = runs.reduce((sum, run) => sum + Number(picks(run)), 0);
    return amount > 0 && `${count(amount, 'run')} ${amount === 1 ? 'was' : 'were'} ${words}.`;
  };
  return [
    some((run) => run.enforcement.sandbox === 'none', 'not sandboxed'),
    some((run) => run.enforcement.core === 'shared', 'given a core shared with other runs'),
    some((run) => run.starved, 'starved of CPU by the host'),
    instances.length > 0 && `The results mix different versions of the instance ${list(instances)}.`,
    solvers.length > 0 && `The results mix different versions of the submission ${list(solvers)}.`,
    mixed('limits').length > 0 && 'The results mix runs under different limits.',
    mixed('validator').length > 0 && 'The results mix the verdicts of different validators.',
    hasUnequalBudgets(runs) && 'One machine gave different budgets under the same limits: it was calibrated again.',
    leftOut > 0 &&
      `Left out: ${count(leftOut, 'stored run')} whose solver, instance or seed is no longer in the competition.`,
  ].filter((caveat) => caveat !== false);
}

function entryOf(run: StoredRun, excluded: boolean, store: Store, { lateSolutions }: Rules): Entry {
  const loadLogs = (): { stdout: string; stderr: string } => ({
    stdout: store.runs.file(run.id, 'stdout')!.toString(),
    stderr: store.runs.file(run.id, 'stderr')!.toString(),
  });
  return {
    solver: run.solver,
    instance: run.instance,
    seed: String(run.seed),
    excluded,
    verdict: verdictUnder(lateSolutions, run),
    run,
    loadLogs,
    ...(run.hasSaves && { loadSaves: () => store.runs.saves(run.id)! }),
  };
}

export function timedContest(lineup: Lineup, allRuns: readonly StoredRun[], store: Store): Omit<Contest, 'settings'> {
  const contributed = lineup.entrants.map((entrant) => new Set(entrant.contributed));
  const ranked = new Set(lineup.entrants.filter(isRanked).map(({ name }) => name));
  const entries: Entry[] = [];
  const rows = arrangeRuns(lineup, allRuns).map((row) => {
    const first = entries.length;
    row.forEach(
      (run, solver) => run && entries.push(entryOf(run, contributed[solver]!.has(run.instance), store, lineup.rules)),
    );
    return entries.slice(first).filter(({ solver }) => ranked.has(solver));
  });
  const finished = rows.filter((row) => row.length > 0 && row.length === ranked.size);
  const runs = entries.map((entry) => entry.run as StoredRun);
  const used = versionsUsed(runs);
  const caveats = caveatsAbout(runs, used, allRuns.length - runs.length);
  // An instance whose file has changed since all its runs is shown as those runs saw it.
  const instances = lineup.instances.map((instance) => {
    const [hash = instance.hash, other] = used.instances.get(instance.id)?.keys() ?? [];
    if (hash === instance.hash || other !== undefined) return instance;
    caveats.push(
      `The instance ${quote(instance.id)} has changed since its runs; the results are for the earlier version.`,
    );
    return { ...instance, hash, bestKnown: null, content: () => store.catalog.instanceContent(hash) };
  });
  return {
    ...contestParts({ ...lineup, instances }, (entry) =>
      store.runs.file((entry.run as StoredRun).id, outputUnder(lineup.rules.lateSolutions, entry.run!)),
    ),
    round: 2,
    ...casesOf(finished, lineup.rules),
    missingCases: rows.length - finished.length + lineup.undrawnSeeds * lineup.instances.length,
    caveats,
    entries,
  };
}
