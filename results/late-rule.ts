/** Which of a run's two kept outputs counts. It is decided when ranking, so changing the rule repeats no run. */
import type { RunRecord, TimedVerdict } from './record.js';
import type { Rules } from './rules.js';

type LateRule = Rules['lateSolutions'];

export function verdictUnder(rule: LateRule, run: RunRecord): TimedVerdict {
  const { timely } = run;
  if (!timely) return run;
  if (run.solution === 'valid') return rule === 'ignore' ? timely : run;
  // A solver that exits with code 0 stands by its output. For any other, the save before counts.
  return run.outcome !== 'finished' && timely.solution === 'valid' ? timely : run;
}

/** The file that `verdictUnder` is about. */
export function outputUnder(rule: LateRule, run: RunRecord): 'output' | 'timelyOutput' {
  return verdictUnder(rule, run) === run ? 'output' : 'timelyOutput';
}

/** Whether the last save of all came after the budget, so that the two rules may differ. */
export function hasLateSave(run: RunRecord): boolean {
  return run.late === true && run.solution === 'valid';
}
