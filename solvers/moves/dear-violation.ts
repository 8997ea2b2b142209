import type { Gauges } from '../engine/pricing/gauges.js';
import type { Random } from '../random-numbers.js';

/**
 * Draws a soft violation, the dearer the likelier: of so many drawn evenly, the first that costs most at its price or
 * at its weight. There must be one. Unlike a draw in proportion to cost, this needs no sum to be kept up.
 */
export function drawDearViolation(
  gauges: Gauges,
  random: Random,
  contenders: number,
  rate: 'price' | 'weight',
): number {
  const { items, size } = gauges.strained;
  let dearest = items[0]!;
  let most = -Infinity;
  for (let draw = 0; draw < contenders; draw++) {
    const gauge = items[random.below(size)]!;
    const cost = gauges.amount(gauge) * (rate === 'price' ? gauges.price(gauge) : gauges.weight(gauge));
    if (cost <= most) continue;
    dearest = gauge;
    most = cost;
  }
  return dearest;
}
