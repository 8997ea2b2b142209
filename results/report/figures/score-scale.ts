import type { Site } from '../site.js';
import { linearScale, rankScale, type Scale } from './scale.js';

/** For average ranks it holds all that there could be. For other scores it holds these, of which there must be some. */
export function scoreScale({ rule, worstRank }: Site, scores: readonly number[]): Scale {
  if (rule.measure === 'ranks') return rankScale(worstRank);
  const [least, most] = [scores.reduce((a, b) => Math.min(a, b)), scores.reduce((a, b) => Math.max(a, b))];
  return linearScale(least, most, scores.every(Number.isInteger));
}
