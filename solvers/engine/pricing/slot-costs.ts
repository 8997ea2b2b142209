import { NONE } from '../../../xhstt/model.js';
import type { OpenSlot } from '../formulation/search-problem.js';
import { Journal } from '../integer-collections/journal.js';
import type { Gauges } from './gauges.js';
import type { SlotRules } from './slot-rules.js';

/** Keeps up the gauges that depend on which resource a task holds, whatever its time. */
export class SlotCosts {
  readonly uses: Journal;

  constructor(
    private readonly rules: SlotRules,
    private readonly gauges: Gauges,
  ) {
    this.uses = new Journal(rules.useCount, 0);
    for (const at of rules.preassignedUses) this.uses.set(at, 1);
    this.uses.commit();
  }

  /** Adds a task's part in the costs, or with a `sign` of -1 takes it away. */
  count(slot: OpenSlot, resource: number, duration: number, sign: number): void {
    const { gauges, uses } = this;
    const { empty, disliked, distinct } = this.rules.bySlot[slot.index]!;
    if (resource === NONE) {
      for (let at = 0; at < empty.length; at++) gauges.add(empty[at]!, sign * duration);
      return;
    }
    for (let at = 0; at < disliked.length; at++) {
      const { gauge, marks } = disliked[at]!;
      if (marks[resource] === 1) gauges.add(gauge, sign * duration);
    }
    for (let at = 0; at < distinct.length; at++) {
      const { gauge, offset } = distinct[at]!;
      const before = uses.now[offset + resource]!;
      uses.set(offset + resource, before + sign);
      if (before === 0 || before + sign === 0) gauges.add(gauge, sign);
    }
    const workloads = this.rules.workloads[resource]!;
    for (let at = 0; at < workloads.length; at++) gauges.add(workloads[at]!, sign * duration * slot.share);
  }

  /** Whether a resource can take a task on within its workload limits. */
  hasRoom(resource: number, slot: OpenSlot, duration: number): boolean {
    const workloads = this.rules.workloads[resource]!;
    for (let at = 0; at < workloads.length; at++) {
      if (this.gauges.room(workloads[at]!) < duration * slot.share - 1e-6) return false;
    }
    return true;
  }

  /** Roughly what it would cost to take a resource that is within its workload limits past them. */
  overloadPrice(resource: number, more: number): number {
    const workloads = this.rules.workloads[resource]!;
    let price = 0;
    for (let at = 0; at < workloads.length; at++) {
      const room = this.gauges.room(workloads[at]!);
      if (room > -1e-6 && more > room + 0.01) price += this.gauges.price(workloads[at]!);
    }
    return price;
  }

  /** Whether a resource is already at work among a slot's mates. */
  isInUse(resource: number, slot: OpenSlot): boolean {
    const { distinct } = this.rules.bySlot[slot.index]!;
    return distinct.length > 0 && this.uses.now[distinct[0]!.offset + resource]! > 0;
  }
}
