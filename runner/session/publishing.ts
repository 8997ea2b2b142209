/** Competitions as a report publishes them, and what the organizer is told of that. */
import { existsSync } from 'node:fs';
import type { Contest, ContestInstance, HistoryEvent } from '../../results/contest.js';
import { dated, happening } from '../../results/history/events.js';
import { publicView, type Disclosure, type WholeCompetition } from '../../results/public/public-view.js';
import { isRevealedOnRecord, whyWithheld } from '../../results/public/secrecy.js';
import { unreleasedSets } from '../../results/ranking/sets.js';
import { quote } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import type { Caller } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { requireDatabase, warnOfChanges } from './contest-of.js';
import { warnOfBreaches } from './seal-state.js';
import { TO_READ, TO_WRITE, withSession, type Session } from './session.js';
import { wholeCompetition } from './whole-competition.js';

export interface Publication {
  readonly view: Contest;
  /** What the site reveals or withholds, in a sentence or two. */
  readonly summary: string;
  readonly warnings: readonly string[];
  /** The instances that it withholds. */
  readonly secrets: readonly ContestInstance[];
  /** Puts the organizer's choice on record, if that changes anything. */
  readonly record: () => Promise<void>;
}

function summaryOf({ withheld, instances }: Contest, whole: WholeCompetition, reason: string): string {
  const [seeds, seal] = [whole.progress ? ', the seeds' : '', whole.isSealed ? ', what opens the seal' : ''];
  if (!withheld)
    return `Revealed: ${count(instances.length, 'instance')}, every solution${seeds}${seal} and the whole history.`;
  const secret = withheld.secretInstances > 0 ? `${count(withheld.secretInstances, 'secret instance')}, ` : '';
  const overall = withheld.overall ? ', and the overall standings' : '';
  return (
    `Withheld, since ${reason}: ${secret}every solution${seeds}${seal} and the history's details.\n` +
    `Published: the rules, ${count(instances.length, 'public instance')} with the costs there${overall}. --reveal publishes everything.`
  );
}

function eventFor(disclosure: Disclosure | undefined, history: readonly HistoryEvent[]): HistoryEvent | undefined {
  const changes = disclosure !== undefined && (disclosure === 'reveal') !== isRevealedOnRecord(history);
  return changes ? dated(happening(disclosure, { touchesStandings: false })) : undefined;
}

/** The database knows each instance's set as it was when last written to, and one may have moved to a secret set since. */
function requireCurrentSets({ competition, inputs, lineup }: Session): void {
  if (lineup.rules.sets && inputs.instanceFiles.files.length === 0)
    throw competition.fault(
      ['sets'],
      "Without the instances' files it is not certain which are secret. Put them back.",
    );
}

/** Why a site that is revealed may come too early. */
function revealWarnings({ lineup, history, seals, progress }: WholeCompetition, now: string): string[] {
  const warnings = unreleasedSets(lineup.rules, now).map(
    ({ name, release }) => `The site holds the set ${quote(name)}, so do not publish it before ${release}.`,
  );
  const awaitsEntries = progress !== null && seals.length > 0 && !seals.at(-1)!.commitments.submissions;
  if (awaitsEntries && lineup.rules.deadline === null && !isRevealedOnRecord(history))
    warnings.push(
      'The submissions are not sealed. If more may come, do not publish this site: write it with --withhold.',
    );
  return warnings;
}

export function publicationOf(session: Session, disclosure?: Disclosure): Publication {
  const { competition, caller } = session;
  const now = new Date().toISOString();
  const stored = wholeCompetition(session);
  const event = eventFor(disclosure, stored.history);
  const history = event ? [...stored.history, event] : stored.history;
  const whole = { ...stored, history, contest: { ...stored.contest, history } };
  const view = publicView(whole, now, disclosure);
  if (view.withheld) requireCurrentSets(session);
  else requireDatabase(competition, 'For the site of an open competition, add --withhold.');
  return {
    view,
    summary: summaryOf(view, whole, disclosure ? 'you gave --withhold' : (whyWithheld(whole, now) ?? '')),
    secrets: whole.lineup.instances.filter(({ id }) => !view.instances.includes(id)),
    warnings: [
      ...(view.withheld ? [] : revealWarnings(whole, now)),
      ...(existsSync(competition.database)
        ? []
        : [`There are no results yet: ${competition.database} does not exist.`]),
    ],
    async record() {
      if (event) await withSession(competition, TO_WRITE, caller, ({ store }) => store.history.add(event));
    },
  };
}

/** All are open at once, since each can load its solutions only while it is. */
export function withPublications<Result>(
  [source, ...others]: readonly CompetitionSource[],
  disclosure: Disclosure | undefined,
  caller: Caller,
  use: (publications: readonly Publication[]) => Promise<Result>,
): Promise<Result> {
  if (source === undefined) return use([]);
  return withSession(readCompetition(source, { solversOptional: true }), TO_READ, caller, (session) => {
    warnOfChanges(session);
    warnOfBreaches(session, { newcomers: false });
    const publication = publicationOf(session, disclosure);
    return withPublications(others, disclosure, caller, (rest) => use([publication, ...rest]));
  });
}
