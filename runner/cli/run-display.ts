/** Progress on standard error: a line for each run, and on a terminal status lines below them that stay current. */
import { progressBar, StatusLines } from '../../benchmark/status-lines.js';
import { clockWord, secondsUsed } from '../../results/clock.js';
import { hasLateSave } from '../../results/late-rule.js';
import { nameRun, type RunKey, type RunRecord } from '../../results/record.js';
import { formatCost } from '../../support/cost.js';
import { printable, printableLines } from '../../support/printable.js';
import { formatDuration } from '../../support/time.js';
import type { LiveRun, Pace } from '../caller.js';
import { UnblockedStderr } from './unblocked-stderr.js';

function describe(record: RunRecord): string {
  const result = record.solution === 'valid' ? formatCost(record) : `${record.solution} solution`;
  const ending = record.outcome === 'finished' ? '' : `, ${record.outcome}: ${record.ending}`;
  const late = hasLateSave(record) ? ', saved late' : '';
  const inTime = record.timely?.solution === 'valid' && formatCost(record.timely);
  const spoilt = record.passedOver ? ', then an invalid output' : inTime ? `, after ${inTime} in time` : '';
  return `${result} in ${secondsUsed(record).toFixed(1)} s${late}${spoilt}${ending}${record.starved ? ', starved of CPU' : ''}`;
}

function describeLive(run: LiveRun): string {
  const cost = run.cost ? `latest cost ${formatCost(run.cost)}` : 'no cost known yet';
  return `${nameRun(run)}: ${run.cpuSeconds.toFixed(1)} of ${run.budgetSeconds} ${clockWord(run.clock)} s, ${cost}`;
}

export function liveLines(runs: readonly LiveRun[], most: number): string[] {
  const lines = runs.slice(0, most).map((run) => `  ${printable(describeLive(run))}`);
  return runs.length > most ? [...lines, `  and ${runs.length - most} more under way`] : lines;
}

export class RunDisplay {
  private readonly output = new UnblockedStderr();
  private readonly status = new StatusLines(this.output);
  private live: readonly LiveRun[] = [];
  private readonly solvers = new Map<string, { left: number; done: number; seconds: number }>();
  private total = 0;
  private done = 0;
  private starved = false;
  private pace: Pace | undefined;
  private startedAt = 0;
  private estimate: { seconds: number; at: number } | undefined;
  private ticker: NodeJS.Timeout | undefined;

  tell(message: string): void {
    this.status.clear();
    this.output.write(`${printableLines(message)}\n`);
    this.draw();
  }

  warn(message: string): void {
    this.tell(`Warning: ${message}`);
  }

  begin(runs: readonly RunKey[], pace?: Pace): void {
    for (const { solver } of runs)
      this.solvers.set(solver, { left: (this.solvers.get(solver)?.left ?? 0) + 1, done: 0, seconds: 0 });
    [this.total, this.pace, this.startedAt] = [runs.length, pace, performance.now()];
    this.reckon();
    if (process.stderr.isTTY) this.ticker = setInterval(() => this.redraw(), 1000).unref();
    this.draw();
  }

  running(runs: readonly LiveRun[]): void {
    this.live = runs;
    this.redraw();
  }

  finished(record: RunRecord): void {
    const solver = this.solvers.get(record.solver);
    if (solver)
      Object.assign(solver, {
        left: solver.left - 1,
        done: solver.done + 1,
        seconds: solver.seconds + record.wallSeconds,
      });
    this.done++;
    this.starved ||= record.starved;
    this.reckon();
    const left = this.ticker || this.done >= this.total ? '' : ` (${this.timeLeft()})`;
    this.tell(printable(`[${this.done}/${this.total}] ${nameRun(record)}: ${describe(record)}${left}`));
  }

  end(): Promise<void> {
    this.status.clear();
    clearInterval(this.ticker);
    this.ticker = undefined;
    if (this.starved)
      this.warn('Other work took CPU from some runs. On a quiet machine, "itc rejudge --starved" repeats them.');
    return this.output.drained();
  }

  /** Each solver is expected to take what it has taken so far, or the whole budget until it has finished a run. */
  private reckon(): void {
    const { pace, done, total } = this;
    const at = performance.now();
    if (pace) {
      const work = [...this.solvers.values()].map(
        (one) => one.left * (one.done > 0 ? one.seconds / one.done : pace.budgetSeconds),
      );
      this.estimate = {
        at,
        seconds: work.reduce((sum, seconds) => sum + seconds, 0) / Math.max(1, Math.min(pace.jobs, total - done)),
      };
    } else if (done > 0) this.estimate = { at, seconds: ((at - this.startedAt) / 1000 / done) * (total - done) };
  }

  private timeLeft(): string {
    if (!this.estimate) return 'waiting for the first result';
    return `about ${formatDuration(Math.max(1, this.estimate.seconds - (performance.now() - this.estimate.at) / 1000))} left`;
  }

  /** A terminal that is stopped gets every message in the end, but not every state that it has missed. */
  private redraw(): void {
    if (!this.output.isBehind) this.draw();
  }

  private draw(): void {
    if (!this.ticker) return;
    const overall = `${progressBar(this.done / this.total)} ${this.done} of ${this.total} runs, ${this.timeLeft()}`;
    this.status.show([overall, ...liveLines(this.live, Math.max(1, (process.stderr.rows || 24) - 4))]);
  }
}
