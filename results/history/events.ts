/** The kinds of event on the public record. docs/history.md describes each; stored ones must stay readable. */
import type { Cost } from '../../support/cost.js';
import type { HistoryEvent } from '../contest.js';
import type { Move } from '../movement.js';

export type RejudgeKind = 'repeat' | 'rescore' | 'defer';

export interface BeforeAndAfter<Value> {
  readonly before: Value;
  readonly after: Value;
}

/** A setting or a limit, by its name in the competition file. */
export type SettingChange = { readonly name: string } & BeforeAndAfter<string>;

/** `name` is the solver or the instance; the limits and the validator have none. */
export interface HashChange extends BeforeAndAfter<string | null> {
  readonly of: 'submission' | 'instance' | 'limits' | 'validator';
  readonly name: string | null;
}

export interface Replaced {
  readonly results: number;
  /** How many of them differ from the results that they replace. */
  readonly changed: number;
  readonly hashes: readonly HashChange[];
}

interface AddedAndRemoved<Item> {
  readonly added: readonly Item[];
  readonly removed: readonly Item[];
}

export interface EventDetails {
  rejudge: Replaced & { readonly kind: RejudgeKind; readonly places: readonly Move[] };
  defer: { readonly results: number; readonly hashes: readonly HashChange[] };
  discard: { readonly results: number };
  /** What a database of format 1 shows of its rejudges. `others` were replaced in their turn, or never counted. */
  'unlogged-rejudges': Replaced & { readonly others: number };
  withdrawal: { readonly submission: number; readonly hash: string | null; readonly places: readonly Move[] | null };
  backdating: { readonly submission: number; readonly hash: string; readonly receivedAt: string };
  disqualification: object;
  reinstatement: object;
  'solver-added': { readonly hash: string | null };
  'solver-removed': { readonly hash: string | null };
  'solver-changed': BeforeAndAfter<string>;
  'ranked-changed': { readonly ranked: boolean };
  'exclusions-changed': AddedAndRemoved<string>;
  'instances-changed': AddedAndRemoved<string> & { readonly hashes: readonly HashChange[] };
  'seeds-changed': AddedAndRemoved<number> & { readonly undrawn: number };
  'best-known-changed': { readonly costs: readonly ({ readonly instance: string } & BeforeAndAfter<Cost | null>)[] };
  'limits-changed': BeforeAndAfter<string> & { readonly settings: readonly SettingChange[] };
  'validator-changed': BeforeAndAfter<string | null>;
  'rules-changed': { readonly settings: readonly SettingChange[] };
  seal: { readonly hash: string };
  /** Its text is the event's reason. */
  note: object;
  reveal: object;
  withhold: object;
}

export type EventName = keyof EventDetails;

/** An event but for its time. */
export type Happening<Name extends EventName = EventName> = {
  [One in Name]: {
    readonly event: One;
    readonly solver: string | null;
    readonly reason: string | null;
    readonly details: EventDetails[One] & { readonly touchesStandings: boolean } & Readonly<Record<string, unknown>>;
  };
}[Name];

export function happening<Name extends EventName>(
  event: Name,
  details: Happening<Name>['details'],
  { solver = null, reason = null }: { readonly solver?: string | null; readonly reason?: string | null } = {},
): Happening {
  return { event, solver, reason, details } as Happening;
}

export function dated(event: Happening, at: string | null = new Date().toISOString()): HistoryEvent {
  return { at, ...event };
}
