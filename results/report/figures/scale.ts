export interface Scale {
  readonly ticks: readonly number[];
  readonly logarithmic: boolean;
  /** From 0 at the first tick to 1 at the last. */
  readonly position: (value: number) => number;
}

const MOST_STEPS = 4;
const LOGARITHMIC_FROM_RATIO = 100;

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least)!;
}

/** Ranks from 1 to the number of competitors. */
export function rankScale(competitors: number): Scale {
  const last = Math.max(2, competitors);
  const step = roundStep(last / 8);
  const inner = Array.from({ length: last }, (_, at) => at + 1).filter(
    (rank) => rank > 1 && rank % step === 0 && last - rank > step / 2,
  );
  return { ticks: [1, ...inner, last], logarithmic: false, position: (rank) => (rank - 1) / (last - 1) };
}

/** Round ticks around whole costs: logarithmic, with a place for 0, where they span orders of magnitude. */
export function costScale(costs: readonly number[]): Scale {
  const least = costs.reduce((a, b) => Math.min(a, b));
  const most = costs.reduce((a, b) => Math.max(a, b));
  if (most > LOGARITHMIC_FROM_RATIO * Math.max(1, least)) {
    const level = (cost: number): number => (cost < 1 ? -0.5 : Math.log10(cost));
    const [first, last] = [Math.floor(Math.log10(Math.max(1, least))), Math.ceil(Math.log10(most))];
    const powers = Array.from({ length: last - first + 1 }, (_, at) => 10 ** (first + at));
    const start = least === 0 ? level(0) : first;
    const position = (cost: number): number => (level(cost) - start) / (last - start);
    return { ticks: least === 0 ? [0, ...powers] : powers, logarithmic: true, position };
  }
  const step = roundStep((most - least) / MOST_STEPS);
  const start = Math.floor(least / step) * step;
  const steps = Math.max(1, Math.ceil((most - start) / step));
  return {
    ticks: Array.from({ length: steps + 1 }, (_, at) => start + at * step),
    logarithmic: false,
    position: (cost) => (cost - start) / (steps * step),
  };
}
