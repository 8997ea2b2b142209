import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isLate, missingBestKnown } from '../../../results/rounds/hand-in-caveats.js';
import { unrankedOf, type Lineup } from '../../../results/rounds/lineup.js';
import { formatReceived } from '../../../results/rounds/received-rows.js';
import { compareWithSeal } from '../../../results/seal/seal.js';
import { formatTable, type TableFormat } from '../../../results/table.js';
import { InputError, quote } from '../../../support/errors.js';
import { count, list } from '../../../support/phrases.js';
import { printable } from '../../../support/printable.js';
import { parseTime } from '../../../support/time.js';
import { COMPETITION_FILE, readCompetition } from '../../competition/competition.js';
import { changeMessages, type VersionedResults } from '../../competition/contest.js';
import { exclusionTest } from '../../competition/lineup.js';
import { withRecording } from '../../competition/recording.js';
import { sealWarnings, termsNow } from '../../competition/sealing.js';
import { handIn, requireTeam, type TakenSolution } from '../../rounds/handing-in.js';
import { NotePrinter } from '../notes.js';
import { print, tell, warn } from '../terminal.js';

interface Options {
  readonly paths: string[];
  readonly file?: string;
  readonly team: string;
  readonly received?: string;
  readonly format: TableFormat;
}

function receivedTime(text: string): Date {
  const time = parseTime(text);
  if (time && time.getTime() <= Date.now()) return time;
  throw new InputError(
    `--received must be a past time with its zone, such as 2026-03-01T09:30+01:00, not ${quote(text)}.`,
  );
}

function readsAsCompetition(path: string): boolean {
  try {
    return statSync(path).isFile() && path !== '/dev/stdin' && Boolean(readCompetition(path));
  } catch {
    return false;
  }
}

/** The competition may come last, or first as in every other command. A path that is alone is the hand-in. */
function separate({ paths, file }: Options): { file: string; paths: string[] } {
  if (file !== undefined || paths.length === 1) return { file: file ?? COMPETITION_FILE, paths };
  const ends = [paths.length - 1, 0];
  const at =
    ends.find((end) => /\.ya?ml$/i.test(paths[end]!)) ??
    ends.find((end) => existsSync(join(paths[end]!, COMPETITION_FILE))) ??
    (readsAsCompetition(paths.at(-1)!) ? paths.length - 1 : -1);
  return { file: paths[at] ?? COMPETITION_FILE, paths: paths.filter((_, position) => position !== at) };
}

function receipt(stored: readonly TakenSolution[]): string {
  const { handIn: number, team, receivedAt, hash } = stored[0]!;
  const what = `submission ${number}, ${count(stored.length, 'solution')} from ${printable(quote(team))}`;
  return `Receipt: ${what}, received at ${receivedAt}, SHA-256 ${hash}`;
}

function warnings(stored: readonly TakenSolution[], lineup: Lineup): string[] {
  const { team } = stored[0]!;
  const isExcluded = exclusionTest(lineup);
  const unranked = unrankedOf(lineup).find(({ solver }) => solver === team);
  return [
    isLate(stored[0]!, lineup.rules) &&
      `It came after the deadline, ${lineup.rules.deadline}: it is stored, and does not count.`,
    unranked && `${quote(team)} is ${unranked.disqualified ? 'disqualified' : 'not ranked'}: this moves nobody's rank.`,
    ...stored.flatMap(({ instance, equals: { teams, published } }) => [
      isExcluded(team, instance) &&
        `${quote(team)} contributed ${quote(instance)}: that solution is stored, and does not count.`,
      teams.length > 0 && `The solution for ${quote(instance)} equals one handed in by ${list(teams.map(quote))}.`,
      published.length > 0 &&
        `The solution for ${quote(instance)} equals one published by ${list(published.map(quote))}.`,
    ]),
  ].filter((warning) => typeof warning === 'string');
}

/** A team may join after a seal, so newcomers are not worth a warning. */
function breachesOfSeal({ competition, store, lineup, current: { validator } }: VersionedResults): string[] {
  const seal = store.catalog.seals().at(-1);
  if (!seal || validator === 'unknown') return [];
  const terms = termsNow(competition.settings.round, lineup, { validator });
  return compareWithSeal(seal, terms).breaches.length > 0 ? sealWarnings(store.catalog, terms).slice(0, 1) : [];
}

export async function submit(options: Options): Promise<void> {
  const { team, received, format } = options;
  const { file, paths } = separate(options);
  const time = { receivedAt: received === undefined ? new Date() : receivedTime(received), backdated: !!received };
  const competition = readCompetition(file);
  requireTeam(competition, team);
  await withRecording(competition, warn, async (results) => {
    const { lineup } = results;
    const stored = await handIn(results, { paths, team, ...time, onNote: new NotePrinter().onNote, warn });
    print(formatReceived(stored, lineup, (columns, rows) => formatTable(format, columns, rows)));
    if (format === 'table') print(`${receipt(stored)}\n`);
    else tell(receipt(stored));
    [...warnings(stored, lineup), ...changeMessages(results, []), ...breachesOfSeal(results)].forEach(warn);
    const instances = lineup.instances.filter(({ id }) => stored.some(({ instance }) => instance === id));
    for (const sentence of competition.settings.round === 1 ? missingBestKnown({ instances }) : [])
      warn(`${sentence} Give the records in a "bestKnown" file.`);
    for (const one of stored) {
      if (one.solution !== 'invalid') continue;
      tell(`Invalid: the solution for ${quote(one.instance)}: ${one.reason}`);
      process.exitCode = 1;
    }
  });
}
