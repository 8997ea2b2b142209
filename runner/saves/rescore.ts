/** Judges a stored run's kept outputs again. */
import type { RecordedRun, TimedVerdict } from '../../results/record.js';
import type { RunTable, StoredRun } from '../../results/store/runs.js';
import { compareCosts } from '../../support/cost.js';
import type { InstanceContent, Judge } from '../problem/problem.js';

interface Judging {
  readonly judge: Judge;
  readonly instance: InstanceContent;
  readonly validatorHash: string | null;
}

function sameVerdict(a: TimedVerdict | null, b: TimedVerdict | null): boolean {
  return a?.solution === 'valid' && b?.solution === 'valid' ? compareCosts(a, b) === 0 : a?.solution === b?.solution;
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
  async function judged(name: 'output' | 'timelyOutput', before: TimedVerdict): Promise<TimedVerdict> {
    const output = runs.file(run.id, name);
    if (!output) return before;
    return { ...(await judge.judge(instance, output)).verdict, savedAtSeconds: before.savedAtSeconds };
  }
  const last = await judged('output', run);
  const timely = run.timely && (await judged('timelyOutput', run.timely));
  const sameJudging = instance.hash === run.instanceHash && validatorHash === run.validatorHash;
  const files = runs.files(run.id);
  return {
    record: { ...run, ...last, timely, instanceHash: instance.hash, validatorHash, rescored: true },
    files: sameJudging && sameVerdict(last, run) && sameVerdict(timely, run.timely) ? files : { ...files, saves: null },
  };
}
