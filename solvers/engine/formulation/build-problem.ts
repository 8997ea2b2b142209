import { NONE, type Instance } from '../../../xhstt/model.js';
import { Domains } from './domains.js';
import { findKinds } from './kinds.js';
import { linkedSets } from './links.js';
import { constraintsOf, range, startKey, type OpenSlot, type Problem, type Unit } from './search-problem.js';
import { Splitter } from './splits.js';
import { countTwins } from './twins.js';

type Shape = Pick<Unit, 'split' | 'flexible' | 'starts'>;
type GrowingSlot = OpenSlot & { mates: number[] };

/** Every piece of a preassigned event starts at its time, so it is split only where it would run off the cycle. */
function preassignedShape(duration: number, room: number): Shape {
  const split = range(Math.ceil(duration / room)).map((at) => Math.min(room, duration - at * room));
  return { split, flexible: false, starts: range(duration + 1).map(() => []) };
}

function freeShape(events: readonly number[], duration: number, splitter: Splitter, domains: Domains): Shape {
  const byLength = range(duration, 1).map((length) => domains.startsOf(events, length));
  const { best, durations } = splitter.splitsOf(events, (length) => byLength[length - 1]!.free || !byLength[0]!.free);
  const starts = [[], ...byLength.map((domain, at) => (durations.has(at + 1) ? domain.starts : []))];
  return { split: best, flexible: durations.size > 1 && (best.length > 1 || durations.has(1)), starts };
}

function openSlots(instance: Instance, sets: readonly number[][], domains: Domains): GrowingSlot[][] {
  let index = 0;
  return sets.map((events, unit) => {
    const slots: GrowingSlot[] = [];
    for (const event of events) {
      const { duration, slots: own } = instance.events[event]!;
      own.forEach(({ resource, workload }, eventSlot) => {
        if (resource !== NONE) return;
        const { candidates, admits } = domains.candidatesOf(event, eventSlot);
        const [position, share] = [slots.length, workload / duration];
        slots.push({ index: index++, unit, position, event, eventSlot, candidates, admits, share, mates: [] });
      });
    }
    return slots;
  });
}

function findMates(instance: Instance, slotOfEvent: readonly (GrowingSlot | undefined)[][]): void {
  for (const { role, eventGroups } of constraintsOf(instance, 'AvoidSplitAssignments')) {
    for (const group of eventGroups) {
      const slots = instance.eventGroups[group]!.members.flatMap(
        (event) => slotOfEvent[event]![instance.events[event]!.slots.findIndex((slot) => slot.role === role)] ?? [],
      );
      for (const slot of slots) slot.mates = [...new Set([...slot.mates, ...slots.map(({ index }) => index)])];
    }
  }
}

/** Works out the units, their splits and what the hard constraints leave open. Timetables may share the result. */
export function buildProblem(instance: Instance): Problem {
  const timeCount = instance.times.length;
  const splitter = new Splitter(instance);
  const domains = new Domains(instance);
  const sets = linkedSets(instance, splitter);
  const copies = countTwins(instance, sets);
  const kinds = findKinds(instance, sets);
  const clashing = new Set(constraintsOf(instance, 'AvoidClashes').flatMap((rule) => rule.resources));
  const slotsOfUnit = openSlots(instance, sets, domains);
  const slots = slotsOfUnit.flat();
  const slotOfEvent = instance.events.map((event) => event.slots.map((): GrowingSlot | undefined => undefined));
  for (const slot of slots) slotOfEvent[slot.event]![slot.eventSlot] = slot;
  findMates(instance, slotOfEvent);

  const unitOfMeet: Unit[] = [];
  const unitOfEvent = new Array<Unit>(instance.events.length);
  const units = sets.map((events, index): Unit => {
    const members = events.map((event) => instance.events[event]!);
    const { duration } = members[0]!;
    const time = members.find((event) => event.time !== NONE)?.time ?? NONE;
    const held = members.flatMap((event) => event.slots.map((slot) => slot.resource));
    const resources = held.filter((resource) => copies.has(resource));
    const exclusive = [...new Set(resources)].filter((resource) => clashing.has(resource));
    const { split, flexible, starts } =
      time === NONE ? freeShape(events, duration, splitter, domains) : preassignedShape(duration, timeCount - time);
    const [kind, firstMeet, slots] = [kinds[index]!, unitOfMeet.length, slotsOfUnit[index]!];
    const unit = {
      index,
      kind,
      events,
      duration,
      time,
      firstMeet,
      resources,
      exclusive,
      slots,
      split,
      flexible,
      starts,
    };
    for (let meet = 0; meet < duration; meet++) unitOfMeet.push(unit);
    for (const event of events) unitOfEvent[event] = unit;
    return unit;
  });

  const allowed = new Uint8Array(unitOfMeet.length * timeCount);
  for (const unit of units) {
    unit.starts.forEach((starts, duration) => {
      for (const start of starts) allowed[startKey(unit, duration, start, timeCount)] = 1;
    });
  }
  const firstTask = new Int32Array(unitOfMeet.length + 1);
  unitOfMeet.forEach((unit, meet) => (firstTask[meet + 1] = firstTask[meet]! + unit.slots.length));
  return {
    instance,
    timeCount,
    resourceCount: instance.resources.length,
    units,
    slots,
    unitOfEvent,
    unitOfMeet,
    slotOfEvent,
    firstTask,
    meetOfTask: Int32Array.from(unitOfMeet.flatMap((unit, meet) => unit.slots.map(() => meet))),
    slotOfTask: unitOfMeet.flatMap((unit) => unit.slots),
    copies,
    allowed,
  };
}
