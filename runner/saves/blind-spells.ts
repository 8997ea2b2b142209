/** Whether the times in which the harness did not look can have changed a run's result. */
import type { SnapshotLog } from './snapshot-log.js';
import { isValid, type BlindSpell, type Snapshot } from './snapshot.js';

/** Mere lag does not save a solver most of whose outputs were seen, when none of them was valid. */
function spellsThatMatter({ blindSpells, snapshots, outputsSeen }: SnapshotLog): BlindSpell[] {
  const stalls = blindSpells.filter(({ cause }) => cause === 'stall');
  const mostWereSeen = outputsSeen > 2 * (blindSpells.length - stalls.length);
  return mostWereSeen && !snapshots.some(isValid) ? stalls : blindSpells;
}

/** Whether a later save than `counted` may have come by that CPU time, and have been missed or dated too late. */
export function mayHaveMissed(log: SnapshotLog, counted: Snapshot | undefined, by: number): boolean {
  const countedAt = counted && isValid(counted) ? counted.seenAt : -Infinity;
  return spellsThatMatter(log).some(({ fromMs, toMs, cpuSeconds }) => {
    // The ends of a spell are known only roughly, but nothing at all was seen in its middle.
    const middle = (fromMs + toMs) / 2;
    return cpuSeconds <= by && countedAt < middle && log.snapshots.some(({ seenAt }) => seenAt > middle);
  });
}
