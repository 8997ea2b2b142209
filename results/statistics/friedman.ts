import { chiSquareTail } from './distributions.js';
import { midRanks, sum } from './mid-ranks.js';

export interface Friedman {
  /** The number of blocks. */
  readonly instances: number;
  readonly statistic: number;
  readonly degreesOfFreedom: number;
  readonly pValue: number;
}

/** Friedman's test, corrected for ties. Each block holds a value for each solver. Null below two of either. */
export function friedmanTest(blocks: readonly (readonly number[])[]): Friedman | null {
  const solvers = blocks[0]?.length ?? 0;
  if (blocks.length < 2 || solvers < 2) return null;
  const centred = blocks.map((block) => midRanks(block).map((rank) => rank - (solvers + 1) / 2));
  const between = sum(centred[0]!.map((_, solver) => sum(centred.map((block) => block[solver]!)) ** 2));
  const total = sum(centred.flat().map((rank) => rank ** 2));
  const degreesOfFreedom = solvers - 1;
  const statistic = total === 0 ? 0 : (degreesOfFreedom * between) / total;
  return { instances: blocks.length, statistic, degreesOfFreedom, pValue: chiSquareTail(statistic, degreesOfFreedom) };
}
