/** The rows that `itc evaluate` prints. */
import { compareCosts, type Cost } from '../../support/cost.js';
import type { ConstraintType } from '../../xhstt/constraint-model.js';
import type { ArchiveSolution } from '../../xhstt/read/archive.js';
import { statedCost } from '../../xhstt/read/stated-report.js';
import { findViolations, scoreSolution } from '../../xhstt/score/score.js';

export interface EvaluationDetail {
  readonly constraints?: boolean | undefined;
  readonly violations?: boolean | undefined;
  readonly checkReports?: boolean | undefined;
}

export interface CostRow {
  readonly constraint: string;
  readonly type: ConstraintType;
  readonly required: boolean;
  readonly cost: number;
  readonly description?: string;
}

export interface Evaluation {
  readonly group: string;
  readonly instance: string;
  readonly valid: boolean;
  readonly infeasibility: number | null;
  readonly objective: number | null;
  readonly reason: string | null;
  constraints?: CostRow[];
  violations?: CostRow[];
  /** `no-cost`: there is a report, and the solution is invalid. */
  report?: 'none' | 'current' | 'stale' | 'no-cost';
  reported?: Cost | null;
}

export function evaluateSolution(item: ArchiveSolution, detail: EvaluationDetail = {}): Evaluation {
  const score = item.valid ? scoreSolution(item.solution) : undefined;
  const row: Evaluation = {
    group: item.group.id,
    instance: item.instance.id,
    valid: item.valid,
    infeasibility: score?.infeasibility ?? null,
    objective: score?.objective ?? null,
    reason: item.valid ? null : item.reason,
  };
  if (detail.constraints) {
    row.constraints = item.instance.constraints
      .map(({ id, type, required }, at) => ({ constraint: id, type, required, cost: score?.byConstraint[at] ?? 0 }))
      .filter(({ cost }) => cost > 0);
  }
  if (detail.violations) {
    row.violations = (item.valid ? findViolations(item.solution) : []).map(({ constraint, cost, description }) => {
      return { constraint: constraint.id, type: constraint.type, required: constraint.required, cost, description };
    });
  }
  if (detail.checkReports) {
    const { report } = item.written;
    const stated = report && statedCost(report);
    const agrees = stated && score && compareCosts(stated, score) === 0;
    row.report = !report ? 'none' : !score ? 'no-cost' : agrees ? 'current' : 'stale';
    row.reported = stated ?? null;
  }
  return row;
}
