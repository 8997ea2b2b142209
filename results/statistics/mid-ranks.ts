import { rankCase } from '../ranking/average-rank.js';

/** Ranks numbers as costs are ranked: the lowest gets 1, and equal ones share the mean of their positions. */
export function midRanks(values: readonly number[]): number[] {
  return rankCase(values.map((objective) => ({ infeasibility: 0, objective }))) as number[];
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
