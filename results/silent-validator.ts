/** A validator that neither gives any output a cost nor rejects one is more likely broken than all the solvers. */
import type { RunRecord, Verdict } from './record.js';

/** How the reason starts where the `invalid` pattern matched. Stored reasons are known by it, so it must stay. */
export const REJECTED = 'The validator rejected it';

/** The reasons for which it was asked, and gave no cost that could be read. */
const NO_COST = /^The (validator|"\w+" pattern) /;

export const SILENT_VALIDATOR = 'No output has got a cost, and none was rejected, so the validator may be broken.';

/** Where that is so: the last of the reasons, which ends in the validator's own lines. */
export function silenceAmong(verdicts: readonly Verdict[]): string | undefined {
  if (verdicts.some(({ solution }) => solution === 'valid')) return undefined;
  const reasons = verdicts.flatMap((verdict) => (verdict.solution === 'invalid' ? verdict.reason : []));
  if (reasons.some((reason) => reason.startsWith(REJECTED))) return undefined;
  return reasons.findLast((reason) => NO_COST.test(reason));
}

export function silenceAmongRuns(runs: readonly RunRecord[]): string | undefined {
  if (runs.some(({ solution }) => solution === 'valid')) return undefined;
  return silenceAmong(runs.flatMap((run) => (run.timely ? [run.timely, run] : run)));
}
