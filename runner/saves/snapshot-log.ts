import { shapeBetween, type Sighting, type Snapshot, type WholeTest } from './snapshot.js';
import { COARSEST, thin } from './thinning.js';

const MOST = { snapshots: 256, bytes: 96 * 2 ** 20 };
/** Thinning goes well below the bounds, so that it is not needed again at once. */
const AFTER_THINNING = 0.75;

/** What a run's output has been, in order, within bounded memory. */
export class SnapshotLog {
  private kept: Snapshot[] = [];

  /** `checkpoints` are in this host's seconds, and end with the budget. */
  constructor(
    readonly checkpoints: readonly number[],
    private readonly isWhole: WholeTest,
  ) {}

  get snapshots(): readonly Snapshot[] {
    return this.kept;
  }

  add({ bytes, cpuSeconds, source }: Sighting, seenAt = performance.now()): Snapshot {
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
    if (this.fullness() > 1) {
      for (let coarseness = 0; coarseness <= COARSEST && this.fullness() > AFTER_THINNING; coarseness++)
        this.kept = thin(this.kept, this.checkpoints, coarseness);
    }
    return snapshot;
  }

  private fullness(): number {
    const bytes = this.kept.reduce((sum, snapshot) => sum + snapshot.bytes.length, 0);
    return Math.max(this.kept.length / MOST.snapshots, bytes / MOST.bytes);
  }
}
