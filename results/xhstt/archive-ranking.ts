/** HSEval's ITC2011 ranking of archives: groups compete, and a solution's Description gives its seed and exclusion. */
import { count } from '../../support/phrases.js';
import type { Instance } from '../../xhstt/model.js';
import type { Archive, ArchiveSolution } from '../../xhstt/read/archive.js';
import type { Contest, Entry } from '../contest.js';
import { rankCompetitors, type Standing } from '../ranking/average-rank.js';
import { casesOf, NO_SEED, type Cases } from '../ranking/cases.js';
import { runKey } from '../record.js';
import { verdictOf } from './verdict.js';

const DUPLICATE = { valid: false, reason: 'The group has more than one solution for this instance and seed.' } as const;

/** In the Description of a solution that an export wrote in place of a failed run. */
export const STAND_IN = '(no valid solution)';

function seedOf(description = ''): string {
  return /randseed=(\d*)/.exec(description)?.[1] || NO_SEED;
}

export function archiveCaveats(entries: readonly Entry[]): string[] {
  const reasons = entries.flatMap(({ verdict }) => (verdict.solution === 'invalid' ? verdict.reason : []));
  const duplicates = reasons.filter((reason) => reason === DUPLICATE.reason).length;
  const invalid = reasons.length - duplicates;
  return [
    duplicates > 0 &&
      `Ranked last as duplicates, with more than one solution for an instance and seed: ${count(duplicates, 'result')}.`,
    invalid > 0 && `Ranked last as invalid: ${count(invalid, 'solution')}.`,
  ].filter((caveat) => caveat !== false);
}

export class ArchiveTally {
  private readonly solvers = new Set<string>();
  private readonly seeds = new Map<string, Set<string>>();
  private readonly found = new Map<string, Entry>();

  addGroup(id: string): void {
    this.solvers.add(id);
  }

  addSolution(item: ArchiveSolution): Entry {
    const key = { solver: item.group.id, instance: item.instance.id, seed: seedOf(item.description) };
    this.addGroup(key.solver);
    this.seeds.set(key.instance, (this.seeds.get(key.instance) ?? new Set<string>()).add(key.seed));
    const verdict = verdictOf(this.found.has(runKey(key)) ? DUPLICATE : item);
    const excluded = verdict.solution === 'valid' && /excluded|EXCLUDED/.test(item.description ?? '');
    const standsIn = excluded && item.description!.includes(STAND_IN);
    const entry: Entry = { ...key, excluded, verdict: standsIn ? { solution: 'missing' } : verdict };
    this.found.set(runKey(key), entry);
    return entry;
  }

  /** `instances` gives the order of the cases; one that nobody submitted for has none. */
  finish(instances: readonly Pick<Instance, 'id'>[]): Cases & Pick<Contest, 'solvers' | 'instances' | 'entries'> {
    const solvers = [...this.solvers];
    const ids = [...new Set([...instances.map(({ id }) => id), ...this.seeds.keys()])].filter((id) =>
      this.seeds.has(id),
    );
    const rows = ids.flatMap((instance) =>
      [...this.seeds.get(instance)!].sort().map((seed) =>
        solvers.map((solver): Entry => {
          const key = { solver, instance, seed };
          return this.found.get(runKey(key)) ?? { ...key, excluded: false, verdict: { solution: 'missing' } };
        }),
      ),
    );
    return { solvers, instances: ids, entries: rows.flat(), ...casesOf(rows) };
  }
}

/** The standings of an archive read with `readArchive`. */
export function rankArchive(archive: Archive): Standing[] {
  const tally = new ArchiveTally();
  for (const { id } of archive.groups) tally.addGroup(id);
  for (const solution of archive.solutions) tally.addSolution(solution);
  const { solvers, cases } = tally.finish(archive.instances);
  return rankCompetitors(solvers, cases);
}
