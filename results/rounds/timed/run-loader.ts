/** Loads what is stored beside the runs. A report goes through the instances in turn, and asks for each thing twice or more. */
import { groupBy } from '../../../support/group-by.js';
import type { OutputFile } from '../../contest.js';
import type { RunFileName, Save } from '../../record.js';
import type { StoredRun } from '../../store/run-table.js';
import type { Store } from '../../store/store.js';

/** Larger outputs are read when they are asked for. */
const LARGEST_READ_AHEAD = 2 ** 15;

interface Kept {
  readonly savesText: string | undefined;
  saves?: readonly Save[];
}

/** What the runs on one instance have is read at once, since taking the database's lock costs more than reading a row. */
export class RunLoader {
  private byInstance: ReadonlyMap<string, readonly StoredRun[]> | undefined;
  private keptSaves: ReadonlyMap<StoredRun, Kept> = new Map();
  private smallOutputs: ReadonlyMap<StoredRun, Buffer | undefined> = new Map();
  private lastOutput: { run: StoredRun; file: OutputFile | undefined } | undefined;

  /** `outputName` says which of a run's outputs counts. */
  constructor(
    private readonly runs: readonly StoredRun[],
    private readonly store: Store,
    private readonly outputName: (run: StoredRun) => RunFileName,
  ) {}

  saves(run: StoredRun): readonly Save[] {
    const kept = this.kept(run);
    return (kept.saves ??= this.store.runs.parseSaves(run.id, kept.savesText) ?? []);
  }

  savesText(run: StoredRun): string {
    // Damage is found by parsing.
    this.saves(run);
    return this.kept(run).savesText ?? '[]';
  }

  output(run: StoredRun): OutputFile | undefined {
    const { runs } = this.store;
    if (!this.smallOutputs.has(run))
      this.smallOutputs = this.forInstance(run, (one) =>
        runs.packedIfSmall(one.id, this.outputName(one), LARGEST_READ_AHEAD),
      );
    if (this.lastOutput?.run !== run)
      this.lastOutput = { run, file: runs.fileAndPacked(run.id, this.outputName(run), this.smallOutputs.get(run)) };
    return this.lastOutput.file;
  }

  private kept(run: StoredRun): Kept {
    if (!this.keptSaves.has(run))
      this.keptSaves = this.forInstance(run, ({ id }) => ({ savesText: this.store.runs.savesText(id) }));
    return this.keptSaves.get(run)!;
  }

  private forInstance<Value>({ instance }: StoredRun, read: (run: StoredRun) => Value): Map<StoredRun, Value> {
    this.byInstance ??= groupBy(this.runs, (run) => run.instance);
    const own = this.byInstance.get(instance)!;
    return this.store.snapshot(() => new Map(own.map((run) => [run, read(run)])));
  }
}
