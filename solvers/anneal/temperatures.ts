/** Temperatures, from the weights of an instance's soft constraints and from what its timetables cost. */
import type { Instance, Solution } from '../../xhstt/model.js';
import { scoreSolution } from '../../xhstt/score/score.js';

export interface Temperatures {
  readonly hot: number;
  readonly cold: number;
}

/** A violation comes and goes freely at this share of its weight, and hardly ever arises at that one. */
const LOOSE = 0.35;
const TIGHT = 0.13;
/** The share of the objective that the violations counted as dear make up. */
const DEAR_SHARE = 0.15;
/** A timetable freezes at this share of its cost for each piece, and has melted at that one. */
const FROZEN = 0.5;
const MOLTEN = 1.7;
/** The least ratio of hot to cold. */
const NARROWEST = 2.5;

/** From where even the heaviest soft constraint gives way, to where even the lightest holds. */
export function fullRange({ constraints }: Instance): Temperatures {
  const weights = constraints.filter((rule) => !rule.required && rule.weight > 0).map((rule) => rule.weight);
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 1);
  const lightest = weights.reduce((a, b) => Math.min(a, b), heaviest);
  return { hot: LOOSE * heaviest, cold: TIGHT * lightest };
}

/** The weight of the dear ones among a solution's violations. */
function dearWeight(solution: Solution): number {
  const { objective, byConstraint } = scoreSolution(solution);
  const soft = solution.instance.constraints
    .flatMap(({ required, weight }, at) => (required ? [] : [{ weight, cost: byConstraint[at]! }]))
    .sort((a, b) => b.weight - a.weight);
  let sum = 0;
  return soft.find(({ cost }) => (sum += cost) > DEAR_SHARE * objective)?.weight ?? 0;
}

/** From where the dear violations that a quick cooling left give way, and the timetable has melted. */
export function decisiveRange(solution: Solution, costPerPiece: number): Temperatures {
  const { cold } = fullRange(solution.instance);
  return { hot: Math.max(LOOSE * dearWeight(solution), MOLTEN * costPerPiece, NARROWEST * cold), cold };
}

/** Where in a range slow cooling stops paying, for a timetable that costs so much for each piece. */
export function freezingPoint({ hot, cold }: Temperatures, costPerPiece: number): number {
  return Math.max(cold, Math.min(FROZEN * costPerPiece, hot / NARROWEST));
}
