/** Results that come without a competition: XHSTT archives, or tables in CSV. */
import type { Contest } from '../results/contest.js';
import type { Rules } from '../results/rules.js';
import { InputError } from '../support/errors.js';
import { decodeChunks } from '../support/input/decode.js';
import type { Source } from '../support/input/source.js';
import { list } from '../support/phrases.js';
import { sourcesOfFile } from '../xhstt/read/sources.js';
import type { Caller } from './caller.js';

export interface FileOptions {
  readonly ranking?: Rules['ranking'] | undefined;
  /** A CSV file of the best costs known. */
  readonly bestKnown?: string | undefined;
}

interface Reading extends FileOptions, Pick<Caller, 'onNote'> {
  /** Keep the timetables of archives, as a report needs them. */
  readonly keepSolutions: boolean;
}

function sourcesOf(file: string): Source[] {
  if (!/\.(xlsx?|ods|numbers)$/i.test(file)) return sourcesOfFile(file);
  throw new InputError('A workbook cannot be read. Save the sheet of results as CSV.', { file });
}

/** The name decides where it can. A pipe has none, so there the start of the text does. */
function isTable(source: Source): boolean {
  if (/\.(csv|tsv|xml)(\.gz)?$/i.test(source.name)) return !/\.xml(\.gz)?$/i.test(source.name);
  const [start = ''] = decodeChunks(source);
  return /^\s*[^\s<]/.test(start) && /solver/i.test(start);
}

async function contestOfSources(
  sources: readonly Source[],
  { ranking, keepSolutions, onNote }: Reading,
): Promise<Contest> {
  const tables = sources.filter(isTable);
  if (tables.length === sources.length)
    return (await import('../results/csv/csv-contest.js')).contestOfCsv(tables, ranking);
  if (tables.length > 0) {
    const advice = 'Give only tables, or only archives. Best known costs go after --best-known.';
    throw new InputError(`A table cannot be ranked together with archives. ${advice}`, { file: tables[0]!.name });
  }
  const { contestOfArchives } = await import('../results/xhstt/archive-contest.js');
  return contestOfArchives(sources, { onNote, keepSolutions, ranking });
}

export async function contestOfFiles(
  files: readonly string[],
  options: FileOptions,
  { onNote, warn }: Caller,
  { keepSolutions = false } = {},
): Promise<Contest> {
  const file = options.bestKnown;
  const known = file === undefined ? undefined : (await import('../results/csv/best-known.js')).readBestKnown(file);
  const contest = await contestOfSources(files.flatMap(sourcesOf), { ...options, keepSolutions, onNote });
  if (!known) return contest;
  const lacking = contest.instances.filter((id) => !known.has(id));
  if (lacking.length > 0) warn(`${file} has no best known cost for ${list(lacking)}.`);
  return {
    ...contest,
    // Assigned and not copied, since reading the hash of an archive's instance computes it.
    instanceDetails: contest.instanceDetails.map((details) =>
      Object.assign(details, { bestKnown: known.get(details.id) ?? null }),
    ),
    awards: contest.awards?.map((award) => ({ ...award, bestKnown: known.get(award.instance) ?? null })),
  };
}
