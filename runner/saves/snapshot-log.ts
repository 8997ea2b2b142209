import { release } from '../sandbox/copying/bytes.js';
import { shapeBetween, type BlindSpell, type Sighting, type Snapshot, type WholeTest } from './snapshot.js';
import { COARSEST, thin } from './thinning.js';

const MOST = { snapshots: 256, bytes: 96 * 2 ** 20 };
/** Thinning goes well below the bounds, so that it is not needed again at once. */
const AFTER_THINNING = 0.75;

/** What a run's output has been, in order, within bounded room. It owns the bytes that it is given. */
export class SnapshotLog {
  readonly blindSpells: BlindSpell[] = [];
  /** Those that were thinned away included. */
  outputsSeen = 0;
  private kept: Snapshot[] = [];

  /** `checkpoints` are in this host's seconds, and end with the budget. */
  constructor(
    readonly checkpoints: readonly number[],
    private readonly isWhole: WholeTest,
  ) {}

  get snapshots(): readonly Snapshot[] {
    return this.kept;
  }

  add({ bytes, cpuSeconds, source, seenAt }: Sighting): Snapshot {
    const last = this.kept.at(-1);
    const snapshot: Snapshot = {
      bytes,
      source,
      seenAt,
      cpuSeconds: Math.max(last?.cpuSeconds ?? 0, Math.round(cpuSeconds * 1000) / 1000),
      shape: this.isWhole?.(bytes) === false ? 'partial' : 'lasting',
    };
    if (last) last.shape = shapeBetween(this.kept.at(-2), last, snapshot, this.isWhole !== undefined);
    this.kept.push(snapshot);
    this.outputsSeen++;
    if (this.fullness() > 1) {
      const before = this.kept;
      for (let coarseness = 0; coarseness <= COARSEST && this.fullness() > AFTER_THINNING; coarseness++)
        this.kept = thin(this.kept, this.checkpoints, coarseness);
      for (const dropped of before) if (!this.kept.includes(dropped)) release(dropped.bytes);
    }
    return snapshot;
  }

  close(): void {
    for (const { bytes } of this.kept.splice(0)) release(bytes);
  }

  private fullness(): number {
    const bytes = this.kept.reduce((sum, snapshot) => sum + snapshot.bytes.length, 0);
    return Math.max(this.kept.length / MOST.snapshots, bytes / MOST.bytes);
  }
}
