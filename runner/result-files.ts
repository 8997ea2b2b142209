/** Results that come without a competition: XHSTT archives, or tables in CSV. */
import type { Contest } from '../results/contest.js';
import type { TableOptions } from '../results/csv/listed-results.js';
import type { GivenRules } from '../results/csv/listed-rules.js';
import { withoutOtherSets } from '../results/narrowed.js';
import { directionOf } from '../results/ranking/cost-order.js';
import { narrowedTo } from '../results/ranking/sets.js';
import { InputError } from '../support/errors.js';
import { decodeChunks } from '../support/input/decode.js';
import type { Source } from '../support/input/source.js';
import { list } from '../support/phrases.js';
import { sourcesOfFile } from '../xhstt/read/sources.js';
import type { Caller } from './caller.js';
import { rankingOf, type GivenRanking } from './given-ranking.js';

export interface FileOptions extends TableOptions, Pick<GivenRules, 'maximize' | 'decimals'> {
  readonly ranking?: GivenRanking | undefined;
  /** A CSV file of the best costs known. */
  readonly bestKnown?: string | undefined;
}

interface Reading extends TableOptions, GivenRules, Pick<Caller, 'onNote'> {
  /** Keep the timetables of archives, as a report needs them. */
  readonly keepSolutions: boolean;
}

const TABLE_FLAGS = {
  ...{ columns: '--columns', wide: '--wide', skipColumns: '--skip-columns' },
  ...{ failure: '--failure', maximize: '--maximize', decimals: '--decimals' },
} as const;

/** The flags, of those that are only for tables, that were given. */
export function tableFlagsIn(options: Pick<FileOptions, keyof typeof TABLE_FLAGS>): string[] {
  return Object.entries(TABLE_FLAGS).flatMap(([key, flag]) => {
    const given = options[key as keyof typeof TABLE_FLAGS];
    return given === undefined || given === false ? [] : flag;
  });
}

function sourcesOf(file: string): Source[] {
  if (!/\.(xlsx?|ods|numbers)$/i.test(file)) return sourcesOfFile(file);
  throw new InputError('A workbook cannot be read. Save the sheet of results as CSV.', { file });
}

/** The name decides where it can. A pipe has none, so there the start of the text does. */
function isTable(source: Source, expected: boolean): boolean {
  if (/\.(csv|tsv|xml)(\.gz)?$/i.test(source.name)) return !/\.xml(\.gz)?$/i.test(source.name);
  const [start = ''] = decodeChunks(source);
  return /^\s*[^\s<]/.test(start) && (expected || /solver|team|algorithm/i.test(start));
}

async function contestOfSources(sources: readonly Source[], reading: Reading): Promise<Contest> {
  const [flag] = tableFlagsIn(reading);
  const tables = sources.filter((source) => isTable(source, flag !== undefined));
  if (tables.length === sources.length)
    return (await import('../results/csv/csv-contest.js')).contestOfCsv(tables, reading);
  if (tables.length > 0) {
    const advice = 'Give only tables, or only archives. Best known costs go after --best-known.';
    throw new InputError(`A table cannot be ranked together with archives. ${advice}`, { file: tables[0]!.name });
  }
  if (flag)
    throw new InputError(`${flag} is for tables, and this is an archive. Leave it out.`, { file: sources[0]!.name });
  const { contestOfArchives } = await import('../results/xhstt/archive-contest.js');
  const contest = contestOfArchives(sources, reading);
  return { ...contest, rules: narrowedTo(contest.rules, reading.set) };
}

async function withBestKnown(contest: Contest, file: string, { warn }: Caller): Promise<Contest> {
  const known = (await import('../results/csv/best-known.js')).readBestKnown(file, directionOf(contest.rules));
  const lacking = contest.instances.filter((id) => !known.has(id));
  if (lacking.length > 0) warn(`${file} has no best known cost for ${list(lacking)}.`);
  return {
    ...contest,
    // Assigned and not copied, since reading the hash of an archive's instance computes it.
    instanceDetails: contest.instanceDetails.map((details) =>
      Object.assign(details, { bestKnown: known.get(details.id) ?? details.bestKnown }),
    ),
    awards: contest.awards?.map((award) => ({ ...award, bestKnown: known.get(award.instance) ?? null })),
  };
}

export async function contestOfFiles(
  files: readonly string[],
  options: FileOptions & Pick<GivenRules, 'set'>,
  caller: Caller,
  { keepSolutions = false } = {},
): Promise<Contest> {
  const reading = { ...options, ranking: await rankingOf(options.ranking), keepSolutions, onNote: caller.onNote };
  const contest = withoutOtherSets(await contestOfSources(files.flatMap(sourcesOf), reading));
  return options.bestKnown === undefined ? contest : withBestKnown(contest, options.bestKnown, caller);
}
