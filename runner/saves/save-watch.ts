/** Notices the saves of one run, and says afterwards which of them can count. */
import type { Measurement } from '../../results/record.js';
import type { Cost } from '../../support/cost.js';
import type { Problem } from '../problem/problem.js';
import type { Output } from '../sandbox/output.js';
import type { Job, Observer, RunLimits, Running } from '../sandbox/sandbox.js';
import { FileWatch } from './file-watch.js';
import { LiveCost } from './live-cost.js';
import { PrintedWatch } from './printed-watch.js';
import { settle, type JudgeBytes, type Settled } from './settle.js';
import { SnapshotLog } from './snapshot-log.js';
import type { Sighting } from './snapshot.js';

/** How a run that is still going stands. */
export interface LiveState {
  readonly cpuSeconds: number;
  /** Of the latest save that has been judged. */
  readonly cost: Cost | null;
}

export interface SaveWatchOptions {
  /** In this host's seconds. The last is the budget. */
  readonly checkpoints: readonly number[];
  readonly limits: RunLimits;
  readonly oneCore: boolean;
  /** Its standard output is the solution. */
  readonly printed: boolean;
  readonly find: Problem['findPrintedSolution'];
  readonly instanceBytes: number;
  /** A judge on another core than the solver's, which may work during the run. */
  readonly liveJudge?: JudgeBytes | undefined;
  readonly onLive?: ((state: LiveState) => void) | undefined;
}

const LIVE_MS = 500;

export class SaveWatch {
  /** To be put into the run's job. */
  readonly hooks: Pick<Job, 'observe' | 'onStdout'>;
  private readonly log: SnapshotLog;
  private readonly printed: PrintedWatch | undefined;
  private readonly live: LiveCost | undefined;
  private readonly onSighting = (sighting: Sighting): void => void this.log.add(sighting);
  private cpuSeconds = (): number => 0;

  constructor(private readonly options: SaveWatchOptions) {
    const { checkpoints, limits, find, liveJudge, onLive } = options;
    this.log = new SnapshotLog(checkpoints, find && ((bytes) => find(bytes) !== undefined));
    this.live = onLive && liveJudge && new LiveCost(this.log, liveJudge, options.instanceBytes);
    this.printed = options.printed
      ? new PrintedWatch({
          find,
          limitBytes: limits.outputBytes,
          budgetSeconds: checkpoints.at(-1)!,
          cpuSeconds: () => this.cpuSeconds(),
          onSighting: this.onSighting,
        })
      : undefined;
    this.hooks = { observe: (run) => this.observe(run), onStdout: (chunk) => this.printed?.append(chunk) };
  }

  /** `output` is the file that the solver left. */
  settle({ outcome, cpuSeconds }: Measurement, output: Output, judge: JudgeBytes): Promise<Settled> {
    const end = { output: this.printed?.close() ?? output, finished: outcome === 'finished', cpuSeconds };
    return settle(this.log, end, judge).finally(() => this.live?.idle());
  }

  private observe(run: Running): Observer {
    const { checkpoints, limits, oneCore, onLive } = this.options;
    this.cpuSeconds = () => run.cpuSeconds();
    const criticalSeconds = [checkpoints.at(-1)!, limits.cpuSeconds];
    const file = this.printed
      ? undefined
      : new FileWatch(run, { limitBytes: limits.outputBytes, criticalSeconds, oneCore, onSighting: this.onSighting });
    const ticker =
      onLive &&
      setInterval(() => {
        this.live?.refresh();
        onLive({ cpuSeconds: run.cpuSeconds(), cost: this.live?.cost ?? null });
      }, LIVE_MS);
    return {
      finish: async () => {
        clearInterval(ticker);
        // The end of what was printed arrives when the run can no longer be measured.
        const atEnd = run.cpuSeconds();
        this.cpuSeconds = () => atEnd;
        await file?.finish();
      },
    };
  }
}
