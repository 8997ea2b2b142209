import type { RoundNumber } from '../../results/contest.js';
import { unrankedOf } from '../../results/lineup.js';
import { unreleasedSets } from '../../results/ranking/sets.js';
import { missingBestKnown } from '../../results/rounds/handed-in/hand-in-caveats.js';
import { handInRow, type HandInRow } from '../../results/rounds/handed-in/hand-in-listing.js';
import { didYouMean, InputError, quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import { parseTime } from '../../support/time.js';
import { operate, type Control } from '../caller.js';
import {
  readCompetition,
  requireServed,
  type Competition,
  type CompetitionSource,
} from '../competition/competition.js';
import type { Equals } from '../intake/equal-solutions.js';
import { takeIn } from '../intake/take-in.js';
import { warnOfChanges } from '../session/contest-of.js';
import { warnOfBreaches } from '../session/seal-state.js';
import { TO_WRITE, withSession, type Session } from '../session/session.js';

export interface HandInOptions {
  /** Its name in the competition. */
  readonly team: string;
  /** Files, folders, zips and tarballs. */
  readonly paths: readonly string[];
  /** When it came in, if that was before now. As text it is in ISO 8601, with its time zone. */
  readonly received?: Date | string | undefined;
}

export interface HandInReceipt {
  readonly round: RoundNumber;
  /** The number by which it can be withdrawn. */
  readonly submission: number;
  readonly team: string;
  readonly receivedAt: string;
  readonly hash: string | null;
  /** Invalid ones are stored too. */
  readonly solutions: readonly (HandInRow & { readonly equals: Equals })[];
}

function pastTime(given: Date | string): Date {
  const time = typeof given === 'string' ? parseTime(given) : given;
  if (time && time.getTime() <= Date.now()) return time;
  throw new InputError(
    `--received must be a past time with its zone, such as 2026-03-01T09:30+01:00, not ${quote(String(given))}.`,
  );
}

function requireTeam({ solvers, fault }: Competition, team: string): void {
  const teams = solvers.map(({ name }) => name);
  if (teams.includes(team)) return;
  throw fault(
    ['solvers'],
    `The team ${quote(team)} is not listed.${didYouMean(team, teams) || ' Add its "name" here.'}`,
  );
}

function warningsAbout({ team, solutions, receivedAt }: HandInReceipt, { lineup, round }: Session): string[] {
  const unranked = unrankedOf(lineup).find(({ solver }) => solver === team);
  const instances = lineup.instances.filter(({ id }) => solutions.some(({ instance }) => instance === id));
  const early = unreleasedSets(lineup.rules, receivedAt).filter((set) => instances.some((one) => one.set === set.name));
  return [
    ...early.map(({ name, release }) => `It solves the set ${quote(name)}, which is not released until ${release}.`),
    solutions[0]!.late && `It came after the deadline, ${lineup.rules.deadline}: it is stored, and does not count.`,
    unranked && `${quote(team)} is ${unranked.disqualified ? 'disqualified' : 'not ranked'}: this moves nobody's rank.`,
    ...solutions.flatMap(({ instance, excluded, equals: { teams, published } }) => [
      excluded && `${quote(team)} contributed ${quote(instance)}: that solution is stored, and does not count.`,
      teams.length > 0 && `The solution for ${quote(instance)} equals one handed in by ${list(teams.map(quote))}.`,
      published.length > 0 &&
        `The solution for ${quote(instance)} equals one published by ${list(published.map(quote))}.`,
    ]),
    ...(round.hasPrizes ? missingBestKnown({ ...lineup, instances }) : []).map(
      (sentence) => `${sentence} Give the records in a "bestKnown" file.`,
    ),
  ].filter((warning) => typeof warning === 'string');
}

export function handIn(source: CompetitionSource, options: HandInOptions & Control): Promise<HandInReceipt> {
  const { team, paths, received } = options;
  return operate(options, (caller) => {
    const receivedAt = received === undefined ? new Date() : pastTime(received);
    const competition = readCompetition(source);
    requireServed(competition, 'handIn');
    requireTeam(competition, team);
    return withSession(competition, TO_WRITE, caller, async (session) => {
      const stored = await takeIn(session, { paths, team, receivedAt, backdated: received !== undefined });
      const solutions = stored.map((one) => ({ ...handInRow(one, session.lineup), equals: one.equals }));
      const { submission, hash } = solutions[0]!;
      const receipt = {
        round: session.round.number,
        submission,
        team,
        receivedAt: receivedAt.toISOString(),
        hash,
        solutions,
      };
      warningsAbout(receipt, session).forEach(caller.warn);
      warnOfChanges(session);
      // A team may join after a seal.
      warnOfBreaches(session, { newcomers: false });
      return receipt;
    });
  });
}
