/** Which of a run's two kept outputs counts. It is decided when ranking, so changing the rule repeats no run. */
import { secondsUsed } from './clock.js';
import type { PassedOver, RunRecord, TimedVerdict } from './record.js';
import type { Rules } from './rules.js';

type LateRule = Rules['lateSolutions'];

export function verdictUnder(rule: LateRule, run: RunRecord): TimedVerdict {
  const { timely } = run;
  if (!timely) return run;
  if (rule === 'ignore') return timely;
  // A solver that exits with code 0 stands by its output. For any other, the save before counts.
  return run.solution !== 'valid' && run.outcome !== 'finished' && timely.solution === 'valid' ? timely : run;
}

/** The file that `verdictUnder` is about. */
export function outputUnder(rule: LateRule, run: RunRecord): 'output' | 'timelyOutput' {
  return verdictUnder(rule, run) === run ? 'output' : 'timelyOutput';
}

/** The invalid output that the run left, where it is not the one that counts. */
export function passedOverUnder(rule: LateRule, run: RunRecord): PassedOver | null {
  if (run.solution !== 'invalid' || verdictUnder(rule, run) === run) return run.passedOver;
  return { cpuSeconds: run.savedAtSeconds ?? secondsUsed(run), reason: run.reason };
}

/** Whether the last save of all came after the budget, so that the two rules may differ. */
export function hasLateSave(run: RunRecord): boolean {
  return run.late === true && run.solution === 'valid';
}
