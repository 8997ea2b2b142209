/** Compiles AssignResource, PreferResources, AvoidSplitAssignments and LimitWorkload. */
import { NONE } from '../../../xhstt/model.js';
import { constraintsOf, range, type OpenSlot, type Problem } from '../formulation/search-problem.js';
import type { GaugePlan } from './gauge-plan.js';

export interface SlotGauges {
  /** They count the duration for which the slot is empty. */
  readonly empty: number[];
  /** They count the duration for which it holds a resource marked 1. */
  readonly disliked: { readonly gauge: number; readonly marks: Uint8Array }[];
  /** They count the resources in use; `uses` has, from `offset` on, the number of tasks that hold each. */
  readonly distinct: { readonly gauge: number; readonly offset: number }[];
}

export interface SlotRules {
  readonly bySlot: readonly SlotGauges[];
  /** By resource. */
  readonly workloads: readonly (readonly number[])[];
  readonly useCount: number;
  /** The positions in `uses` that preassignments fill. */
  readonly preassignedUses: readonly number[];
}

function compileWorkloads({ instance }: Problem, plan: GaugePlan): number[][] {
  const preassigned = new Float64Array(instance.resources.length);
  for (const { slots } of instance.events) {
    for (const { resource, workload } of slots) if (resource !== NONE) preassigned[resource]! += workload;
  }
  const workloads = instance.resources.map((): number[] => []);
  for (const rule of constraintsOf(instance, 'LimitWorkload')) {
    const { minimum, maximum } = rule;
    for (const resource of rule.resources) {
      const gauge = plan.add(rule, 1, { kind: 'workload', resource }, { minimum, maximum, fractional: true });
      plan.initial[gauge] = preassigned[resource]!;
      workloads[resource]!.push(gauge);
    }
  }
  return workloads;
}

export function compileSlotRules(problem: Problem, plan: GaugePlan): SlotRules {
  const { instance, slotOfEvent, resourceCount } = problem;
  const bySlot = problem.slots.map((): SlotGauges => ({ empty: [], disliked: [], distinct: [] }));
  for (const rule of constraintsOf(instance, 'AssignResource')) {
    for (const point of rule.slots) {
      const slot = slotOfEvent[point.event]![point.slot]!;
      bySlot[slot.index]!.empty.push(plan.add(rule, 1, { kind: 'empty', slots: [slot] }));
    }
  }
  for (const rule of constraintsOf(instance, 'PreferResources')) {
    const marks = Uint8Array.from(range(resourceCount), (resource) => (rule.preferred.has(resource) ? 0 : 1));
    for (const point of rule.slots) {
      const slot = slotOfEvent[point.event]![point.slot]!;
      bySlot[slot.index]!.disliked.push({ gauge: plan.add(rule, 1, { kind: 'held', slots: [slot] }), marks });
    }
  }

  let useCount = 0;
  const preassignedUses: number[] = [];
  for (const rule of constraintsOf(instance, 'AvoidSplitAssignments')) {
    for (const group of rule.eventGroups) {
      const slots: OpenSlot[] = [];
      const preassigned = new Set<number>();
      for (const event of instance.eventGroups[group]!.members) {
        const position = instance.events[event]!.slots.findIndex((slot) => slot.role === rule.role);
        const open = slotOfEvent[event]![position];
        if (open) slots.push(open);
        else preassigned.add(instance.events[event]!.slots[position]!.resource);
      }
      const gauge = plan.add(rule, 1, { kind: 'held', slots }, { maximum: 1 });
      plan.initial[gauge] = preassigned.size;
      for (const resource of preassigned) preassignedUses.push(useCount + resource);
      for (const slot of slots) bySlot[slot.index]!.distinct.push({ gauge, offset: useCount });
      useCount += resourceCount;
    }
  }
  return { bySlot, workloads: compileWorkloads(problem, plan), useCount, preassignedUses };
}
