/** The XHSTT grammar, as data. Children are listed in the order that HSEval demands. */
import type { ConstraintType } from '../constraint-model.js';

/** `expected`: HSEval demands it, but its absence leaves no doubt about the meaning. */
export type Occurrence = 'required' | 'expected' | 'optional' | 'many';

export interface Rule {
  readonly attributes: Readonly<Record<string, 'required' | 'optional'>>;
  readonly content: 'text' | 'elements';
  readonly children: ReadonlyMap<string, { readonly rule: Rule; readonly occurs: Occurrence; readonly order: number }>;
}

type Child = readonly [name: string, occurs: Occurrence, rule: Rule];

function rule(attributes: Rule['attributes'], ...children: Child[]): Rule {
  const entries = children.map(([name, occurs, rule], order) => [name, { rule, occurs, order }] as const);
  return { attributes, content: 'elements', children: new Map(entries) };
}

export const TEXT: Rule = { attributes: {}, content: 'text', children: new Map() };
const ID = { Id: 'required' } as const;
const REFERENCE = { Reference: 'required' } as const;

const text = (name: string, occurs: Occurrence = 'required'): Child => [name, occurs, TEXT];
const reference = (name: string, occurs: Occurrence): Child => [name, occurs, rule(REFERENCE)];
const wrapper = (name: string, occurs: Occurrence, ...children: Child[]): Child => [
  name,
  occurs,
  rule({}, ...children),
];
const references = (name: string, occurs: Occurrence = 'optional'): Child =>
  wrapper(`${name}s`, occurs, reference(name, 'many'));
const entity = (name: string, ...children: Child[]): Child => [
  name,
  'many',
  rule(ID, text('Name', 'expected'), ...children),
];
const expected = (...names: string[]): Child[] => names.map((name) => text(name, 'expected'));

const ON_EVENTS = [references('EventGroup'), references('Event')];
const ON_RESOURCES = [references('ResourceGroup'), references('Resource')];
const ON_GROUPS = [references('EventGroup', 'required')];
const TIME_SET = [references('TimeGroup'), references('Time')];
const BOUNDS = [text('Minimum'), text('Maximum')];
const OVER_TIME_GROUPS = [references('TimeGroup', 'required'), ...BOUNDS];
const EVENT_PAIR = wrapper(
  'EventPair',
  'many',
  reference('FirstEvent', 'required'),
  reference('SecondEvent', 'required'),
  text('MinSeparation', 'optional'),
  text('MaxSeparation', 'optional'),
);

const CONSTRAINTS: Record<ConstraintType, [appliesTo: Child[], ...extras: Child[]]> = {
  AssignResource: [ON_EVENTS, text('Role')],
  AssignTime: [ON_EVENTS],
  SplitEvents: [
    ON_EVENTS,
    text('MinimumDuration'),
    text('MaximumDuration'),
    text('MinimumAmount'),
    text('MaximumAmount'),
  ],
  DistributeSplitEvents: [ON_EVENTS, text('Duration'), ...BOUNDS],
  PreferResources: [ON_EVENTS, ...ON_RESOURCES, text('Role')],
  PreferTimes: [ON_EVENTS, ...TIME_SET, text('Duration', 'optional')],
  AvoidSplitAssignments: [ON_GROUPS, text('Role')],
  SpreadEvents: [ON_GROUPS, wrapper('TimeGroups', 'required', ['TimeGroup', 'many', rule(REFERENCE, ...BOUNDS)])],
  LinkEvents: [ON_GROUPS],
  OrderEvents: [[wrapper('EventPairs', 'required', EVENT_PAIR)]],
  AvoidClashes: [ON_RESOURCES],
  AvoidUnavailableTimes: [ON_RESOURCES, ...TIME_SET],
  LimitIdleTimes: [ON_RESOURCES, ...OVER_TIME_GROUPS],
  ClusterBusyTimes: [ON_RESOURCES, ...OVER_TIME_GROUPS],
  LimitBusyTimes: [ON_RESOURCES, ...OVER_TIME_GROUPS],
  LimitWorkload: [ON_RESOURCES, ...BOUNDS],
};

const constraints = Object.entries(CONSTRAINTS).map(([type, [appliesTo, ...extras]]) =>
  entity(
    `${type}Constraint`,
    text('Required'),
    text('Weight'),
    text('CostFunction'),
    wrapper('AppliesTo', 'required', ...appliesTo),
    ...extras,
  ),
);

const SLOT = rule(
  { Reference: 'optional' },
  text('Role', 'optional'),
  reference('ResourceType', 'optional'),
  text('Workload', 'optional'),
);

const EVENT = rule(
  { ...ID, Color: 'optional' },
  text('Name', 'expected'),
  text('Duration'),
  text('Workload', 'optional'),
  reference('Course', 'optional'),
  reference('Time', 'optional'),
  wrapper('Resources', 'optional', ['Resource', 'many', SLOT]),
  references('ResourceGroup'),
  references('EventGroup'),
);

const REMARKS = text('Remarks', 'optional');

export const INSTANCE = rule(
  ID,
  wrapper('MetaData', 'expected', ...expected('Name', 'Contributor', 'Date', 'Country', 'Description'), REMARKS),
  wrapper(
    'Times',
    'required',
    wrapper('TimeGroups', 'optional', entity('Week'), entity('Day'), entity('TimeGroup')),
    entity('Time', reference('Week', 'optional'), reference('Day', 'optional'), references('TimeGroup')),
  ),
  wrapper(
    'Resources',
    'required',
    wrapper('ResourceTypes', 'expected', entity('ResourceType')),
    wrapper('ResourceGroups', 'optional', entity('ResourceGroup', reference('ResourceType', 'required'))),
    entity('Resource', reference('ResourceType', 'required'), references('ResourceGroup')),
  ),
  wrapper('Events', 'required', wrapper('EventGroups', 'optional', entity('Course'), entity('EventGroup')), [
    'Event',
    'many',
    EVENT,
  ]),
  wrapper('Constraints', 'required', ...constraints),
);

export const SOLUTION_EVENTS = rule({}, [
  'Event',
  'many',
  rule(
    REFERENCE,
    text('Duration', 'optional'),
    reference('Time', 'optional'),
    wrapper('Resources', 'optional', ['Resource', 'many', rule(REFERENCE, text('Role'))]),
  ),
]);

export const ARCHIVE_METADATA = rule({}, ...expected('Name', 'Contributor', 'Date', 'Description'), REMARKS);
export const GROUP_METADATA = rule(
  {},
  ...expected('Contributor', 'Date', 'Description'),
  text('Publication', 'optional'),
  REMARKS,
);

// The outer elements are streamed, so only their attributes and the names of their children are checked by rule.
export const SOLUTION = rule(
  REFERENCE,
  ...['Description', 'RunningTime', 'Events', 'Report'].map((name) => text(name, 'optional')),
);
export const SOLUTION_GROUP = rule(ID, text('MetaData', 'expected'), text('Solution', 'many'));
export const SOLUTION_GROUPS = rule({}, text('SolutionGroup', 'many'));
export const INSTANCES = rule({}, text('Instance', 'many'));
export const ARCHIVE = rule(
  { Id: 'optional' },
  ...['MetaData', 'Instances', 'SolutionGroups'].map((name) => text(name, 'optional')),
);

/** Names that exist only in the employee-scheduling extension, XESTT. */
export const XESTT_NAMES: ReadonlySet<string> = new Set([
  'EmployeeScheduleArchive',
  'R',
  'LimitActiveIntervalsConstraint',
  'LimitResourcesConstraint',
  'AllowZero',
  'AppliesToTimeGroup',
  'ResourceHistory',
  'Polarity',
  'LimitWorkloadConstraint/TimeGroups',
]);
