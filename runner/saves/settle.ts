/** After a run: judges its snapshots, and picks the two that can count. */
import type { Save, TimedVerdict } from '../../results/record.js';
import { sha256 } from '../../support/hash.js';
import type { Judgement } from '../problem/problem.js';
import type { Output } from '../sandbox/output.js';
import { StuckProcesses } from '../sandbox/sandbox.js';
import type { SnapshotLog } from './snapshot-log.js';
import { looksWhole, type Snapshot } from './snapshot.js';
import { judgingOrder } from './thinning.js';

export interface KeptOutput extends Omit<Judgement, 'verdict'> {
  readonly verdict: TimedVerdict;
  readonly bytes: Uint8Array | null;
}

export interface Settled {
  readonly last: KeptOutput;
  /** Only where `last` came after the budget. */
  readonly timely: KeptOutput | undefined;
  readonly saves: Save[];
}

export interface RunEnd {
  /** What the solver left. */
  readonly output: Output;
  /** It exited with code 0. */
  readonly finished: boolean;
  readonly cpuSeconds: number;
}

export type JudgeBytes = (bytes: Uint8Array) => Promise<Judgement>;

/** For the saves that keep only their costs. The two that can count are judged however long it takes. */
const ALLOWANCE = { shareOfRun: 0.006, leastSeconds: 2, leastSnapshots: 5 };

const isValid = ({ judgement }: Snapshot): boolean => judgement?.verdict.solution === 'valid';

function keep({ judgement, bytes, cpuSeconds }: Snapshot): KeptOutput {
  return { ...judgement!, verdict: { ...judgement!.verdict, savedAtSeconds: cpuSeconds }, bytes };
}

function nothingKept(reason?: string): KeptOutput {
  const verdict =
    reason === undefined ? ({ solution: 'missing' } as const) : ({ solution: 'invalid', reason } as const);
  return { verdict: { ...verdict, savedAtSeconds: null }, notes: [], solutionHash: undefined, bytes: null };
}

function savesAmong(snapshots: readonly Snapshot[], counted: readonly (Snapshot | undefined)[]): Save[] {
  const saves: { -readonly [Key in keyof Save]: Save[Key] }[] = [];
  for (const snapshot of snapshots) {
    const { cpuSeconds, judgement, shape } = snapshot;
    if (judgement?.verdict.solution === 'valid' && (shape !== 'draft' || counted.includes(snapshot))) {
      const { infeasibility, objective } = judgement.verdict;
      saves.push({ cpuSeconds, infeasibility, objective });
    }
    const thinnedAt = !judgement && looksWhole(snapshot) ? cpuSeconds : snapshot.thinnedAtSeconds;
    const before = saves.at(-1);
    if (before && thinnedAt !== undefined) before.thinnedAtSeconds ??= thinnedAt;
  }
  return saves;
}

/** As far as the allowance goes. These saves decide no result, so a judge that fails on one must not cost the run. */
async function judgeOthers(
  snapshots: readonly Snapshot[],
  cpuSeconds: number,
  judge: (snapshot: Snapshot) => Promise<unknown>,
): Promise<void> {
  const deadline = performance.now() + 1000 * Math.max(ALLOWANCE.leastSeconds, ALLOWANCE.shareOfRun * cpuSeconds);
  try {
    for (const [turn, snapshot] of snapshots.entries()) {
      if (turn >= ALLOWANCE.leastSnapshots && performance.now() > deadline) return;
      await judge(snapshot);
    }
  } catch (error) {
    if (error instanceof StuckProcesses) throw error;
  }
}

export async function settle(log: SnapshotLog, end: RunEnd, judgeBytes: JudgeBytes): Promise<Settled> {
  const byContent = new Map<string, Judgement>();
  async function judged(snapshot: Snapshot): Promise<Snapshot> {
    const hash = sha256(snapshot.bytes);
    snapshot.judgement ??= byContent.get(hash) ?? (await judgeBytes(snapshot.bytes));
    byContent.set(hash, snapshot.judgement);
    return snapshot;
  }
  // A validator may accept a draft, so drafts are tried only if there is no other save.
  async function lastSave(snapshots: readonly Snapshot[]): Promise<Snapshot | undefined> {
    const likeliestFirst = snapshots
      .toReversed()
      .sort((a, b) => Number(a.shape === 'draft') - Number(b.shape === 'draft'));
    for (const snapshot of likeliestFirst) if (isValid(await judged(snapshot))) return snapshot;
    return undefined;
  }

  const { output } = end;
  let left: Snapshot | undefined;
  if (output.kind === 'file') {
    const bytes = Buffer.from(output.bytes.buffer, output.bytes.byteOffset, output.bytes.length);
    const latest = log.snapshots.at(-1);
    left = latest?.bytes.equals(bytes) ? latest : log.add({ bytes, cpuSeconds: end.cpuSeconds, source: undefined });
    await judged(left);
  }
  const { snapshots, checkpoints } = log;
  // The last look at the output comes a moment after the run's last measurement.
  for (const snapshot of snapshots) snapshot.cpuSeconds = Math.min(snapshot.cpuSeconds, end.cpuSeconds);
  const budgetSeconds = checkpoints.at(-1)!;
  const last = end.finished && output.kind !== 'missing' ? left : ((await lastSave(snapshots)) ?? left);
  const inTime = snapshots.filter(({ cpuSeconds }) => cpuSeconds <= budgetSeconds);
  const late = last !== undefined && last.cpuSeconds > budgetSeconds;
  // An invalid one is kept for want of a save, since a rescore may find it valid.
  const timely = late ? ((await lastSave(inTime)) ?? inTime.findLast(looksWhole)) : undefined;

  await judgeOthers(judgingOrder(snapshots, checkpoints), end.cpuSeconds, judged);
  return {
    last: last ? keep(last) : nothingKept(output.kind === 'unusable' ? output.reason : undefined),
    timely: late ? (timely ? keep(timely) : nothingKept()) : undefined,
    saves: savesAmong(snapshots, [last, timely]),
  };
}
