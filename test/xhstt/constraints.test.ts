import { describe, expect, test } from 'vitest';
import { findViolations, parseArchive, scoreSolution } from '../../results/library.js';
import { archive, constraint, event, fields, group, instance, refs, solution } from '../support/school.js';

const A = refs('Event', 'A');
const ALL = refs('EventGroup', 'All');
const T1 = refs('Resource', 'T1');
const ROOM = fields({ Role: 'Room' });
const DAYS = refs('TimeGroup', 'Mo Tu');
const between = (Minimum, Maximum) => fields({ Minimum, Maximum });
const spread = (minimum, maximum) =>
  fields({
    TimeGroups: ['Mo', 'Tu']
      .map((day) => `<TimeGroup Reference="${day}">${between(minimum, maximum)}</TimeGroup>`)
      .join(''),
  });
const split = (MinimumDuration, MaximumDuration, MinimumAmount, MaximumAmount) =>
  fields({ MinimumDuration, MaximumDuration, MinimumAmount, MaximumAmount });
const aThenB = (more = {}) =>
  fields({
    EventPairs: fields({ EventPair: `<FirstEvent Reference="A"/><SecondEvent Reference="B"/>${fields(more)}` }),
  });

function read(constraints, pieces, events) {
  return parseArchive(archive(instance({ constraints, events }), group('g', solution(pieces)))).solutions[0];
}

// A lasts 3 and B lasts 2; T1 teaches both.
test.each([
  [
    'AssignResource',
    ALL,
    ROOM,
    'A 1 Mo_1 R1, A 2, B 2 Tu_1 R1',
    2,
    'event A has no room assigned for 2 of its 3 times',
  ],
  ['AssignResource', ALL, fields({ Role: 'Teacher' }), '', 0],
  ['AssignResource', ALL, fields({ Role: 'Absent' }), '', 0],
  ['AssignTime', A, '', 'A 1 Mo_1', 2, 'event A has no time for 2 of its duration of 3'],
  ['AssignTime', ALL + A, '', '', 8],
  ['SplitEvents', A, split(2, 3, 1, 1), 'A 1 Mo_1, A 1 Mo_2', 5],
  [
    'SplitEvents',
    A,
    split(1, 2, 2, 3),
    '',
    2,
    'event A has 1 piece (at least 2 wanted), a piece of duration 3 (at most 2 wanted)',
  ],
  [
    'DistributeSplitEvents',
    A,
    fields({ Duration: 2 }) + between(1, 1),
    'A 3 Mo_1',
    1,
    'event A has 0 pieces of duration 2 (at least 1 wanted)',
  ],
  ['DistributeSplitEvents', A, fields({ Duration: 1 }) + between(0, 1), 'A 1, A 1', 2],
  [
    'PreferResources',
    ALL,
    refs('Resource', 'R1') + ROOM,
    'A 2 - R2, A 1 - R1',
    2,
    'event A has room R2, which is not preferred',
  ],
  ['PreferResources', ALL, refs('ResourceGroup', 'Rooms') + refs('Resource', 'R1') + ROOM, 'A 3 - R2', 0],
  ['PreferResources', ALL, ROOM, 'A 3 - R1', 3],
  [
    'PreferTimes',
    ALL,
    refs('TimeGroup', 'Mo'),
    'A 3 Mo_4, B 1 Tu_2',
    1,
    'event B starts at Tu_2, which is not preferred',
  ],
  ['PreferTimes', A, refs('Time', 'Mo_1') + fields({ Duration: 2 }), 'A 2 Tu_1, A 1 Tu_3', 2],
  ['AvoidSplitAssignments', ALL, ROOM, 'A 1 - R1, B 1 - R2', 1, 'event group All has more than one room: R1, R2'],
  ['AvoidSplitAssignments', ALL, ROOM, 'A 1 - R1', 0],
  [
    'SpreadEvents',
    ALL,
    spread(1, 1),
    'A 3 Mo_4, B 1 Mo_1',
    2,
    'event group All has 2 starts in Mo (at most 1 wanted), 0 starts in Tu (at least 1 wanted)',
  ],
  [
    'LinkEvents',
    ALL,
    '',
    'A 3 Mo_1, B 1 Mo_1, B 1 Mo_2',
    1,
    'event group All has only some of its linked events running at Mo_3',
  ],
  ['LinkEvents', ALL, '', 'A 3 Mo_1', 3],
  [
    'OrderEvents',
    aThenB(),
    '',
    'A 3 Mo_2, B 2 Mo_3',
    2,
    'event A ends 2 times after B starts (a gap of at least 0 wanted)',
  ],
  ['OrderEvents', aThenB({ MinSeparation: 0, MaxSeparation: 1 }), '', 'A 3 Mo_1, B 2 Tu_3', 2],
  ['OrderEvents', aThenB(), '', 'A 3 Tu_1, B 1 Mo_1', 0],
  ['AvoidClashes', T1, '', 'A 3 Mo_1, B 2 Mo_2', 2, 'teacher T1 has a clash at Mo_2, Mo_3'],
  [
    'AvoidUnavailableTimes',
    T1,
    refs('TimeGroup', 'Mo') + refs('Time', 'Mo_4'),
    'A 3 Mo_4, B 1 Mo_4',
    1,
    'teacher T1 is unavailable but busy at Mo_4',
  ],
  ['LimitIdleTimes', T1, DAYS + between(0, 0), 'A 2 Mo_1, A 1 Mo_4, B 2 Tu_3', 1, 'teacher T1 is idle at Mo_3'],
  ['LimitIdleTimes', T1, DAYS + between(0, 2), 'A 1 Mo_1, A 1 Mo_4, B 1 Tu_1, B 1 Tu_3', 1],
  ['LimitIdleTimes', T1, DAYS + between(2, 3), '', 2],
  [
    'ClusterBusyTimes',
    T1,
    DAYS + between(0, 1),
    'A 3 Mo_3',
    1,
    'teacher T1 is busy in 2 time groups (at most 1 wanted): Mo, Tu',
  ],
  ['ClusterBusyTimes', T1, DAYS + between(2, 2), '', 2],
  [
    'LimitBusyTimes',
    T1,
    DAYS + between(4, 4),
    'A 3 Mo_1, B 2 Mo_1',
    1,
    'teacher T1 is busy 3 times in Mo (at least 4 wanted)',
  ],
  ['LimitBusyTimes', T1, refs('TimeGroup', 'Mo Mo') + between(0, 2), 'A 3 Mo_1', 2],
  ['LimitWorkload', T1, between(0, 3), '', 2, 'teacher T1 has a workload of 5 (at most 3 wanted)'],
  ['LimitWorkload', refs('Resource', 'T2'), between(2, 3), '', 2],
])('%s (%#)', (type, appliesTo, extras, pieces, cost, words) => {
  const { solution: timetable } = read(constraint(type, appliesTo, extras), pieces);
  expect(scoreSolution(timetable)).toEqual({ infeasibility: 0, objective: cost, byConstraint: [cost] });
  const violations = findViolations(timetable);
  expect(violations.reduce((sum, violation) => sum + violation.cost, 0)).toBe(cost);
  if (words) expect(violations.map(({ description }) => description)).toEqual([words]);
});

test.each(
  Object.entries({ Linear: 3, Sum: 3, Quadratic: 9, SquareSum: 9, Step: 1, StepSum: 1, SumSquares: 5, SumSteps: 2 }),
)('the terms [2, 1] under %s', (cost, value) => {
  const clashes = constraint('AvoidClashes', T1, '', { cost, weight: 10, required: true });
  expect(scoreSolution(read(clashes, 'A 1 Mo_1, A 2 Mo_1, B 2 Mo_1').solution)).toMatchObject({
    infeasibility: 10 * value,
    objective: 0,
  });
});

test('a cost function applies to each point, not to the total', () => {
  expect(scoreSolution(read(constraint('AssignTime', ALL, '', { cost: 'Quadratic' }), '').solution).objective).toBe(
    9 + 4,
  );
});

test.each([
  [
    'a preassigned time is charged by PreferTimes',
    event('A', 2, { time: 'Tu_1' }),
    constraint('PreferTimes', A, refs('Time', 'Mo_1')),
    '',
    2,
  ],
  [
    'all pieces start at a preassigned time',
    event('A', 2, { time: 'Mo_1', teacher: 'T1' }),
    constraint('AvoidClashes', T1),
    'A 1',
    1,
  ],
  [
    'a resource present by two routes clashes with itself',
    event('A', 2, { teacher: 'T1', more: refs('ResourceGroup', 'Teachers') }),
    constraint('AvoidClashes', T1),
    'A 2 Mo_1',
    2,
  ],
  [
    'workload shares are not rounded',
    event('A', 3, { workload: 1 }),
    constraint('LimitWorkload', refs('Resource', 'R1'), between(1, 1)),
    'A 1 - R1, A 1 - R1, A 1 - R1',
    0,
  ],
  [
    'a part of a workload rounds up',
    event('A', 3, { workload: 1 }),
    constraint('LimitWorkload', refs('Resource', 'R1'), between(0, 0)),
    'A 1 - R1',
    1,
  ],
  ['a piece without a duration has the whole one', event('A', 3), constraint('AssignTime', A), 'A - Mo_1', 0],
])('%s', (_, events, constraints, pieces, cost) => {
  expect(scoreSolution(read(constraints, pieces, events).solution).objective).toBe(cost);
});

describe('invalid, as opposed to costly', () => {
  const events = event('A', 3, { teacher: 'T1' }) + event('B', 2, { time: 'Mo_1' });
  const filling = (...slots) =>
    `<Event Reference="A"><Resources>${slots.map(([id, Role]) => `<Resource Reference="${id}">${fields({ Role })}</Resource>`).join('')}</Resources></Event>`;

  test.each([
    ['a 1', /no event with the Id "a". Did you mean "A"\? Case matters/],
    ['A 1 Mo_9', /no time with the Id "Mo_9"/],
    ['A 1 - R9', /no resource with the Id "R9"/],
    ['A 0', /duration 0/],
    ['A -1', /whole number/],
    ['A 1.0', /whole number/],
    ['A 99999999999999999999', /more than its duration/],
    ['A 1, A', /more than its duration of 3/],
    ['A 2 Tu_4', /runs past the last time/],
    ['B 2 Mo_2', /preassigned to "Mo_1"/],
    ['A 1 - T2', /needs a resource of type "Room"/],
    [filling(['T2', 'Teacher']), /has "T1" preassigned/],
    [filling(['R1', ' Room']), /has no role " Room"/],
    [filling(['R1', 'Room'], ['R1', 'Room']), /twice/],
    ['<Event Reference="A"><Tme/></Event>', /<Tme> is not known in <Event>. Did you mean "Time"/],
  ])('%s', (pieces, reason) => {
    const { valid, reason: given } = read('', pieces, events);
    expect([valid, given]).toEqual([false, expect.stringMatching(reason)]);
    expect(given).toMatch(/^archive:\d+:\d+: /);
  });

  test.each(['B 2 Mo_1', filling(['T1', 'Teacher'], ['R1', 'Room ']), ''])('valid: %s', (pieces) => {
    expect(read('', pieces, events).valid).toBe(true);
  });
});

test.each([
  [['1'], 'event A has no room assigned'],
  [['1', '2'], 'event A has no room assigned in the role "1"'],
])('among the roles %j, one is named only where the type does not tell it', (roles, description) => {
  const slots = roles.map((role) => `<Resource><Role>${role}</Role><ResourceType Reference="Room"/></Resource>`);
  const events = event('A', 2).replace(/<Resource>.*<\/Resource>/, slots.join(''));
  const { solution: timetable } = read(constraint('AssignResource', A, fields({ Role: '1' })), 'A 2 Mo_1', events);
  expect(findViolations(timetable).map((one) => one.description)).toEqual([description]);
});
