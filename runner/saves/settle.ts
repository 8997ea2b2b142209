/** After a run: judges its snapshots, and picks the two that can count. */
import type { PassedOver, Save, TimedVerdict } from '../../results/record.js';
import type { Judgement } from '../problem/problem.js';
import { hashOf, release, startsWith, type Bytes } from '../sandbox/copying/bytes.js';
import type { Output } from '../sandbox/copying/output.js';
import { monotonicMs } from '../sandbox/enforcing/stalls.js';
import { Stalled, StuckProcesses } from '../sandbox/faults.js';
import { mayHaveMissed } from './blind-spells.js';
import { candidatesAmong } from './candidates.js';
import { chooseCounted } from './counted.js';
import type { SnapshotLog } from './snapshot-log.js';
import { grewInto, isValid, looksWhole, type Snapshot } from './snapshot.js';
import { judgingOrder } from './thinning.js';

export interface KeptOutput extends Omit<Judgement, 'verdict'> {
  readonly verdict: TimedVerdict;
  readonly bytes: Bytes | null;
}

export interface Settled {
  readonly last: KeptOutput;
  /** Only for a late run. */
  readonly timely: KeptOutput | undefined;
  readonly passedOver: PassedOver | null;
  /** The outputs after the last save were invalid by the solver's own doing, and not because it was stopped while writing. */
  readonly spoilsItsOutput: boolean;
  readonly candidates: readonly Snapshot[];
  readonly saves: Save[];
}

export interface RunEnd {
  /** What the solver left. */
  readonly output: Output;
  /** It exited with code 0. */
  readonly finished: boolean;
  readonly cpuSeconds: number;
}

export type JudgeBytes = (bytes: Bytes) => Promise<Judgement>;

/** For the saves that keep only their costs. The two that can count are judged however long it takes. */
const ALLOWANCE = { shareOfRun: 0.006, leastSeconds: 2, leastSnapshots: 5 };

/** An output that stands for this long is not in the middle of being written. */
const AT_REST_SECONDS = 0.5;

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

/** The snapshot of the file that the solver left. */
function snapshotOfLeft(log: SnapshotLog, { output, cpuSeconds }: RunEnd): Snapshot | undefined {
  if (output.kind !== 'file') return undefined;
  const { bytes } = output;
  const latest = log.snapshots.at(-1);
  if (latest?.bytes.length !== bytes.length || !startsWith(bytes, latest.bytes))
    return log.add({ bytes, cpuSeconds, source: undefined, seenAt: monotonicMs() });
  if (bytes !== latest.bytes) release(bytes);
  return latest;
}

function passedOverAt({ output, cpuSeconds }: RunEnd, left: Snapshot | undefined): PassedOver | null {
  if (output.kind === 'unusable') return { cpuSeconds, reason: output.reason };
  const verdict = left?.judgement?.verdict;
  return verdict?.solution === 'invalid' ? { cpuSeconds: left!.cpuSeconds, reason: verdict.reason } : null;
}

/** `save` is the last save, and some output came after it. */
function wasSpoilt(snapshots: readonly Snapshot[], save: Snapshot, end: RunEnd): boolean {
  const [left, ...between] = snapshots.slice(snapshots.indexOf(save) + 1).reverse();
  if (!left) return false;
  const wasMeant = (one: Snapshot): boolean => one.shape === 'lasting' && one.judgement !== undefined;
  return grewInto(save, left) || between.some(wasMeant) || end.cpuSeconds - left.cpuSeconds >= AT_REST_SECONDS;
}

export async function settle(log: SnapshotLog, end: RunEnd, judgeBytes: JudgeBytes): Promise<Settled> {
  const byContent = new Map<string, Judgement>();
  async function isSave(snapshot: Snapshot): Promise<boolean> {
    if (snapshot.judgement) return isValid(snapshot);
    const { bytes } = snapshot;
    const hash = hashOf(bytes);
    snapshot.judgement = byContent.get(hash) ?? (await judgeBytes(bytes));
    byContent.set(hash, snapshot.judgement);
    return isValid(snapshot);
  }

  const { output } = end;
  const left = snapshotOfLeft(log, end);
  if (left) await isSave(left);
  const { snapshots, checkpoints } = log;
  // The last look at the output comes a moment after the run's last measurement.
  for (const snapshot of snapshots) snapshot.cpuSeconds = Math.min(snapshot.cpuSeconds, end.cpuSeconds);
  const budgetSeconds = checkpoints.at(-1)!;
  const choice = {
    // A validator may accept a draft, so drafts are tried only if there is no other save.
    outputs: snapshots.toReversed().sort((a, b) => Number(a.shape === 'draft') - Number(b.shape === 'draft')),
    standsByIt: end.finished && output.kind !== 'missing',
    ...{ left, overran: end.cpuSeconds > budgetSeconds, budgetSeconds, isSave },
  };
  const { last, late, timely: saveInTime } = await chooseCounted(choice);
  if (
    (!choice.standsByIt && mayHaveMissed(log, last, Infinity)) ||
    (choice.overran && !(last && isValid(last) && !late) && mayHaveMissed(log, saveInTime, budgetSeconds))
  )
    throw new Stalled('The harness was suspended or stalled, and may have missed the save that counts.');
  // An invalid one is kept for want of a save, to show why there is none.
  const inTime = snapshots.filter(({ cpuSeconds }) => cpuSeconds <= budgetSeconds);
  const timely = late ? (saveInTime ?? inTime.findLast(looksWhole)) : undefined;
  const passedOver = last && last !== left ? passedOverAt(end, left) : null;
  const candidates = candidatesAmong(choice, { last, timely });

  await judgeOthers(judgingOrder(snapshots, checkpoints), end.cpuSeconds, isSave);
  return {
    last: last ? keep(last) : nothingKept(output.kind === 'unusable' ? output.reason : undefined),
    timely: late ? (timely ? keep(timely) : nothingKept()) : undefined,
    ...{ passedOver, spoilsItsOutput: passedOver !== null && wasSpoilt(snapshots, last!, end), candidates },
    saves: savesAmong(snapshots, [last, timely]),
  };
}
