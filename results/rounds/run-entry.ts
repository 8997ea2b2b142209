import type { Entry } from '../contest.js';
import { verdictUnder } from '../late-rule.js';
import type { Verdict } from '../record.js';
import type { Rules } from '../rules.js';
import type { RunTable, StoredRun } from '../store/runs.js';

/** A stored run as an entry. Its loaders are getters, since 100,000 closures are slow to make: a spread loses them. */
export class RunEntry implements Entry {
  readonly solver: string;
  readonly instance: string;
  readonly seed: string;
  readonly verdict: Verdict;
  readonly #runs: RunTable;

  constructor(
    readonly run: StoredRun,
    readonly excluded: boolean,
    rules: Rules,
    runs: RunTable,
  ) {
    this.solver = run.solver;
    this.instance = run.instance;
    this.seed = String(run.seed);
    this.verdict = verdictUnder(rules.lateSolutions, run);
    this.#runs = runs;
  }

  get loadSaves(): Entry['loadSaves'] {
    return this.run.hasSaves ? () => this.#runs.saves(this.run.id) ?? [] : undefined;
  }

  get loadLogs(): Entry['loadLogs'] {
    const text = (name: 'stdout' | 'stderr'): string => this.#runs.file(this.run.id, name)!.toString();
    return () => ({ stdout: text('stdout'), stderr: text('stderr') });
  }
}
