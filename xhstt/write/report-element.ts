import type { Solution } from '../model.js';
import { findViolations, scoreSolution } from '../score/score.js';
import type { Subject, Violation } from '../score/violation.js';
import { element, reference, serialize, type XmlNode } from '../xml/serialize.js';

const SECTIONS = [
  ['resources', 'Resource'],
  ['events', 'Event'],
  ['eventGroups', 'EventGroup'],
] as const;

function constraintNode({ constraint, cost, description }: Violation): XmlNode {
  return reference('Constraint', constraint.id, [element('Cost', cost), element('Description', description)]);
}

/** A fresh `<Report>`: the totals, and each cost under the resource, event or event group that incurs it. */
export function writeReport(solution: Solution): string {
  const violations = findViolations(solution).sort((a, b) => a.subject.index - b.subject.index);
  function section(kind: Subject['kind'], name: string): XmlNode | false {
    const bySubject = new Map<number, XmlNode[]>();
    for (const violation of violations.filter(({ subject }) => subject.kind === kind)) {
      const { index } = violation.subject;
      bySubject.set(index, [...(bySubject.get(index) ?? []), constraintNode(violation)]);
    }
    const subjects = [...bySubject].map(([index, costs]) => reference(name, solution.instance[kind][index]!.id, costs));
    return subjects.length > 0 && element(`${name}s`, subjects);
  }
  const { infeasibility, objective } = scoreSolution(solution);
  return serialize(
    element('Report', [
      element('InfeasibilityValue', infeasibility),
      element('ObjectiveValue', objective),
      ...SECTIONS.map(([kind, name]) => section(kind, name)),
    ]),
  );
}
