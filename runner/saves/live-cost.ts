import type { Cost } from '../../support/cost.js';
import { slice } from '../sandbox/copying/bytes.js';
import type { JudgeBytes } from './settle.js';
import type { SnapshotLog } from './snapshot-log.js';
import { looksWhole, type Snapshot } from './snapshot.js';

/** How a run that is still going stands. */
export interface LiveState {
  readonly cpuSeconds: number;
  /** Of the latest save that has been judged. */
  readonly cost: Cost | null;
}

const SHARE_OF_CORE = 0.004;
/** It is judged from a copy in memory, since its file may be thinned away meanwhile. */
const LARGEST_BYTES = 16 * 2 ** 20;
const FIRST = { leastMs: 1500, freeBytes: 150_000, bytesPerMs: 10 };

/** The latest known cost of a run that is still going. It judges a snapshot as often as a small share of a core allows. */
export class LiveCost {
  cost: Cost | null = null;
  private notBefore: number;
  private readonly firstPauseMs: number;
  private judging: Promise<void> | undefined;
  private warm = false;

  constructor(
    private readonly log: SnapshotLog,
    private readonly judge: JudgeBytes,
    instanceBytes: number,
  ) {
    // The first call also starts the judge and reads the instance. That is paid for in advance, by the instance's size.
    this.firstPauseMs = Math.max(FIRST.leastMs, (instanceBytes - FIRST.freeBytes) / FIRST.bytesPerMs);
    this.notBefore = performance.now() + this.firstPauseMs;
  }

  refresh(): void {
    const snapshot = this.log.snapshots.findLast(looksWhole);
    if (this.judging || !snapshot || snapshot.judgement || performance.now() < this.notBefore) return;
    if (snapshot.bytes.length > LARGEST_BYTES) return;
    this.judging = this.judgeNow(snapshot).finally(() => (this.judging = undefined));
  }

  /** Resolves once no judging is under way. */
  async idle(): Promise<void> {
    await this.judging;
  }

  private async judgeNow(snapshot: Snapshot): Promise<void> {
    const startedAt = performance.now();
    try {
      snapshot.judgement = await this.judge(slice(snapshot.bytes));
    } catch {
      // The cost is only for show. A judge that is broken says so when the run has ended.
      this.notBefore = Infinity;
      return;
    }
    const { verdict } = snapshot.judgement;
    if (verdict.solution === 'valid')
      this.cost = { infeasibility: verdict.infeasibility, objective: verdict.objective };
    const now = performance.now();
    this.notBefore = now + (this.warm ? (now - startedAt) / SHARE_OF_CORE : this.firstPauseMs);
    this.warm = true;
  }
}
