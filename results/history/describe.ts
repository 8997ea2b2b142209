/** The public record in words. */
import { formatCost, type Cost } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import type { HistoryEvent } from '../contest.js';
import type { Move } from '../movement.js';
import type { BeforeAndAfter, EventDetails, EventName, HashChange, SettingChange } from './events.js';

type Sentences = readonly (string | false)[];

const HASH_DIGITS = 12;

const short = (hash: string | null): string => hash?.slice(0, HASH_DIGITS) ?? 'none';
const fromTo = ({ before, after }: BeforeAndAfter<string | null>): string => `from ${short(before)} to ${short(after)}`;
const cost = (known: Cost | null): string => (known ? formatCost(known) : 'none');
const listed = (label: string, items: readonly string[]): string | false =>
  items.length > 0 && `${label}: ${list(items)}.`;
const settingList = (settings: readonly SettingChange[]): string[] =>
  settings.map(({ name, before, after }) => `${name} from ${before} to ${after}`);

function newVersions(hashes: readonly HashChange[]): string | false {
  const changed = hashes.filter(({ before, after }) => after !== null && before !== after);
  return listed(
    'New versions',
    changed.map((one) => `the ${one.of}${one.name === null ? '' : ` ${quote(one.name)}`} ${fromTo(one)}`),
  );
}

function movement(places: readonly Move[]): string {
  const moved = places.filter(({ place, placeBefore }) => place !== placeBefore);
  const words = moved.map(({ solver, place, placeBefore }) => `${quote(solver)} from ${placeBefore} to ${place}`);
  return listed('Places moved', words) || 'No place moved.';
}

const REJUDGED = { repeat: 'Repeated', rescore: 'Scored again', defer: 'Repeated after being made pending' };

/** `who` is the event's solver, quoted. */
const WORDS: { [Name in EventName]: (details: EventDetails[Name], who: string) => Sentences } = {
  rejudge: ({ kind, results, changed, hashes, places }, who) => [
    `${REJUDGED[kind]}: ${count(results, 'result')}${who && ` of ${who}`}, of which ${changed} changed.`,
    newVersions(hashes),
    movement(places),
  ],
  defer: ({ results }, who) => [`Made pending again: ${count(results, 'run')}${who && ` of ${who}`}.`],
  discard: ({ results }, who) => [
    `Set aside without ever counting: ${count(results, 'new result')}${who && ` of ${who}`}.`,
  ],
  'unlogged-rejudges': ({ results, changed, others, hashes }, who) => [
    results > 0 && `Replaced before this record was kept: ${count(results, 'result')} of ${who}.`,
    results > 0 && `Of those that count in their place, ${changed} ${changed === 1 ? 'differs' : 'differ'}.`,
    newVersions(hashes),
    others > 0 && `Made by rejudges, and not counting now: ${count(others, 'result')} of ${who}.`,
    'When and why this was done, and how the places moved, is not known.',
  ],
  withdrawal: ({ submission, places }, who) => [
    `Submission ${submission} of ${who} was withdrawn.`,
    places !== null && movement(places),
  ],
  backdating: ({ submission, receivedAt }, who) => [
    `Submission ${submission} of ${who} was stored as received earlier, at ${receivedAt}.`,
  ],
  disqualification: (_, who) => [`${who} was disqualified.`],
  reinstatement: (_, who) => [`${who} is no longer disqualified.`],
  'solver-added': (_, who) => [`${who} was added.`],
  'solver-removed': (_, who) => [`${who} was removed.`],
  'solver-changed': (hashes, who) => [`The program of ${who} changed ${fromTo(hashes)}.`],
  'ranked-changed': ({ ranked }, who) => [`${who} is ${ranked ? 'now' : 'no longer'} ranked.`],
  'exclusions-changed': ({ added, removed }, who) => [
    listed(`${who} is now left out of`, added.map(quote)),
    listed(`${who} is no longer left out of`, removed.map(quote)),
  ],
  'instances-changed': ({ added, removed, hashes }) => [
    listed('Instances added', added.map(quote)),
    listed('Instances removed', removed.map(quote)),
    newVersions(hashes.filter(({ before }) => before !== null)),
  ],
  'seeds-changed': ({ added, removed, undrawn }) => [
    listed('Seeds added', added.map(String)),
    listed('Seeds removed', removed.map(String)),
    undrawn > 0 && `Asked for, and not drawn yet: ${count(undrawn, 'seed')}.`,
  ],
  'best-known-changed': ({ costs }) => [
    listed(
      'Best known costs changed',
      costs.map(({ instance, before, after }) => `${quote(instance)} from ${cost(before)} to ${cost(after)}`),
    ),
  ],
  'limits-changed': (limits) => [
    listed('The limits changed', settingList(limits.settings)) || `The limits changed ${fromTo(limits)}.`,
  ],
  'validator-changed': (hashes) => [`The validator or its patterns changed ${fromTo(hashes)}.`],
  'rules-changed': ({ settings }) => [listed('The rules changed', settingList(settings))],
  seal: ({ hash }) => [`The competition was sealed. The seal's hash is ${hash}.`],
  note: (_, who) => [`The organizer added a note${who && ` on ${who}`}.`],
  reveal: () => ['The competition was revealed.'],
  withhold: () => ['The competition was withheld again.'],
};

/** What happened, as plain text. The event's time and reason are not part of it. */
export function describeEvent({ event, solver, details }: HistoryEvent): string {
  if (!Object.hasOwn(WORDS, event)) return `An event of a later release: ${quote(event)}.`;
  const words = WORDS[event as EventName] as (details: unknown, who: string) => Sentences;
  return words(details, solver === null ? '' : quote(solver))
    .filter(Boolean)
    .join(' ');
}

/** What an event's reason is called. */
export const reasonLabel = ({ event }: HistoryEvent): string => (event === 'note' ? 'Note' : 'Reason');

/** To the second, in UTC. */
export function describeTime({ at }: Pick<HistoryEvent, 'at'>): string {
  return at?.slice(0, 19).replace('T', ' ') ?? 'not recorded';
}
