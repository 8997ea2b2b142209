/** An output as it was at one moment. Only a judge can say whether it is a save; this file says how likely that is. */
import type { Judgement } from '../problem/problem.js';
import { firstDifference, isBlank, startsWith, type Bytes } from '../sandbox/copying/bytes.js';

export interface Sighting {
  readonly bytes: Bytes;
  /** The output had appeared by this time on the budget's clock. */
  readonly cpuSeconds: number;
  /** Equal for sightings of one file, or of one stream, which may be stages of a single write. */
  readonly source: number | undefined;
  /** On the monotonic clock, in milliseconds. */
  readonly seenAt: number;
}

/** A while in which the harness did not look, so that outputs may have come and gone. */
export interface BlindSpell {
  /** On the monotonic clock. */
  readonly fromMs: number;
  readonly toMs: number;
  /** It began no sooner than this. */
  readonly cpuSeconds: number;
  /** The harness stood still, or was only too slow for a large output. */
  readonly cause: 'stall' | 'lag';
}

/**
 * `draft`: a passing stage of a write that went on. `partial`: it looks unfinished, but stood for a while or was never
 * finished. `brief` and `lasting`: nothing speaks against it, and it was replaced at once or later.
 */
export type Shape = 'draft' | 'partial' | 'brief' | 'lasting';

export interface Snapshot extends Sighting {
  cpuSeconds: number;
  shape: Shape;
  judgement?: Judgement;
  /** When the first possible save appeared that followed this one and was thinned away. */
  thinnedAtSeconds?: number | undefined;
}

/** Undefined where the problem cannot tell a whole output without judging it. */
export type WholeTest = ((bytes: Bytes) => boolean) | undefined;

const BRIEF_MS = 50;
/** Two true saves can look like stages of an overwrite, so only those too close to be timed apart are doubted. */
const OVERWRITE_MS = 10;

export const isValid = ({ judgement }: Snapshot): boolean => judgement?.verdict.solution === 'valid';

export const looksWhole = ({ shape }: Snapshot): boolean => shape === 'brief' || shape === 'lasting';

export function grewInto({ bytes }: Sighting, next: Sighting): boolean {
  return next.bytes.length > bytes.length && startsWith(next.bytes, bytes) && !isBlank(next.bytes, bytes.length);
}

/** Whether `middle` is the start of `after` written over `before`, which may well be valid and was never meant. */
function isHalfOverwritten(before: Bytes, middle: Bytes, after: Bytes): boolean {
  if (middle.length !== before.length || after.length < middle.length || startsWith(middle, before)) return false;
  const same = firstDifference(middle, after);
  return same < middle.length && firstDifference(middle, before, same) === middle.length;
}

/** The shape of `snapshot`, now that `next` has replaced it. Until then it is `partial` or `lasting`. */
export function shapeBetween(
  before: Snapshot | undefined,
  snapshot: Snapshot,
  next: Snapshot,
  canTellWhole: boolean,
): Shape {
  const stoodMs = next.seenAt - snapshot.seenAt;
  const inPlace = snapshot.source !== undefined && snapshot.source === next.source;
  const grew = inPlace && grewInto(snapshot, next);
  if (canTellWhole ? !looksWhole(snapshot) : grew) return grew && stoodMs < BRIEF_MS ? 'draft' : 'partial';
  if (stoodMs >= BRIEF_MS) return 'lasting';
  const overwritten = inPlace && stoodMs < OVERWRITE_MS && before !== undefined && before.source === snapshot.source;
  return overwritten && isHalfOverwritten(before.bytes, snapshot.bytes, next.bytes) ? 'draft' : 'brief';
}
