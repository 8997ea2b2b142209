/** The ways to split a set of linked events into pieces. */
import type { ConstraintOf } from '../../../xhstt/constraint-model.js';
import type { Instance } from '../../../xhstt/model.js';
import { constraintsOf, range, rulesByPoint } from './search-problem.js';

type SplitRule = ConstraintOf<'SplitEvents'> | ConstraintOf<'DistributeSplitEvents'>;

export interface Splits {
  /** The durations of the pieces in a cheapest split. */
  readonly best: readonly number[];
  /** The weighted deviation of `best` from the hard constraints. */
  readonly hard: number;
  /** Every duration found in a split that the hard constraints like as much. */
  readonly durations: ReadonlySet<number>;
}

const MOST_PARTITIONS = 300;

export function outside(value: number, minimum: number, maximum: number): number {
  return value < minimum ? minimum - value : value > maximum ? value - maximum : 0;
}

function deviation(rule: SplitRule, pieces: readonly number[]): number {
  if (rule.type === 'DistributeSplitEvents') {
    return outside(pieces.filter((piece) => piece === rule.duration).length, rule.minimum, rule.maximum);
  }
  const { durations, amount } = rule;
  const misfits = pieces.filter((piece) => outside(piece, durations.minimum, durations.maximum) > 0);
  return misfits.length + outside(pieces.length, amount.minimum, amount.maximum);
}

/** All partitions of a short duration; of a long one, those with the shortest pieces and the even ones. */
function partitions(duration: number, longest: number): number[][] {
  const found: number[][] = [];
  const extend = (pieces: number[], left: number, limit: number): void => {
    if (left === 0 || limit === 1) return void found.push([...pieces, ...range(left).fill(1)]);
    for (let next = 1; next <= Math.min(left, limit) && found.length < MOST_PARTITIONS; next++) {
      extend([...pieces, next], left - next, next);
    }
  };
  extend([], duration, longest);
  if (found.length < MOST_PARTITIONS) return found;
  for (let count = Math.ceil(duration / longest); count <= duration; count++) {
    found.push(range(count).map((at) => Math.floor((duration + at) / count)));
  }
  return found;
}

export class Splitter {
  private readonly rules: SplitRule[][];
  private readonly spread: Set<number>;

  constructor(private readonly instance: Instance) {
    const rules = [...constraintsOf(instance, 'SplitEvents'), ...constraintsOf(instance, 'DistributeSplitEvents')];
    this.rules = rulesByPoint(instance.events.length, rules, (rule) => rule.events);
    const groups = constraintsOf(instance, 'SpreadEvents').flatMap((rule) => rule.eventGroups);
    this.spread = new Set(groups.flatMap((group) => instance.eventGroups[group]!.members));
  }

  /** `fits` says whether a piece of some duration has anywhere to go. */
  splitsOf(events: readonly number[], fits: (duration: number) => boolean = () => true): Splits {
    const { duration } = this.instance.events[events[0]!]!;
    const rules = events.flatMap((event) => this.rules[event]!);
    // Longer pieces only take freedom away, unless a constraint counts pieces.
    const counted = rules.length > 0 || events.some((event) => this.spread.has(event));
    const longest = counted ? Math.max(1, Math.min(duration, this.instance.times.length)) : 1;
    const cost = (pieces: readonly number[], required: boolean): number =>
      rules.reduce((sum, rule) => sum + (rule.required === required ? rule.weight * deviation(rule, pieces) : 0), 0);
    const ranked = partitions(duration, longest)
      .filter((pieces) => pieces.every((piece) => piece === 1 || fits(piece)))
      .map((pieces) => ({ pieces, hard: cost(pieces, true), soft: cost(pieces, false) }))
      .sort((a, b) => a.hard - b.hard || a.soft - b.soft || b.pieces.length - a.pieces.length);
    const { pieces: best, hard } = ranked[0]!;
    return { best, hard, durations: new Set(ranked.flatMap((split) => (split.hard === hard ? split.pieces : []))) };
  }
}
