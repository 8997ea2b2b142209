/** A run's record as a site holds it, and back. The verdict that counts stands in the entry, and nowhere else. */
import type { Entry } from '../contest.js';
import type { RunRecord, Verdict } from '../record.js';
import type { Machine, PublishedRun } from './schema.js';

/** Without whatever else the object holds. */
export function plainVerdict(verdict: Verdict): Verdict {
  if (verdict.solution === 'valid')
    return { solution: 'valid', infeasibility: verdict.infeasibility, objective: verdict.objective };
  return verdict.solution === 'invalid' ? { solution: 'invalid', reason: verdict.reason } : { solution: 'missing' };
}

/** `counts` is the run itself, or its `timely`. */
export function publishedRun(run: RunRecord, counts: Verdict, machine: number): PublishedRun {
  const { instanceHash, submissionHash, limitsHash, validatorHash, budgetSeconds, timely } = run;
  const [counted, other] = timely && counts === timely ? [timely, run] : [run, timely];
  return {
    instanceHash,
    submissionHash,
    limitsHash,
    validatorHash,
    budgetSeconds,
    machine,
    measured: {
      outcome: run.outcome,
      ending: run.ending,
      exitCode: run.exitCode,
      signal: run.signal,
      cpuSeconds: run.cpuSeconds,
      wallSeconds: run.wallSeconds,
      peakMemoryBytes: run.peakMemoryBytes,
      starvedSeconds: run.starvedSeconds,
      starved: run.starved,
      busyThreads: run.busyThreads,
      savedAtSeconds: counted.savedAtSeconds,
      late: run.late,
      passedOver: run.passedOver,
      abandonedAttempts: run.abandonedAttempts,
      rescored: run.rescored,
      finishedAt: run.finishedAt,
    },
    uncounted: other && {
      is: other === run ? 'last' : 'timely',
      verdict: plainVerdict(other),
      savedAtSeconds: other.savedAtSeconds,
    },
  };
}

/** The run's record, and the verdict in it that is said to count. `shared` gives one copy of equal texts. */
export function recordOfRun(
  { solver, instance, seed, verdict }: Omit<Entry, 'excluded'>,
  published: PublishedRun,
  { host, enforcement }: Machine,
  shared: (text: string) => string,
): Required<Pick<Entry, 'run' | 'verdict'>> {
  const { validatorHash, measured, uncounted } = published;
  const counted = { ...plainVerdict(verdict), savedAtSeconds: measured.savedAtSeconds };
  const other = uncounted && { ...uncounted.verdict, savedAtSeconds: uncounted.savedAtSeconds };
  const [last, timely] = other && uncounted.is === 'last' ? [other, counted] : [counted, other];
  // One literal, since an object that is spread together takes several times the memory.
  const run = {
    solver,
    instance,
    seed: Number(seed),
    instanceHash: shared(published.instanceHash),
    submissionHash: shared(published.submissionHash),
    limitsHash: shared(published.limitsHash),
    validatorHash: validatorHash && shared(validatorHash),
    budgetSeconds: published.budgetSeconds,
    host,
    enforcement,
    solution: last.solution,
    infeasibility: last.solution === 'valid' ? last.infeasibility : null,
    objective: last.solution === 'valid' ? last.objective : null,
    reason: last.solution === 'invalid' ? last.reason : null,
    savedAtSeconds: last.savedAtSeconds,
    timely,
    outcome: measured.outcome,
    ending: shared(measured.ending),
    exitCode: measured.exitCode,
    signal: measured.signal,
    cpuSeconds: measured.cpuSeconds,
    wallSeconds: measured.wallSeconds,
    peakMemoryBytes: measured.peakMemoryBytes,
    starvedSeconds: measured.starvedSeconds,
    starved: measured.starved,
    busyThreads: measured.busyThreads,
    late: measured.late,
    passedOver: measured.passedOver,
    abandonedAttempts: measured.abandonedAttempts,
    rescored: measured.rescored,
    finishedAt: measured.finishedAt,
  } as RunRecord;
  return { run, verdict: last === counted ? run : counted };
}
