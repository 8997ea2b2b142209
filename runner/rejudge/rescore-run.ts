/** Judges a stored run's kept outputs again. */
import { secondsUsed } from '../../results/clock.js';
import type { Candidate, PassedOver, RecordedRun, RunFiles, TimedVerdict } from '../../results/record.js';
import type { RunTable, StoredRun } from '../../results/store/run-table.js';
import { compareCosts } from '../../support/cost.js';
import { sha256 } from '../../support/hash.js';
import type { InstanceContent, Judge, Judgement } from '../problem/problem.js';
import { chooseCounted, type Counted } from '../saves/counted.js';
import { packValidatorLog } from '../saves/pack-files.js';

export interface Judging {
  readonly judge: Judge;
  readonly instance: InstanceContent;
  readonly validatorHash: string | null;
}

const MISSING: TimedVerdict = { solution: 'missing', savedAtSeconds: null };

function sameVerdict(a: TimedVerdict | null, b: TimedVerdict | null): boolean {
  return a?.solution === 'valid' && b?.solution === 'valid' ? compareCosts(a, b) === 0 : a?.solution === b?.solution;
}

/** A run that the first release stored has no times, and so nothing of it is late. */
function keptOutputs(
  run: StoredRun,
  { output, timelyOutput }: RunFiles,
): Record<'last' | 'timely', Candidate | undefined> {
  return {
    last: output ? { cpuSeconds: run.savedAtSeconds ?? 0, output } : undefined,
    timely: timelyOutput ? { cpuSeconds: run.timely!.savedAtSeconds!, output: timelyOutput } : undefined,
  };
}

/**
 * A copy of the run with new verdicts, to be stored beside it. The other saves kept only their costs, so they are
 * carried over only if nothing suggests that those would differ now.
 */
export async function rescoreRun(
  runs: RunTable,
  run: StoredRun,
  { judge, instance, validatorHash }: Judging,
): Promise<RecordedRun> {
  const files = runs.files(run.id);
  const kept = keptOutputs(run, files);
  const outputs = files.candidates?.length ? files.candidates : [kept.last ?? [], kept.timely ?? []].flat();
  const judgements = new Map<string, Judgement>();
  async function judged({ output }: Candidate): Promise<Judgement> {
    const hash = sha256(output);
    if (!judgements.has(hash)) judgements.set(hash, await judge.judge(instance, runs.unpack(run.id, output, 'output')));
    return judgements.get(hash)!;
  }
  async function verdictOn(output: Candidate | undefined, otherwise: TimedVerdict): Promise<TimedVerdict> {
    if (!output) return otherwise;
    return { ...(await judged(output)).verdict, savedAtSeconds: run.late === null ? null : output.cpuSeconds };
  }
  async function passedOverFor({ last }: Counted<Candidate>, verdict: TimedVerdict): Promise<PassedOver | null> {
    if (verdict.solution !== 'valid') return null;
    const latest = await verdictOn(outputs[0], MISSING);
    if (latest.solution === 'invalid') return { cpuSeconds: outputs[0]!.cpuSeconds, reason: latest.reason };
    // What could not be kept, such as an output over the limit, stays as it was.
    return run.passedOver && run.passedOver.cpuSeconds > last!.cpuSeconds ? run.passedOver : null;
  }

  // What a solver leaves is its latest output. So where an earlier one counts after exit code 0, it left none.
  const wasRemoved = kept.last !== undefined && Buffer.compare(kept.last.output, outputs[0]!.output) !== 0;
  const counted = await chooseCounted({
    ...{ outputs, left: kept.last, budgetSeconds: run.budgetSeconds },
    standsByIt: run.outcome === 'finished' && run.solution !== 'missing' && !wasRemoved,
    overran: secondsUsed(run) > run.budgetSeconds,
    isSave: async (output) => (await judged(output)).verdict.solution === 'valid',
  });
  const timelyOutput = counted.late ? (counted.timely ?? kept.timely) : undefined;
  const last = await verdictOn(counted.last, run);
  const timely = counted.late ? await verdictOn(timelyOutput, MISSING) : null;
  const sameJudging = instance.hash === run.instanceHash && validatorHash === run.validatorHash;
  return {
    record: {
      ...{ ...run, ...last, late: run.late === null ? null : counted.late, timely },
      passedOver: await passedOverFor(counted, last),
      ...{ instanceHash: instance.hash, validatorHash, rescored: true },
    },
    files: {
      ...{ ...files, output: counted.last?.output ?? null, timelyOutput: timelyOutput?.output ?? null },
      validatorLog: await packValidatorLog(counted.last && (await judged(counted.last))),
      timelyValidatorLog: await packValidatorLog(timelyOutput && (await judged(timelyOutput))),
      // An output that has ceased to count may count again after the next rescore.
      candidates: outputs.every((one) => one === counted.last || one === timelyOutput) ? [] : outputs,
      saves: sameJudging && sameVerdict(last, run) && sameVerdict(timely, run.timely) ? files.saves : null,
    },
  };
}
