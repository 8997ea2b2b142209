/** Learns from ended tasks which runs to submit again, and where. It does no I/O. */
import { runKey, type RunKey } from '../../results/record.js';
import type { Ending } from './ledger.js';
import type { Placement } from './placement.js';
import type { Fault } from './task-report.js';

/** Within one command. */
const MOST_RESUBMISSIONS = 3;
/** A lone fault costs one attempt; this many in a row mean that the node is broken. */
const FAULTS_IN_A_ROW = 3;

const STATE_WORDS: Readonly<Record<string, string>> = {
  NODE_FAIL: 'The node went down during a task.',
  BOOT_FAIL: 'The node did not boot for a task.',
  PREEMPTED: 'A task was preempted.',
  TIMEOUT: 'A task ran out of time. Raise "slurm.slowestNode", or give --time in "slurm.options".',
  OUT_OF_MEMORY: 'A task ran out of memory. Give a larger --mem in "slurm.options".',
};

export class Recovery {
  /** The latest reason why a run was left undone. */
  cause: string | undefined;
  private readonly broken = new Set<string>();
  private readonly unfitNodes = new Map<string, Set<string>>();
  private readonly faultsInARow = new Map<string, number>();
  private readonly resubmissions = new Map<string, number>();
  private cpusPerCore = 1;

  constructor(private readonly warn: (node: string, message: string) => void) {}

  /** What holds for every solver, or for the one named. */
  placement(solver?: string): Placement {
    const unfit = solver === undefined ? [] : (this.unfitNodes.get(solver) ?? []);
    return { avoid: [...new Set([...this.broken, ...unfit])].sort(), cpusPerCore: this.cpusPerCore };
  }

  /** Takes over what an earlier command had learnt when it submitted tasks that are still queued. */
  adopt({ avoid, cpusPerCore }: Placement): void {
    for (const node of avoid) this.broken.add(node);
    this.cpusPerCore = Math.max(this.cpusPerCore, cpusPerCore);
  }

  /** Returns the runs to submit again. A task that was cancelled was meant to stop. */
  learn({ undone, last, reports, log }: Ending): RunKey[] | 'cancelled' {
    for (const { node, faults } of reports) {
      if (faults.length === 0 && undone.length === 0) this.faultsInARow.delete(node);
      for (const fault of faults) this.learnFault(node, fault);
    }
    if (undone.length === 0) return [];
    const explained = reports.some(({ faults }) => faults.length > 0);
    // Slurm keeps no trace of a task that was cancelled before it started.
    if (last ? last.state === 'CANCELLED' : !explained) return 'cancelled';
    if (last?.state === 'FAILED' && !explained) {
      const cause = log
        ? `A task failed with: ${log}`
        : 'A task failed and left no log. Check that the node sees the shared folder, and can write to it.';
      const started = reports.some(({ node }) => node === last.node);
      this.learnFault(last.node, started ? { of: 'run', position: 0, cause } : { of: 'node', cause });
    } else if (last && last.state in STATE_WORDS) this.note(last.node || 'a lost node', STATE_WORDS[last.state]!);
    return undone.filter((run) => {
      const times = (this.resubmissions.get(runKey(run)) ?? 0) + 1;
      this.resubmissions.set(runKey(run), times);
      return times <= MOST_RESUBMISSIONS;
    });
  }

  private learnFault(node: string, fault: Fault): void {
    switch (fault.of) {
      case 'node':
        this.broken.add(node);
        return this.note(node, fault.cause, '\nNo more tasks go there, and its runs are submitted again.');
      case 'core':
        this.cpusPerCore = Math.max(this.cpusPerCore, fault.cpusPerCore);
        return this.note(
          node,
          `Slurm hands out sibling threads as if they were cores, so tasks now ask for --cpus-per-task=${fault.cpusPerCore}.`,
        );
      case 'solver':
        this.unfitNodes.set(fault.solver, (this.unfitNodes.get(fault.solver) ?? new Set<string>()).add(node));
        return this.note(node, fault.cause, "\nThat solver's runs are submitted again, for other nodes.");
      case 'run': {
        const inARow = (this.faultsInARow.get(node) ?? 0) + 1;
        this.faultsInARow.set(node, inARow);
        return inARow < FAULTS_IN_A_ROW
          ? this.note(node, fault.cause)
          : this.learnFault(node, { of: 'node', cause: `${inARow} runs in a row were spoilt. ${fault.cause}` });
      }
    }
  }

  private note(node: string, cause: string, consequence = ''): void {
    this.cause = `On ${node}: ${cause}`;
    this.warn(node, cause + consequence);
  }
}
