/** Keeps the database in step with the shared folder and the queue. */
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runKey, type RunKey, type RunRecord } from '../../results/record.js';
import type { RunTable } from '../../results/store/runs.js';
import { queuedTasks, type QueuedTask } from './client.js';
import { batchFile, batchNames, readRecord, readVersioned, recordName, type Batch } from './spool.js';

export class Ledger {
  queue: QueuedTask[] = [];
  private readonly batches = new Map<string, Batch>();
  private readonly done: Set<string>;
  /** A run that a rejudge retired must not come back from a record that still lies in the folder. */
  private readonly retired: Set<string>;
  private readonly passedOver = new Set<string>();

  constructor(
    private readonly spool: string,
    private readonly runs: RunTable,
    stored: readonly RunKey[],
    private readonly dryRun = false,
  ) {
    this.done = new Set(stored.map(runKey));
    this.retired = new Set(runs.list('replaced').map((run) => runKey(run) + run.finishedAt));
  }

  /** The queue is read first: a task that has left it has written all that it ever will. */
  async refresh(onImport: (record: RunRecord) => void): Promise<void> {
    const names = batchNames(this.spool);
    this.queue = await queuedTasks(names);
    for (const name of names) {
      const folder = join(this.spool, name);
      const batch = this.batches.get(name) ?? readVersioned<Batch>(batchFile(folder));
      this.batches.set(name, batch);
      this.importRecords(folder, batch, onImport);
      const spent =
        !this.queue.some((task) => task.batch === name) && batch.tasks.flat().every((run) => this.isDone(run));
      if (spent && !this.dryRun) rmSync(folder, { recursive: true, force: true });
    }
  }

  isDone(run: RunKey): boolean {
    return this.done.has(runKey(run));
  }

  /** The runs that are in a queued or running task, by `runKey`. */
  queuedRuns(): Set<string> {
    return new Set(this.queue.flatMap(({ batch, task }) => this.batches.get(batch)?.tasks[task] ?? []).map(runKey));
  }

  /** The end of the log of a task that left `run` undone. */
  logOf(run: RunKey): string | undefined {
    for (const [name, { tasks }] of [...this.batches].reverse()) {
      const file = join(
        this.spool,
        name,
        `task-${tasks.findIndex((task) => task.some((one) => runKey(one) === runKey(run)))}.log`,
      );
      if (existsSync(file)) return `${file}:\n${readFileSync(file, 'utf8').slice(-1000).trim()}`;
    }
    return undefined;
  }

  private importRecords(folder: string, { tasks }: Batch, onImport: (record: RunRecord) => void): void {
    const present = new Set(readdirSync(folder));
    tasks.forEach((task, taskAt) => {
      task.forEach((run, position) => {
        const name = recordName(taskAt, position);
        const file = join(folder, name);
        if (this.isDone(run) || !present.has(name) || this.passedOver.has(file)) return;
        const { record, files } = readRecord(file);
        if (this.retired.has(runKey(record) + record.finishedAt)) return void this.passedOver.add(file);
        if (!this.dryRun) this.runs.add(record, files);
        this.done.add(runKey(run));
        onImport(record);
      });
    });
  }
}
