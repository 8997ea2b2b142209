/** The content of data/results.json. */
import type { Contest, ProgramVersion, Provenance, Withheld } from '../contest.js';
import { standingsOf } from '../ranking/standings.js';
import { PUBLISHED_FORMAT } from './format.js';
import type { HeadOf, PublishedHead, Source } from './schema.js';

/** What is known of a site apart from its contest. */
export type Surroundings = Pick<HeadOf<'competition'>, 'writtenBy' | 'entryFiles' | 'machines' | 'archives'> & {
  readonly reportOptions: object;
};

type Frozen<Value> = Value extends object ? { readonly [Key in keyof Value]: Frozen<Value[Key]> } : Value;

export function sourceOf({ provenance, withheld, timetables, files }: Contest): Source {
  if (provenance) return 'competition';
  if (withheld) return 'withheld';
  return timetables && files ? 'archives' : 'table';
}

/** The keys of a program are `statedKeys` where its hash cannot be worked out from the site. */
function publishedProgram({
  solver,
  hash,
  organizersKeys,
  keys,
  facts,
}: ProgramVersion): Frozen<HeadOf<'competition'>['provenance']['programs'][number]> {
  return { solver, hash, organizersKeys, ...(facts ? { keys } : { statedKeys: keys }) };
}

function publishedProvenance(provenance: Provenance): Frozen<HeadOf<'competition'>['provenance']> {
  const { entrants, seeds, undrawnSeeds, limits, logLimit, validator, programs, seals } = provenance;
  return {
    entrants,
    seeds,
    undrawnSeeds,
    limits,
    logLimit,
    validator,
    programs: programs.map(publishedProgram),
    seals,
  };
}

function publishedWithheld(withheld: Withheld): Frozen<HeadOf<'withheld'>['withheld']> {
  const { problem, entrants, seeds, secretInstances, progress, limits, events, seals, overall } = withheld;
  return { problem, entrants, seeds, secretInstances, progress, limits, events, seals, overall };
}

export function headOf(contest: Contest, surroundings: Surroundings): Frozen<PublishedHead> {
  const { writtenBy, reportOptions, entryFiles, machines, archives } = surroundings;
  const { name, round, rules, solvers, unranked, instances, missingCases, caveats, awards } = contest;
  const { provenance, withheld, settings, history = [], remarks = [], setAside = [] } = contest;
  const instanceDetails = contest.instanceDetails.map(({ id, hash, bestKnown }) => {
    return { id, hash, bestKnown, fileName: contest.files?.fileName(id) };
  });
  const format = { formatVersion: PUBLISHED_FORMAT, writtenBy, reportOptions } as const;
  const board = {
    ...{ name, round, rules, solvers, unranked, instances, instanceDetails, missingCases, caveats },
    ...{ standings: standingsOf(contest), awards, entryFiles },
  };
  if (provenance) {
    const record = { settings, history, remarks, setAside, machines, archives };
    return { ...format, source: 'competition', ...board, ...record, provenance: publishedProvenance(provenance) };
  }
  if (withheld) return { ...format, source: 'withheld', ...board, setAside, withheld: publishedWithheld(withheld) };
  if (sourceOf(contest) === 'archives') return { ...format, source: 'archives', ...board, archives };
  return {
    ...format,
    source: 'table',
    ...board,
    cases: contest.cases.map(({ instance, seed }) => ({ instance, seed })),
  };
}
