/** Completes a solution as written into a timetable, or finds why it is invalid. */
import { InputError, quote, type OnNote } from '../../support/errors.js';
import { NONE, type Event, type Instance, type Piece, type Solution } from '../model.js';
import { locate } from '../xml/fragment.js';
import { detach } from '../xml/text.js';
import { unknownId } from './instance-context.js';
import type { WrittenEvents, WrittenPiece } from './solution-events.js';

export type Completion =
  { readonly valid: true; readonly solution: Solution } | { readonly valid: false; readonly reason: string };

function lookUp(kind: string, id: string, index: ReadonlyMap<string, number>): number {
  const position = index.get(id);
  if (position === undefined) throw new InputError(unknownId(kind, id, index.keys()));
  return position;
}

function fault(event: Event, problem: string): InputError {
  return new InputError(`The event ${quote(event.id)} ${problem}.`);
}

function startOf(instance: Instance, event: Event, given: string | undefined, duration: number): number {
  const time = given === undefined ? event.time : lookUp('time', given, instance.index.times);
  if (event.time !== NONE && time !== event.time) {
    throw fault(
      event,
      `is preassigned to ${quote(instance.times[event.time]!.id)} and cannot start at ${quote(given!)}`,
    );
  }
  if (time !== NONE && time + duration > instance.times.length) {
    throw fault(
      event,
      `runs past the last time: it starts at ${quote(instance.times[time]!.id)} and lasts ${duration}`,
    );
  }
  return time;
}

function assign(
  instance: Instance,
  event: Event,
  given: WrittenPiece['resources'],
  preassigned: readonly number[],
): number[] {
  const resources = preassigned.slice();
  const filled: number[] = [];
  for (const { id, role } of given) {
    const resource = lookUp('resource', id, instance.index.resources);
    const position = event.slots.findIndex((slot) => slot.role === role);
    const slot = event.slots[position];
    if (!slot) throw fault(event, `has no role ${quote(role)}`);
    if (filled.includes(position)) throw fault(event, `is given the role ${quote(role)} twice in one piece`);
    if (instance.resources[resource]!.type !== slot.type) {
      const type = quote(instance.resourceTypes[slot.type]!.id);
      throw fault(event, `needs a resource of type ${type} as ${quote(role)}, which ${quote(id)} is not`);
    }
    if (slot.resource !== NONE && slot.resource !== resource) {
      const fixed = quote(instance.resources[slot.resource]!.id);
      throw fault(event, `has ${fixed} preassigned as ${quote(role)} and cannot take ${quote(id)}`);
    }
    filled.push(position);
    resources[position] = resource;
  }
  return resources;
}

const preassignments = new WeakMap<Instance, readonly (readonly number[])[]>();

function preassignedResources(instance: Instance): readonly (readonly number[])[] {
  const known = preassignments.get(instance) ?? instance.events.map(({ slots }) => slots.map((slot) => slot.resource));
  preassignments.set(instance, known);
  return known;
}

function completePieces(instance: Instance, written: WrittenEvents | undefined, onNote: OnNote): Piece[] {
  const preassigned = preassignedResources(instance);
  const covered = new Int32Array(instance.events.length);
  const pieces = (written?.pieces(onNote) ?? []).map((piece): Piece => {
    try {
      const index = lookUp('event', piece.event, instance.index.events);
      const event = instance.events[index]!;
      const duration = piece.duration ?? event.duration;
      if (duration === 0) throw fault(event, 'has a piece of duration 0');
      if (covered[index]! + duration > event.duration) {
        throw fault(event, `has pieces that add up to more than its duration of ${event.duration}`);
      }
      covered[index]! += duration;
      const time = startOf(instance, event, piece.time, duration);
      const fixed = preassigned[index]!;
      const resources = piece.resources.length > 0 ? assign(instance, event, piece.resources, fixed) : fixed;
      return { event: index, duration, time, resources };
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(error.problem, locate(written!.fragment, piece.offset))
        : error;
    }
  });
  instance.events.forEach((event, index) => {
    const duration = event.duration - covered[index]!;
    if (duration === 0) return;
    pieces.push({
      event: index,
      duration,
      time: startOf(instance, event, undefined, duration),
      resources: preassigned[index]!,
    });
  });
  return pieces;
}

export function completeSolution(instance: Instance, written: WrittenEvents | undefined, onNote: OnNote): Completion {
  try {
    return { valid: true, solution: { instance, pieces: completePieces(instance, written, onNote) } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { valid: false, reason: detach(error.message) };
  }
}
