/** Takes in what is spotted during one run, and says afterwards which of it can count. */
import { secondsOn } from '../../results/clock.js';
import type { Clock, Measurement } from '../../results/record.js';
import type { Problem } from '../problem/problem.js';
import { endsOf, release } from '../sandbox/copying/bytes.js';
import type { Output } from '../sandbox/copying/output.js';
import { LiveCost, type LiveState } from './live-cost.js';
import { PrintedWatch } from './printed-watch.js';
import type { Spotted } from './save-spotter.js';
import { settle, type JudgeBytes, type Settled } from './settle.js';
import { SnapshotLog } from './snapshot-log.js';

export interface SaveKeeperOptions {
  /** In this host's seconds. The last is the budget. */
  readonly checkpoints: readonly number[];
  readonly clock: Clock;
  readonly limitBytes: number;
  /** Its standard output is the solution. */
  readonly printed: boolean;
  readonly find: Problem['findPrintedSolution'];
  readonly instanceBytes: number;
  /** A judge on another core than the solver's, which may work during the run. */
  readonly liveJudge?: JudgeBytes | undefined;
  readonly onLive?: ((state: LiveState) => void) | undefined;
}

export class SaveKeeper {
  private readonly log: SnapshotLog;
  private readonly printed: PrintedWatch | undefined;
  private readonly live: LiveCost | undefined;

  constructor(private readonly options: SaveKeeperOptions) {
    const { checkpoints, limitBytes, find, liveJudge, onLive } = options;
    this.log = new SnapshotLog(checkpoints, find && ((bytes) => find(endsOf(bytes)) !== undefined));
    this.live = onLive && liveJudge && new LiveCost(this.log, liveJudge, options.instanceBytes);
    this.printed = options.printed
      ? new PrintedWatch({
          find,
          limitBytes,
          budgetSeconds: checkpoints.at(-1)!,
          onSighting: (one) => this.log.add(one),
        })
      : undefined;
  }

  take(spotted: Spotted): void {
    switch (spotted.kind) {
      case 'file':
        return void this.log.add(spotted);
      case 'printed':
        return this.printed?.append(spotted);
      case 'blind':
        return void this.log.blindSpells.push(spotted);
      case 'progress':
        this.printed?.searchIfDue();
        this.live?.refresh();
        return this.options.onLive?.({ cpuSeconds: spotted.cpuSeconds, cost: this.live?.cost ?? null });
    }
  }

  /** It takes over `output`, the file that the solver left. What it gives can be read until `close`. */
  settle(measurement: Measurement, output: Output, judge: JudgeBytes): Promise<Settled> {
    if (this.printed && output.kind === 'file') release(output.bytes);
    const cpuSeconds = secondsOn(this.options.clock, measurement);
    const end = { output: this.printed?.close() ?? output, finished: measurement.outcome === 'finished', cpuSeconds };
    return settle(this.log, end, judge);
  }

  async close(): Promise<void> {
    await this.live?.idle();
    this.log.close();
  }
}
