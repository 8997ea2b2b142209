/** From constraint elements to the model, expanding every `AppliesTo`. */
import { didYouMean, quote, type InputError } from '../../support/errors.js';
import {
  COST_FUNCTIONS,
  type Bounds,
  type Constraint,
  type ConstraintDetails,
  type ConstraintType,
  type EventPair,
  type SlotPoint,
} from '../constraint-model.js';
import { LIMITS } from '../limits.js';
import { NONE, type Instance } from '../model.js';
import { child, wrapped, type XmlElement } from '../xml/tree.js';
import { Registry, type InstanceContext, type Registries } from './instance-context.js';

interface Surroundings {
  readonly ids: Registries;
  readonly tables: Pick<Instance, 'times' | 'timeGroups' | 'resources' | 'resourceGroups' | 'events' | 'eventGroups'>;
  readonly context: InstanceContext;
}

const KINDS = {
  Time: ['timeGroups', 'times'],
  Resource: ['resourceGroups', 'resources'],
  Event: ['eventGroups', 'events'],
} as const;

/** Reads the fields of one constraint. */
class Fields {
  private readonly appliesTo: XmlElement;

  constructor(
    private readonly element: XmlElement,
    private readonly around: Surroundings,
  ) {
    this.appliesTo = child(element, 'AppliesTo')!;
  }

  fault(problem: string, where = this.element): InputError {
    return this.around.context.reporter.fault(where, `In constraint ${quote(this.element.attributes.Id!)}, ${problem}`);
  }

  text(name: string): string {
    return child(this.element, name)!.text;
  }

  duration(): number | undefined {
    return this.around.context.optionalNumber(this.element, 'Duration');
  }

  bounds(minimum = 'Minimum', maximum = 'Maximum', parent = this.element): Bounds {
    const { context } = this.around;
    return {
      minimum: context.optionalNumber(parent, minimum) ?? 0,
      maximum: context.optionalNumber(parent, maximum, LIMITS.maximum) ?? Infinity,
    };
  }

  /** HSEval checks this for SpreadEvents and OrderEvents only. */
  private orderedBounds(minimum: string, maximum: string, parent: XmlElement): Bounds {
    const bounds = this.bounds(minimum, maximum, parent);
    if (bounds.minimum > bounds.maximum) throw this.fault(`${minimum} is above ${maximum}. Correct one.`, parent);
    return bounds;
  }

  /** The members of the listed groups, then the listed entities; repeats stay. */
  private expand(kind: keyof typeof KINDS, parent: XmlElement): number[] {
    const { ids, tables, context } = this.around;
    const [groups, entities] = KINDS[kind];
    const lists = wrapped(parent, `${kind}Groups`).map((group) => tables[groups][ids[groups].resolve(group)]!.members);
    lists.push(wrapped(parent, `${kind}s`).map(ids[entities].resolve));
    for (const list of lists) context.charge('expandedItems', parent, list.length);
    return lists.flat();
  }

  set(kind: 'Time' | 'Resource'): Set<number> {
    return new Set(this.expand(kind, this.element));
  }

  events(): number[] {
    return this.expand('Event', this.appliesTo);
  }

  resources(stepsEach = this.around.tables.times.length): number[] {
    const resources = this.expand('Resource', this.appliesTo);
    this.around.context.charge('scoringSteps', this.element, resources.length * stepsEach);
    return resources;
  }

  eventGroups(stepsPerEvent = 1): number[] {
    const { ids, tables, context } = this.around;
    const groups = wrapped(this.appliesTo, 'EventGroups').map(ids.eventGroups.resolve);
    const events = groups.reduce((sum, group) => sum + tables.eventGroups[group]!.members.length, 0);
    context.charge('scoringSteps', this.element, events * stepsPerEvent);
    return groups;
  }

  private slotOf(event: number): number {
    const role = this.text('Role');
    return this.around.tables.events[event]!.slots.findIndex((slot) => slot.role === role);
  }

  slots(): { role: string; slots: SlotPoint[] } {
    const points = this.events().map((event) => ({ event, slot: this.slotOf(event) }));
    const { events } = this.around.tables;
    return {
      role: this.text('Role'),
      slots: points.filter(({ event, slot }) => events[event]!.slots[slot]?.resource === NONE),
    };
  }

  preferResources(): ConstraintDetails['PreferResources'] {
    const { events, resources } = this.around.tables;
    const details = { ...this.slots(), preferred: this.set('Resource') };
    const types = new Set([...details.preferred].map((resource) => resources[resource]!.type));
    for (const { event, slot } of details.slots) types.add(events[event]!.slots[slot]!.type);
    if (types.size > 1) throw this.fault('the preferred resources and the slots are of different types. Use one type.');
    return details;
  }

  avoidSplitAssignments(): ConstraintDetails['AvoidSplitAssignments'] {
    const { events, eventGroups } = this.around.tables;
    const details = { role: this.text('Role'), eventGroups: this.eventGroups() };
    for (const group of details.eventGroups) {
      const types = eventGroups[group]!.members.map((event) => {
        const { id, slots } = events[event]!;
        const slot = slots[this.slotOf(event)];
        if (!slot)
          throw this.fault(
            `the event ${quote(id)} lacks the role ${quote(details.role)}. Add it, or leave the event out.`,
          );
        return slot.type;
      });
      if (new Set(types).size > 1) {
        throw this.fault(`the slots of event group ${quote(eventGroups[group]!.id)} differ in type. Use one type.`);
      }
    }
    return details;
  }

  spreadEvents(): ConstraintDetails['SpreadEvents'] {
    const limits = wrapped(this.element, 'TimeGroups').map((group) => ({
      timeGroup: this.around.ids.timeGroups.resolve(group),
      ...this.orderedBounds('Minimum', 'Maximum', group),
    }));
    return { limits, eventGroups: this.eventGroups(limits.length) };
  }

  pairs(): EventPair[] {
    const { resolve } = this.around.ids.events;
    return wrapped(this.appliesTo, 'EventPairs').map((pair) => ({
      first: resolve(child(pair, 'FirstEvent')!),
      second: resolve(child(pair, 'SecondEvent')!),
      separation: this.orderedBounds('MinSeparation', 'MaxSeparation', pair),
    }));
  }

  overTimeGroups(): ConstraintDetails['LimitBusyTimes'] {
    const { ids, tables } = this.around;
    const timeGroups = wrapped(this.element, 'TimeGroups').map(ids.timeGroups.resolve);
    const steps = timeGroups.reduce((sum, group) => sum + 1 + tables.timeGroups[group]!.members.length, 0);
    return { resources: this.resources(steps), timeGroups, ...this.bounds() };
  }
}

const DETAILS: { [Type in ConstraintType]: (fields: Fields) => ConstraintDetails[Type] } = {
  AssignResource: (fields) => fields.slots(),
  AssignTime: (fields) => ({ events: fields.events() }),
  SplitEvents: (fields) => ({
    events: fields.events(),
    durations: fields.bounds('MinimumDuration', 'MaximumDuration'),
    amount: fields.bounds('MinimumAmount', 'MaximumAmount'),
  }),
  DistributeSplitEvents: (fields) => ({ events: fields.events(), duration: fields.duration()!, ...fields.bounds() }),
  PreferResources: (fields) => fields.preferResources(),
  PreferTimes: (fields) => ({ events: fields.events(), preferred: fields.set('Time'), duration: fields.duration() }),
  AvoidSplitAssignments: (fields) => fields.avoidSplitAssignments(),
  SpreadEvents: (fields) => fields.spreadEvents(),
  LinkEvents: (fields) => ({ eventGroups: fields.eventGroups() }),
  OrderEvents: (fields) => ({ pairs: fields.pairs() }),
  AvoidClashes: (fields) => ({ resources: fields.resources() }),
  AvoidUnavailableTimes: (fields) => ({ resources: fields.resources(), unavailable: fields.set('Time') }),
  LimitIdleTimes: (fields) => fields.overTimeGroups(),
  ClusterBusyTimes: (fields) => fields.overTimeGroups(),
  LimitBusyTimes: (fields) => fields.overTimeGroups(),
  LimitWorkload: (fields) => ({ resources: fields.resources(1), ...fields.bounds() }),
};

export function readConstraints(elements: readonly XmlElement[], around: Surroundings): Constraint[] {
  const { entities } = new Registry('constraint', elements, around.context.reporter);
  return elements.map((element, at) => {
    const fields = new Fields(element, around);
    function choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
      const given = fields.text(name).trim();
      const found = choices.find((known) => known === given);
      if (found) return found;
      const hint = didYouMean(given, choices) || ` Use one of: ${choices.join(', ')}.`;
      throw fields.fault(`<${name}> cannot be ${quote(given)}.${hint}`, child(element, name));
    }
    const type = element.name.slice(0, -'Constraint'.length) as ConstraintType;
    return {
      type,
      ...entities[at]!,
      required: choice('Required', ['true', 'false']) === 'true',
      weight: around.context.number(element, 'Weight', LIMITS.weight),
      costFunction: choice('CostFunction', COST_FUNCTIONS),
      ...DETAILS[type](fields),
    } as Constraint;
  });
}
