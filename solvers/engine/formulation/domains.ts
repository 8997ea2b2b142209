/** The times and resources that the hard constraints leave open. */
import type { ConstraintOf } from '../../../xhstt/constraint-model.js';
import { NONE, type Instance } from '../../../xhstt/model.js';
import { constraintsOf, range, rulesByPoint, type OpenSlot } from './search-problem.js';

type Candidates = Pick<OpenSlot, 'candidates' | 'admits'>;

const isRequired = (rule: { readonly required: boolean }): boolean => rule.required;

export class Domains {
  private readonly preferTimes: ConstraintOf<'PreferTimes'>[][];
  private readonly unavailable: ConstraintOf<'AvoidUnavailableTimes'>[][];
  private readonly preferResources = new Map<string, ConstraintOf<'PreferResources'>[]>();
  /** By the resource type and the rules that give them. */
  private readonly candidatesByRules = new Map<string, Candidates>();
  /** By the list of resources, so that equal lists are one object. */
  private readonly candidatesByList = new Map<string, Candidates>();

  constructor(private readonly instance: Instance) {
    const { events, resources } = instance;
    const preferTimes = constraintsOf(instance, 'PreferTimes').filter(isRequired);
    this.preferTimes = rulesByPoint(events.length, preferTimes, (rule) => rule.events);
    const unavailable = constraintsOf(instance, 'AvoidUnavailableTimes').filter(isRequired);
    this.unavailable = rulesByPoint(resources.length, unavailable, (rule) => rule.resources);
    for (const rule of constraintsOf(instance, 'PreferResources').filter(isRequired)) {
      for (const { event, slot } of rule.slots) {
        const key = `${event} ${slot}`;
        this.preferResources.set(key, [...(this.preferResources.get(key) ?? []), rule]);
      }
    }
  }

  /** The starts for a piece of linked events that cost least, and whether they cost nothing. */
  startsOf(events: readonly number[], duration: number): { starts: number[]; free: boolean } {
    const costs = new Float64Array(Math.max(0, this.instance.times.length - duration + 1));
    for (const event of events) {
      for (const rule of this.preferTimes[event]!) {
        if ((rule.duration ?? duration) !== duration) continue;
        for (let start = 0; start < costs.length; start++) {
          if (!rule.preferred.has(start)) costs[start]! += rule.weight * duration;
        }
      }
      for (const { resource } of this.instance.events[event]!.slots) {
        for (const rule of resource === NONE ? [] : this.unavailable[resource]!) {
          for (const time of rule.unavailable) {
            const last = Math.min(time, costs.length - 1);
            for (let start = Math.max(0, time - duration + 1); start <= last; start++) costs[start]! += rule.weight;
          }
        }
      }
    }
    const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
    return { starts: range(costs.length).filter((start) => costs[start] === least), free: least === 0 };
  }

  candidatesOf(event: number, slot: number): Candidates {
    const { events, constraints } = this.instance;
    const { type } = events[event]!.slots[slot]!;
    const rules = this.preferResources.get(`${event} ${slot}`) ?? [];
    const key = `${type}: ${rules.map((rule) => constraints.indexOf(rule)).join()}`;
    if (!this.candidatesByRules.has(key)) this.candidatesByRules.set(key, this.findCandidates(type, rules));
    return this.candidatesByRules.get(key)!;
  }

  /** Where no resource suits every hard preference, any of the right type will do. */
  private findCandidates(type: number, rules: readonly ConstraintOf<'PreferResources'>[]): Candidates {
    const { resources } = this.instance;
    const ofType = range(resources.length).filter((resource) => resources[resource]!.type === type);
    const preferred = ofType.filter((resource) => rules.every((rule) => rule.preferred.has(resource)));
    const candidates = preferred.length > 0 ? preferred : ofType;
    const key = candidates.join();
    if (!this.candidatesByList.has(key)) {
      const admits = new Uint8Array(resources.length);
      for (const resource of candidates) admits[resource] = 1;
      this.candidatesByList.set(key, { candidates, admits });
    }
    return this.candidatesByList.get(key)!;
  }
}
