/** Which snapshots are worth their memory, and in which order they are worth judging. */
import { looksWhole, type Snapshot } from './snapshot.js';

const FIRST = 2;
const TAIL = { longest: 12, shortest: 2 };
/** At this coarseness nothing more can go. */
export const COARSEST = 6;

/** For each snapshot, how many later ones are in its group. */
function laterInGroup(snapshots: readonly Snapshot[], groupOf: (snapshot: Snapshot) => string): number[] {
  const counts = new Map<string, number>();
  const later = snapshots.toReversed().map((snapshot) => {
    const group = groupOf(snapshot);
    const count = counts.get(group) ?? 0;
    counts.set(group, count + 1);
    return count;
  });
  return later.reverse();
}

/** The position of the first checkpoint that the snapshot is in time for; -1 if it is late. */
function stretchOf({ cpuSeconds }: Snapshot, checkpoints: readonly number[]): number {
  return checkpoints.findIndex((seconds) => cpuSeconds <= seconds);
}

/**
 * Keeps the first few, the last before each checkpoint, and the last dozen on either side of the budget, which is the
 * last checkpoint. Each shape is counted apart, so no number of half-written files pushes out a whole one.
 */
export function thin(snapshots: readonly Snapshot[], checkpoints: readonly number[], coarseness: number): Snapshot[] {
  const first = snapshots.filter(({ shape }) => shape !== 'draft').slice(0, FIRST);
  const inStretch = laterInGroup(snapshots, (one) => `${stretchOf(one, checkpoints) >> coarseness} ${one.shape}`);
  const onSide = laterInGroup(snapshots, (one) => `${stretchOf(one, checkpoints) < 0} ${one.shape}`);
  const tail = Math.max(TAIL.shortest, TAIL.longest >> coarseness);
  const kept: Snapshot[] = [];
  snapshots.forEach((snapshot, at) => {
    const before = kept.at(-1);
    if (first.includes(snapshot) || onSide[at]! < tail || (inStretch[at] === 0 && snapshot.shape !== 'draft'))
      kept.push(snapshot);
    else if (before) before.thinnedAtSeconds ??= looksWhole(snapshot) ? snapshot.cpuSeconds : snapshot.thinnedAtSeconds;
  });
  return kept;
}

/** Stepping by the golden ratio spreads any number of picks evenly. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The first, then those in force at checkpoints, then the others, so that judging may stop anywhere. */
export function judgingOrder(snapshots: readonly Snapshot[], checkpoints: readonly number[]): Snapshot[] {
  const whole = snapshots.filter(looksWhole);
  const later = laterInGroup(whole, (one) => String(stretchOf(one, checkpoints)));
  const ordered = whole
    .map((snapshot, at) => ({ snapshot, turn: at === 0 ? -1 : later[at]! + ((at * GOLDEN) % 1) }))
    .sort((a, b) => a.turn - b.turn);
  return [...ordered.map(({ snapshot }) => snapshot), ...snapshots.filter(({ shape }) => shape === 'partial')];
}
