/** Keeps the database in step with the shared folder and the queue. */
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { runKey, type RunKey, type RunRecord } from '../../results/record.js';
import type { RunTable } from '../../results/store/run-table.js';
import { writeFileAtomically } from '../../support/files.js';
import type { Batch } from './batch.js';
import type { TaskState } from './client.js';
import { statesOf } from './queue.js';
import { batchNames, readBatch, readRecord, readVersioned, recordName } from './spool.js';
import { reportedTask, type TaskReport } from './task-report.js';

const LOG_TAIL_CHARACTERS = 1000;

/** A task that has left the queue. */
export interface Ending {
  readonly undone: readonly RunKey[];
  /** Slurm's last word on it, unless that is forgotten or has been dealt with. */
  readonly last: TaskState | undefined;
  readonly reports: readonly TaskReport[];
  /** The end of its log, where a run is undone. */
  readonly log: string | undefined;
}

export interface Listener {
  imported(record: RunRecord): void;
  warned(node: string, message: string): void;
  ended(ending: Ending): void;
}

/** One task's part of a batch's folder. */
interface TaskFiles {
  readonly folder: string;
  readonly index: number;
  readonly runs: readonly RunKey[];
  /** The names of all files in the folder. */
  readonly present: ReadonlySet<string>;
  readonly reportNames: readonly string[];
}

function logOf({ folder, index }: TaskFiles): string | undefined {
  const file = join(folder, `task-${index}.log`);
  const tail = existsSync(file) ? readFileSync(file, 'utf8').slice(-LOG_TAIL_CHARACTERS).trim() : '';
  return tail || undefined;
}

function reportsOf({ folder, reportNames }: TaskFiles): (TaskReport & { readonly name: string })[] {
  return reportNames.map((name) => ({ ...readVersioned<TaskReport>(join(folder, name)), name }));
}

export class Ledger {
  /** The tasks that wait or run. */
  queue: TaskState[] = [];
  batches = new Map<string, Batch>();
  private readonly done: Set<string>;
  /** A run that a rejudge retired must not come back from a record that still lies in the folder. */
  private readonly retired: Set<string>;
  /** The paths of records, and the names of ended tasks, that need no second look. */
  private readonly dealtWith = new Set<string>();

  constructor(
    private readonly spool: string,
    private readonly table: RunTable,
    private readonly dryRun = false,
  ) {
    this.done = new Set(table.list().map(runKey));
    this.retired = new Set(table.list('replaced').map((run) => runKey(run) + run.finishedAt));
  }

  /** The queue is read first: a task that has left it has written all that it ever will. */
  async refresh(listener: Listener, interrupt: AbortSignal): Promise<void> {
    this.batches = new Map(
      batchNames(this.spool).map((name) => [name, this.batches.get(name) ?? readBatch(join(this.spool, name))]),
    );
    const states = await statesOf(this.batches);
    this.queue = states.filter(({ ended }) => !ended);
    const stateOf = new Map(states.map((state) => [`${state.batch} ${state.task}`, state]));
    for (const [name, batch] of this.batches) {
      for (const task of this.tasksOf(name, batch)) {
        if (this.importRecords(task, listener)) await nextTurn(undefined, { signal: interrupt });
        const id = `${name} ${task.index}`;
        const state = stateOf.get(id);
        // An ended task may be requeued, and then ends again.
        if (state?.ended === false) this.dealtWith.delete(id);
        else if (!this.dealtWith.has(id)) {
          this.dealtWith.add(id);
          this.settle(task, state, listener);
        }
      }
    }
    // Only now, since a run that failed in one batch may just have been imported from another.
    for (const [name, batch] of this.batches) {
      const spent =
        !this.queue.some((task) => task.batch === name) && batch.tasks.flat().every((run) => this.isDone(run));
      if (spent && !this.dryRun) rmSync(join(this.spool, name), { recursive: true, force: true });
    }
  }

  isDone(run: RunKey): boolean {
    return this.done.has(runKey(run));
  }

  /** The runs that are in a queued or running task, by `runKey`. */
  queuedRuns(): Set<string> {
    return new Set(this.queue.flatMap(({ batch, task }) => this.batches.get(batch)?.tasks[task] ?? []).map(runKey));
  }

  private tasksOf(name: string, { tasks }: Batch): TaskFiles[] {
    const folder = join(this.spool, name);
    const present = new Set(readdirSync(folder));
    const files = tasks.map((runs, index) => ({ folder, index, runs, present, reportNames: [] as string[] }));
    for (const file of present) files[reportedTask(file) ?? -1]?.reportNames.push(file);
    return files;
  }

  /** Returns whether there were any. */
  private importRecords(task: TaskFiles, listener: Listener): boolean {
    const before = this.done.size;
    task.runs.forEach((run, position) => {
      const name = recordName(task.index, position);
      if (!task.present.has(name) || this.isDone(run)) return;
      const file = join(task.folder, name);
      if (this.dealtWith.has(file)) return;
      const { record, files, report: maker } = readRecord(file);
      if (this.retired.has(runKey(record) + record.finishedAt)) return void this.dealtWith.add(file);
      const reports = reportsOf(task);
      for (const report of reports) {
        for (const warning of report.warnings) listener.warned(report.node, warning);
        this.countRepeat(run, report, position);
        if (report.name !== maker) this.abandon(task, report, position, listener);
      }
      // A task of format 1 wrote its warnings only to its log.
      const log = maker === undefined && logOf(task);
      if (log) listener.warned(record.host.name, log);
      if (!this.dryRun) this.table.add(record, files);
      this.done.add(runKey(run));
      listener.imported(record);
    });
    return this.done.size > before;
  }

  /** Counts the first try, if that start made the run twice. */
  private countRepeat(run: RunKey, report: TaskReport & { name: string }, position: number): void {
    const first = report.repeated?.find((one) => one.position === position);
    if (first && !this.dryRun) this.table.attempts.abandon(run, first.cause, `${report.name} ${position} first`);
  }

  /** Counts the attempt, if that start made one. */
  private abandon(task: TaskFiles, report: TaskReport & { name: string }, position: number, listener: Listener): void {
    if (!report.begun.includes(position)) return;
    const run = task.runs[position]!;
    const [cause] = report.faults.flatMap((fault) =>
      (fault.of === 'run' && fault.position === position) || (fault.of === 'solver' && fault.solver === run.solver)
        ? fault.cause
        : [],
    );
    const cutOff = 'A task was cut off in the middle of a run. The attempt is counted on the record of that run.';
    if (cause === undefined) listener.warned(report.node, cutOff);
    const token = `${report.name} ${position}`;
    if (!this.dryRun) this.table.attempts.abandon(run, cause ?? `Its task on ${report.node} was cut off.`, token);
  }

  /** What an ended task left is taken in once, so that a node that has been mended is not held to its old faults. */
  private settle(task: TaskFiles, state: TaskState | undefined, listener: Listener): void {
    const { folder, index, runs, present } = task;
    const reports = reportsOf(task);
    const undone = runs.filter((run) => !this.isDone(run));
    for (const report of reports) {
      for (const warning of report.warnings) listener.warned(report.node, warning);
      for (const position of report.begun) {
        if (this.isDone(runs[position]!) || present.has(recordName(index, position))) continue;
        this.countRepeat(runs[position]!, report, position);
        this.abandon(task, report, position, listener);
      }
    }
    const seen = `task-${index}.seen`;
    const last = present.has(seen) ? undefined : state;
    listener.ended({ undone, last, reports, log: undone.length > 0 ? logOf(task) : undefined });
    if (this.dryRun) return;
    if (last && undone.length > 0) writeFileAtomically(join(folder, seen), '');
    for (const { name } of reports) rmSync(join(folder, name));
  }
}
