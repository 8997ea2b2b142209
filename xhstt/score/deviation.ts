import type { Bounds, CostFunction } from '../constraint-model.js';

/** How far `value` lies outside the bounds. */
export function miss(value: number, { minimum, maximum }: Bounds): number {
  if (value < minimum) return minimum - value;
  return value > maximum ? value - maximum : 0;
}

/** The terms of one point's deviation, reduced to what the cost functions need. */
export class Deviation {
  sum = 0;
  private squares = 0;
  private steps = 0;

  add(term: number): void {
    if (term <= 0) return;
    this.sum += term;
    this.squares += term * term;
    this.steps++;
  }

  clear(): void {
    this.sum = this.squares = this.steps = 0;
  }

  apply(costFunction: CostFunction): number {
    switch (costFunction) {
      case 'Linear':
      case 'Sum':
        return this.sum;
      case 'Quadratic':
      case 'SquareSum':
        return this.sum * this.sum;
      case 'Step':
      case 'StepSum':
        return this.sum > 0 ? 1 : 0;
      case 'SumSquares':
        return this.squares;
      case 'SumSteps':
        return this.steps;
    }
  }
}
