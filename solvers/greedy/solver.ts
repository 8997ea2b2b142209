/** One pass: each lesson, the hardest first, takes the time and the resources that clash least with those placed. */
import { NONE, type Instance, type Piece } from '../../xhstt/model.js';
import { finishedSearch, type Solver } from '../program/solver.js';
import { Random } from '../random-numbers.js';

function lengths({ events, times, constraints }: Instance, event: number): number[] {
  const { duration, time } = events[event]!;
  let longest = time === NONE ? 1 : duration;
  for (const rule of constraints) {
    if (rule.type !== 'SplitEvents' || !rule.events.includes(event)) continue;
    longest = Math.max(longest, rule.durations.minimum, Math.ceil(duration / Math.max(1, rule.amount.maximum)));
  }
  longest = Math.max(1, Math.min(longest, times.length - Math.max(0, time)));
  return Array.from({ length: Math.ceil(duration / longest) }, (_, at) => Math.min(longest, duration - at * longest));
}

function construct(instance: Instance, random: Random): Piece[] {
  const { events, times, resources, constraints } = instance;
  const load = resources.map(() => new Int32Array(times.length));
  for (const rule of constraints) {
    if (rule.type !== 'AvoidUnavailableTimes' || !rule.required) continue;
    for (const resource of rule.resources) for (const time of rule.unavailable) load[resource]![time]!++;
  }
  const clashes = (resource: number, time: number, duration: number): number =>
    time === NONE ? 0 : load[resource]!.subarray(time, time + duration).reduce((sum, count) => sum + count, 0);
  const cheapest = (choices: number[], cost: (choice: number) => number): number => {
    const costs = random.shuffle(choices).map(cost);
    return choices[costs.indexOf(Math.min(...costs))] ?? NONE;
  };
  const lessons = events.flatMap((_, event) => lengths(instance, event).map((duration) => ({ event, duration })));
  const hardness = ({ event, duration }: (typeof lessons)[number]): number =>
    events[event]!.time === NONE ? duration * events[event]!.slots.length : 1e9;
  return random
    .shuffle(lessons)
    .sort((a, b) => hardness(b) - hardness(a))
    .map(({ event, duration }) => {
      const { slots, time: preassigned } = events[event]!;
      const fixed = slots.map((slot) => slot.resource).filter((resource) => resource !== NONE);
      const starts =
        preassigned === NONE ? [...times.keys()].filter((at) => at + duration <= times.length) : [preassigned];
      const time = cheapest(starts, (at) => fixed.reduce((sum, resource) => sum + clashes(resource, at, duration), 0));
      const held = slots.map((slot) => {
        const choices =
          slot.resource === NONE
            ? [...resources.keys()].filter((at) => resources[at]!.type === slot.type)
            : [slot.resource];
        const resource = cheapest(choices, (choice) => clashes(choice, time, duration));
        if (resource !== NONE && time !== NONE) for (let at = time; at < time + duration; at++) load[resource]![at]!++;
        return resource;
      });
      return { event, duration, time, resources: held };
    });
}

export const greedy: Solver = {
  name: 'greedy',
  start: ({ instance, seed }) => finishedSearch({ instance, pieces: construct(instance, new Random(seed)) }),
};
