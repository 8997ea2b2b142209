export interface Scale {
  readonly ticks: readonly number[];
  readonly logarithmic: boolean;
  /** From 0 at one end to 1 at the other. */
  readonly position: (value: number) => number;
}

const MOST_STEPS = 4;
const MOST_TIME_TICKS = 8;
const LOGARITHMIC_FROM_RATIO = 100;

/** Without the noise that arithmetic leaves in decimals. */
const tidy = (value: number): number => Number(value.toPrecision(15));

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return tidy(power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10));
}

/** Ranks from 1 to `worst`. */
export function rankScale(worst: number): Scale {
  const last = Math.max(2, worst);
  const step = roundStep(Math.max(1, last / 8));
  const inner = Array.from({ length: Math.floor(last / step) }, (_, at) => (at + 1) * step).filter(
    (rank) => rank > 1 && last - rank > step / 2,
  );
  return { ticks: [1, ...inner, last], logarithmic: false, position: (rank) => (rank - 1) / (last - 1) };
}

/** What is below 1, such as 0, has a place of its own just before 1. */
function logarithmicScale(least: number, most: number): Scale {
  const level = (cost: number): number => (cost < 1 ? (cost - 1) / 2 : Math.log10(cost));
  const [first, last] = [Math.floor(Math.log10(Math.max(1, least))), Math.ceil(Math.log10(most))];
  const every = Math.ceil((last - first) / 7);
  const powers = Array.from({ length: Math.floor((last - first) / every) + 1 }, (_, at) => 10 ** (first + at * every));
  const start = least < 1 ? level(0) : first;
  const position = (cost: number): number => (level(cost) - start) / (last - start);
  return { ticks: least < 1 ? [0, ...powers] : powers, logarithmic: true, position };
}

export function linearScale(least: number, most: number, whole: boolean): Scale {
  const step = roundStep(Math.max(whole ? 1 : 0, (most - least) / MOST_STEPS) || 1);
  const first = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(most / step) - first);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, at) => tidy((first + at) * step)),
    logarithmic: false,
    position: (cost) => (cost / step - first) / steps,
  };
}

/** Round ticks around costs, which may have decimals or a sign: logarithmic where they span orders of magnitude. */
export function costScale(costs: readonly number[]): Scale {
  const least = costs.reduce((a, b) => Math.min(a, b));
  const most = costs.reduce((a, b) => Math.max(a, b));
  return least >= 0 && most > LOGARITHMIC_FROM_RATIO * Math.max(1, least)
    ? logarithmicScale(least, most)
    : linearScale(least, most, costs.every(Number.isInteger));
}

/** Seconds from `from` to `to`, logarithmic because solvers gain most at the start. The end has a tick. */
export function timeScale(from: number, to: number): Scale {
  const first = Math.floor(Math.log10(from));
  const powers = Array.from({ length: Math.ceil(Math.log10(to)) - first + 1 }, (_, at) => 10 ** (first + at));
  const ticksAt = (...factors: number[]): number[] =>
    powers.flatMap((power) => factors.map((one) => tidy(one * power))).filter((tick) => from <= tick && tick <= to);
  const fine = ticksAt(1, 2, 5);
  const position = (seconds: number): number => Math.log(seconds / from) / Math.log(to / from);
  const inner = (fine.length > MOST_TIME_TICKS ? ticksAt(1) : fine).filter((tick) => position(tick) < 0.88);
  return { ticks: [...inner, Number(to.toPrecision(4))], logarithmic: true, position };
}

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 15 });

export function tickLabel(tick: number): string {
  const short = compact.format(tick);
  return Math.abs(tick) >= 10_000 && short.length < String(tick).length ? short : String(tick);
}

/** Where a value falls between two coordinates, to a tenth of a pixel. */
export function projection(scale: Scale, start: number, end: number): (value: number) => number {
  return (value) => Math.round(10 * (start + scale.position(value) * (end - start))) / 10;
}

export function axisTitle(title: string, { logarithmic }: Scale): string {
  return logarithmic ? `${title} (logarithmic)` : title;
}
