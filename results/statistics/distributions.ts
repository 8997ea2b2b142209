/** The two tail probabilities that the tests need, accurate far into the tail, where 1 - cdf would be 0. */

const PRECISION = 1e-15;

/** ln Γ(a) for a positive multiple of a half. */
function logGamma(a: number): number {
  let sum = Number.isInteger(a) ? 0 : Math.log(Math.PI) / 2;
  for (let factor = a - 1; factor > 0; factor--) sum += Math.log(factor);
  return sum;
}

/** γ(a, x) over x^a e^-x as a power series, which converges quickly below x = a + 1. */
function lowerSeries(a: number, x: number): number {
  let sum = 0;
  for (let n = 1, term = 1 / a; term > sum * PRECISION; term *= x / (a + n++)) sum += term;
  return sum;
}

/** Γ(a, x) over x^a e^-x as Legendre's continued fraction, by Lentz's method, for x from a + 1 on. */
function upperFraction(a: number, x: number): number {
  let [c, d] = [Infinity, 1 / (x + 1 - a)];
  let value = d;
  for (let n = 1; Math.abs(c * d - 1) > PRECISION; n++) {
    const [numerator, denominator] = [n * (a - n), x + 2 * n + 1 - a];
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    value *= c * d;
  }
  return value;
}

/** The chance that a chi-square variable is at least `statistic`. */
export function chiSquareTail(statistic: number, degreesOfFreedom: number): number {
  if (statistic <= 0) return 1;
  const [a, x] = [degreesOfFreedom / 2, statistic / 2];
  const scale = Math.exp(a * Math.log(x) - x - logGamma(a));
  return x < a + 1 ? 1 - scale * lowerSeries(a, x) : scale * upperFraction(a, x);
}

/** The chance that a standard normal variable is at least as far from 0 as `z`. */
export function normalTails(z: number): number {
  return chiSquareTail(z * z, 1);
}
