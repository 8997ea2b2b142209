import type { Instance, Solution } from '../xhstt/model.js';
import type { Contest, ContestFiles, ListedEntrant, RoundNumber, Unranked } from './contest.js';
import type { Verdict } from './record.js';
import type { Rules } from './rules.js';
import type { ListedInstance } from './store/catalog.js';

export interface Entrant {
  readonly name: string;
  /** Ids of the instances that it is left out of. */
  readonly contributed: readonly string[];
  /** The reason. */
  readonly disqualified?: string | undefined;
  readonly ranked?: boolean | undefined;
}

export interface LineupInstance extends ListedInstance {
  readonly content: () => Buffer;
  /** Absent where the stored copy stands in. */
  readonly file?: string;
}

/** What a problem offers if its instances and outputs are XHSTT timetables, which need no validator to be read. */
export interface TimetableReader {
  readonly instance: (content: Buffer) => Instance;
  /** The instance as a file that any reader of XHSTT takes. */
  readonly file: (content: Buffer) => Buffer;
  /** For an output that was found valid. */
  readonly solution: (output: Buffer, instance: Instance) => Solution;
  readonly verdict: (output: Buffer, instance: Instance) => Verdict;
}

/** Who and what a competition holds. */
export interface Lineup {
  readonly name: string;
  readonly round: RoundNumber;
  readonly rules: Rules;
  readonly entrants: readonly Entrant[];
  readonly instances: readonly LineupInstance[];
  /** None in a round that has no use for them. */
  readonly seeds: readonly number[];
  /** Seeds that the competition asks for and that no run has drawn yet. */
  readonly undrawnSeeds: number;
  readonly timetables?: TimetableReader | undefined;
}

export function isRanked({ disqualified, ranked }: Entrant): boolean {
  return disqualified === undefined && ranked !== false;
}

/** A disqualified solver makes no more runs, so nothing can be asked of those that it has made. */
export function withoutDisqualified<Result extends { readonly solver: string }>(
  { entrants }: Pick<Lineup, 'entrants'>,
  results: readonly Result[],
): readonly Result[] {
  const out = new Set(entrants.filter(({ disqualified }) => disqualified !== undefined).map(({ name }) => name));
  return out.size === 0 ? results : results.filter(({ solver }) => !out.has(solver));
}

export function exclusionTest({ entrants }: Pick<Lineup, 'entrants'>): (solver: string, instance: string) => boolean {
  const contributed = new Map(entrants.map((entrant) => [entrant.name, entrant.contributed]));
  return (solver, instance) => contributed.get(solver)?.includes(instance) ?? false;
}

export function listedEntrants({ entrants }: Pick<Lineup, 'entrants'>): ListedEntrant[] {
  return entrants.map(({ name, contributed, ranked = true }) => ({
    name,
    contributed: [...new Set(contributed)],
    ranked,
  }));
}

export function unrankedOf({ entrants }: Pick<Lineup, 'entrants'>): Unranked[] {
  return entrants
    .filter((entrant) => !isRanked(entrant))
    .map(({ name, disqualified }) => ({
      solver: name,
      reason: disqualified ?? 'Shown for comparison',
      disqualified: disqualified !== undefined,
    }));
}

/** The parts of a contest that every round takes from its lineup. */
export function contestParts(
  lineup: Lineup,
  { output, savesText }: Pick<ContestFiles, 'output' | 'savesText'>,
): Pick<Contest, 'name' | 'rules' | 'solvers' | 'unranked' | 'instances' | 'instanceDetails' | 'files' | 'timetables'> {
  const { name, rules, instances, timetables: reader } = lineup;
  const byId = new Map(instances.map((instance) => [instance.id, instance]));
  const contentOf = (id: string): Buffer => byId.get(id)!.content();
  return {
    name,
    rules,
    solvers: lineup.entrants.filter(isRanked).map((entrant) => entrant.name),
    unranked: unrankedOf(lineup),
    instances: instances.map(({ id }) => id),
    instanceDetails: instances.map(({ id, hash, bestKnown }) => ({ id, hash, bestKnown })),
    files: {
      fileName: (id) => byId.get(id)!.fileName,
      instance: (id) => (reader ? reader.file(contentOf(id)) : contentOf(id)),
      output,
      savesText,
    },
    timetables: reader && {
      instance: (id) => reader.instance(contentOf(id)),
      solution: (entry, instance) => reader.solution(output(entry)!.bytes, instance),
    },
  };
}
