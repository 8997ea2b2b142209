/** What a seal commits to, as a list of terms, and how two such lists differ. */
import { formatCost, type Cost } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';
import type { Rules } from '../rules.js';
import type { Facts } from '../version.js';

/** Each kind of term, and the part of the seal that holds it. */
export const PART_OF = {
  instance: 'instances',
  'best known cost': 'instances',
  seed: 'seeds',
  limit: 'limits',
  rule: 'rules',
  validator: 'rules',
  solver: 'submissions',
  submission: 'submissions',
  exclusions: 'submissions',
} as const;

export type Kind = keyof typeof PART_OF;
export type Part = (typeof PART_OF)[Kind];
export type Term = readonly [kind: Kind, name: string, value: string];

/** A competition as its file describes it, or as its results show it: they may mix versions, or have none yet. */
export interface Arrangement {
  readonly round: number;
  readonly rules: Rules;
  readonly instances: readonly { id: string; hashes: readonly string[]; bestKnown: Cost | null }[];
  readonly seeds: readonly number[];
  readonly limits: readonly Facts[];
  readonly validators: readonly string[];
  readonly solvers: readonly {
    name: string;
    hashes: readonly string[];
    contributed: readonly string[];
    ranked: boolean;
  }[];
}

export function termsOf({ round, rules, instances, seeds, limits, validators, solvers }: Arrangement): Term[] {
  const { ranking, infeasible, lateSolutions, deadline } = rules;
  const ruleValues = { round: String(round), ranking, infeasible, lateSolutions, deadline: deadline ?? 'unset' };
  const terms: Term[] = [
    ...instances.flatMap(({ id, hashes }) => hashes.map((hash): Term => ['instance', id, hash])),
    // Only Round 1's prizes depend on them.
    ...(round === 1 ? instances : []).map(({ id, bestKnown }): Term => [
      'best known cost',
      id,
      bestKnown ? formatCost(bestKnown) : 'none',
    ]),
    ...seeds.map((seed): Term => ['seed', String(seed), '']),
    ...limits.flatMap((facts) => Object.entries(facts).map((fact): Term => ['limit', ...fact])),
    ...Object.entries(ruleValues).map((rule): Term => ['rule', ...rule]),
    ...validators.map((hash): Term => ['validator', '', hash]),
    ...solvers.flatMap(({ name, hashes, contributed, ranked }): Term[] => [
      ['solver', name, ranked ? 'ranked' : 'not ranked'],
      ['exclusions', name, JSON.stringify([...new Set(contributed)].sort())],
      ...hashes.map((hash): Term => ['submission', name, hash]),
    ]),
  ];
  return [...new Set(terms.map((term) => JSON.stringify(term)))].sort().map((text) => JSON.parse(text) as Term);
}

export interface Difference {
  readonly kind: Kind;
  readonly name: string;
  readonly change: 'added' | 'dropped' | 'changed';
  readonly message: string;
}

/** These are known only of what is there, or of what has run: their absence says nothing. */
const MAY_BE_ABSENT: readonly Kind[] = ['best known cost', 'limit', 'validator', 'submission', 'exclusions'];

function nameTerm([kind, name]: Term): string {
  if (kind === 'validator') return 'The validator';
  if (kind === 'seed') return `The seed ${name}`;
  if (kind === 'exclusions') return `The list of instances contributed by ${quote(name)}`;
  return `The ${kind}${kind === 'best known cost' ? ' of' : ''} ${quote(name)}`;
}

function showValue([kind, name, value]: Term): string {
  if (kind === 'limit' && /^(memory|output|scratch)Limit$/.test(name)) return formatBytes(Number(value));
  return /^[\da-f]{64}$/.test(value) ? `hash ${value.slice(0, 12)}` : value;
}

export function differences(sealed: readonly Term[], found: readonly Term[]): Difference[] {
  const keyOf = ([kind, name]: Term): string => `${kind} ${name}`;
  const promised = new Map(sealed.map((term) => [keyOf(term), term]));
  const present = new Set(found.map(keyOf));
  const difference = (term: Term, change: Difference['change'], words: string): Difference => ({
    kind: term[0],
    name: term[1],
    change,
    message: `${nameTerm(term)} ${words}.`,
  });
  return [
    ...sealed
      .filter((term) => !present.has(keyOf(term)) && !MAY_BE_ABSENT.includes(term[0]))
      .map((term) => difference(term, 'dropped', 'was sealed, and has been dropped')),
    ...found.flatMap((term) => {
      const before = promised.get(keyOf(term));
      if (!before)
        return MAY_BE_ABSENT.includes(term[0]) && term[0] !== 'validator'
          ? []
          : difference(term, 'added', 'was added after the seal');
      if (before[2] === term[2]) return [];
      return difference(term, 'changed', `is not as sealed: it is ${showValue(term)}, and was ${showValue(before)}`);
    }),
  ];
}
