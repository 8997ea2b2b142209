// A small solver to start from: hill climbing, with the judge's own scorer as its cost function.
//
//   node solver.mjs INPUT OUTPUT SECONDS SEED
//
// It scores the whole timetable at every step, which is simple and slow. The first things to improve are to score
// only what a move changes, to accept some moves that make things worse, and to split events in other ways.
import { NONE, compareCosts, readInstance, scoreSolution, writeFileAtomically, writeSolution } from './itc-harness.mjs';

const [input, output, seconds, seed] = process.argv.slice(2);
if (!input || !output || !/^\d+$/.test(seconds) || !/^\d+$/.test(seed)) {
  console.error('Usage: node solver.mjs INPUT OUTPUT SECONDS SEED (the last two are whole numbers)');
  process.exit(2);
}

// Times, events and resources are known by their positions in these arrays.
const instance = readInstance(input);
const { times, events, resources, constraints } = instance;

// A seed must reproduce its run, so every random choice comes from here and none from Math.random.
let state = BigInt(seed);
function randomBelow(count) {
  state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
  return Number(((state >> 32n) * BigInt(count)) >> 32n);
}

function pick(items) {
  return items.length > 0 ? items[randomBelow(items.length)] : NONE;
}

function randomStart({ event, duration }) {
  const preassigned = events[event].time;
  return preassigned === NONE ? randomBelow(times.length - duration + 1) : preassigned;
}

const resourcesByType = instance.resourceTypes.map((_, type) =>
  [...resources.keys()].filter((resource) => resources[resource].type === type),
);

function randomResource(slot) {
  return slot.resource === NONE ? pick(resourcesByType[slot.type]) : slot.resource;
}

/** Cuts an event into the shortest pieces that its SplitEvents constraints allow, and places them at random. */
function randomPieces({ duration: total, time, slots }, event) {
  const rules = constraints.filter((rule) => rule.type === 'SplitEvents' && rule.events.includes(event));
  const needed = rules.flatMap((rule) => [rule.durations.minimum, Math.ceil(total / rule.amount.maximum)]);
  const length = time === NONE ? Math.min(Math.max(1, ...needed), times.length) : times.length - time;
  const pieces = [];
  for (let left = total; left > 0; left -= length) {
    const piece = { event, duration: Math.min(length, left), resources: slots.map(randomResource) };
    pieces.push({ ...piece, time: randomStart(piece) });
  }
  return pieces;
}

/** A copy of the timetable in which one piece has new resources or a new time, perhaps by a swap. */
function neighbour(pieces) {
  const at = randomBelow(pieces.length);
  const piece = pieces[at];
  const { slots } = events[piece.event];
  if (slots.some((slot) => slot.resource === NONE) && randomBelow(3) === 0) {
    return pieces.with(at, { ...piece, resources: slots.map(randomResource) });
  }
  const time = randomStart(piece);
  const moved = pieces.with(at, { ...piece, time });
  const inTheWay = pieces.findIndex(
    (other) =>
      other.time === time &&
      other.duration === piece.duration &&
      events[other.event].time === NONE &&
      other.resources.some((resource) => piece.resources.includes(resource)),
  );
  return inTheWay < 0 || time === piece.time ? moved : moved.with(inTheWay, { ...pieces[inTheWay], time: piece.time });
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

let pieces = times.length > 0 ? events.flatMap(randomPieces) : [];
let cost = scoreSolution({ instance, pieces });

// The number of steps ends the search, so that every machine gives the same answer. It leaves a wide margin, and
// the clock is only a guard for a very slow machine.
const attendances = pieces.reduce((sum, piece) => sum + piece.duration * (1 + piece.resources.length), 0);
const size = 500 + attendances + resources.length * times.length + instance.xml.length / 100;
const steps = pieces.length > 0 ? (Math.max(0.1, seconds - 1.5) * 1.5e6) / size : 0;

for (let step = 0; step < steps && cost.infeasibility + cost.objective > 0; step++) {
  if (cpuSeconds() > 0.9 * seconds) break;
  const candidate = neighbour(pieces);
  const candidateCost = scoreSolution({ instance, pieces: candidate });
  if (compareCosts(candidateCost, cost) <= 0) [pieces, cost] = [candidate, candidateCost];
}

writeFileAtomically(output, writeSolution({ instance, pieces }));
console.log(`${instance.id}: infeasibility ${cost.infeasibility}, objective ${cost.objective}`);
