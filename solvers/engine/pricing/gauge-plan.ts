/**
 * Every constraint is compiled to gauges. A gauge holds a number that the timetable adds to. Its amount is how far
 * that lies outside its bounds, put through its curve. The amount either costs `weight` apiece, or is added to the
 * gauge's parent.
 */
import type { CostFunction } from '../../../xhstt/constraint-model.js';
import { NONE } from '../../../xhstt/model.js';
import type { OpenSlot, Unit } from '../formulation/search-problem.js';

export const LINEAR = 0;
export const SQUARE = 1;
export const STEP = 2;
export type Curve = typeof LINEAR | typeof SQUARE | typeof STEP;

/** The curve for each term of a deviation, and the curve for their sum. */
export const CURVES: Readonly<Record<CostFunction, readonly [term: Curve, sum: Curve]>> = {
  Linear: [LINEAR, LINEAR],
  Sum: [LINEAR, LINEAR],
  Quadratic: [LINEAR, SQUARE],
  SquareSum: [LINEAR, SQUARE],
  Step: [LINEAR, STEP],
  StepSum: [LINEAR, STEP],
  SumSquares: [SQUARE, LINEAR],
  SumSteps: [STEP, LINEAR],
};

export function bend(curve: number, deviation: number): number {
  if (curve === LINEAR) return deviation;
  return curve === SQUARE ? deviation * deviation : Math.min(deviation, 1);
}

/** The curve for a deviation of one term. */
export function soleCurve(costFunction: CostFunction): Curve {
  const [term, sum] = CURVES[costFunction];
  return term === LINEAR ? sum : term;
}

/** Where to look for the cause of a gauge's cost. */
export type Blame =
  | { readonly kind: 'untimed' | 'pieces'; readonly units: readonly Unit[] }
  | { readonly kind: 'starts'; readonly units: readonly Unit[]; readonly times: ReadonlySet<number> }
  | { readonly kind: 'days'; readonly resource: number; readonly groups: readonly (readonly number[])[] }
  | { readonly kind: 'empty' | 'held'; readonly slots: readonly OpenSlot[] }
  | { readonly kind: 'clash' | 'workload'; readonly resource: number }
  | { readonly kind: 'busy'; readonly resource: number; readonly times: readonly number[] };

export interface GaugeSpec {
  readonly blame: Blame;
  readonly required: boolean;
  readonly weight: number;
  readonly curve: Curve;
  readonly minimum: number;
  readonly maximum: number;
  readonly parent: number;
  /** A value of 0 is never out of bounds. */
  readonly zeroIsFree: boolean;
  /** The value is a workload: its deviation is rounded up. */
  readonly fractional: boolean;
}

export interface Rule {
  readonly required: boolean;
  readonly weight: number;
  readonly costFunction: CostFunction;
}

export class GaugePlan {
  readonly specs: GaugeSpec[] = [];
  /** By gauge, its value in a timetable with no pieces. */
  readonly initial: number[] = [];

  /** A gauge for `copies` equal points of a rule. Unless `details` differ, its value is their deviation. */
  add(rule: Rule, copies: number, blame: Blame, details: Partial<GaugeSpec> = {}): number {
    this.initial.push(0);
    const { curve = soleCurve(rule.costFunction), minimum = 0, maximum = 0, parent = NONE } = details;
    const { zeroIsFree = false, fractional = false } = details;
    const [required, weight] = [rule.required, rule.weight * copies];
    return this.specs.push({ blame, required, weight, curve, minimum, maximum, parent, zeroIsFree, fractional }) - 1;
  }
}
