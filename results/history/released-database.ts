/** A database of format 1 kept no record. This is what its results prove, and no more. */
import { groupBy } from '../../support/group-by.js';
import type { HistoryEvent } from '../contest.js';
import { runKey } from '../record.js';
import { DEFAULT_RULES } from '../rules.js';
import type { StoredRun } from '../store/run-table.js';
import type { Store } from '../store/store.js';
import type { Terms } from '../terms/terms.js';
import { dated, happening } from './events.js';
import { summaryOf } from './rejudges.js';

/**
 * The terms of its latest results. It knew only the default rules, and ranked everybody. Exclusions left no trace, nor
 * did solvers and seeds without results, so those are taken to have been as they are `now`.
 */
function termsOfResults({ handIns, catalog }: Store, made: readonly StoredRun[], now: Terms): Terms {
  const listed = new Map(now.solvers.map((solver) => [solver.name, solver]));
  const known = new Map(catalog.listedInstances().map((one) => [one.id, one]));
  const hashes = new Map(now.solvers.map(({ name, hash }) => [name, hash]));
  const instanceHashes = new Map([...known].map(([id, { hash }]) => [id, hash]));
  const seeds = new Set(now.seeds);
  for (const { team, instance, instanceHash } of handIns.list()) {
    hashes.set(team, null);
    instanceHashes.set(instance, instanceHash);
  }
  for (const run of made) {
    hashes.set(run.solver, run.submissionHash);
    instanceHashes.set(run.instance, run.instanceHash);
    seeds.add(run.seed);
  }
  const limitsHash = made.at(-1)?.limitsHash;
  return {
    rules: { round: now.rules.round, ...DEFAULT_RULES },
    solvers: [...hashes].map(([name, hash]) => {
      return { name, hash, contributed: listed.get(name)?.contributed ?? [], disqualified: null, ranked: true };
    }),
    instances: [...instanceHashes].map(([id, hash]) => ({ id, hash, bestKnown: known.get(id)?.bestKnown ?? null })),
    seeds: [...seeds],
    undrawnSeeds: 0,
    limits: limitsHash === undefined ? null : { hash: limitsHash, facts: catalog.facts(limitsHash) ?? {} },
    validatorHash: null,
  };
}

/** The first run of a key certainly counted once. A later replaced one may have, or may have been set aside. */
function rejudges({ runs }: Store, made: readonly StoredRun[]): HistoryEvent[] {
  const replaced = runs.list('replaced');
  if (replaced.length === 0) return [];
  const current = new Map(made.map((run) => [runKey(run), run]));
  return [...groupBy(replaced, (run) => run.solver)].map(([solver, old]) => {
    const counted = [...groupBy(old, runKey)]
      .map(([key, [first]]) => ({ before: first!, after: current.get(key) }))
      .filter(({ before, after }) => !after || before.id < after.id);
    const summary = summaryOf(counted.flatMap(({ before, after }) => (after ? [{ before, after }] : [])));
    const details = { ...summary, results: counted.length, others: old.length - counted.length };
    const touchesStandings = summary.changed > 0 || summary.results < counted.length;
    return dated(happening('unlogged-rejudges', { ...details, touchesStandings }, { solver }), null);
  });
}

function withdrawals({ handIns }: Store): HistoryEvent[] {
  const withdrawn = handIns.list().filter(({ withdrawnAt }) => withdrawnAt !== null);
  return [...new Map(withdrawn.map((one) => [one.handIn, one])).values()]
    .sort((a, b) => a.withdrawnAt!.localeCompare(b.withdrawnAt!))
    .map(({ handIn: submission, team: solver, withdrawnAt }) => {
      const details = { submission, hash: null, places: null, touchesStandings: true };
      return dated(happening('withdrawal', details, { solver }), withdrawnAt);
    });
}

/** What stands in for the record, given the terms as they are `now`. */
export function provenByResults(store: Store, now: Terms): { terms: Terms; events: HistoryEvent[] } {
  const made = store.runs.list();
  return { terms: termsOfResults(store, made, now), events: [...rejudges(store, made), ...withdrawals(store)] };
}
