/** The 16 constraint types, with every `AppliesTo` expanded. Points are a list: one reached twice pays twice. */

export const COST_FUNCTIONS = [
  'Linear',
  'Quadratic',
  'Step',
  'Sum',
  'SquareSum',
  'StepSum',
  'SumSquares',
  'SumSteps',
] as const;

export type CostFunction = (typeof COST_FUNCTIONS)[number];

export interface Bounds {
  readonly minimum: number;
  readonly maximum: number;
}

/** An open slot: `slot` is a position in the event's `slots`. */
export interface SlotPoint {
  readonly event: number;
  readonly slot: number;
}

export interface EventPair {
  readonly first: number;
  readonly second: number;
  /** `maximum` is Infinity where the file gives none. */
  readonly separation: Bounds;
}

interface OnEvents {
  readonly events: readonly number[];
}
interface OnSlots {
  readonly role: string;
  readonly slots: readonly SlotPoint[];
}
interface OnEventGroups {
  readonly eventGroups: readonly number[];
}
interface OnResources {
  readonly resources: readonly number[];
}
interface OverTimeGroups extends OnResources, Bounds {
  /** A list: a group named twice counts twice. */
  readonly timeGroups: readonly number[];
}

export interface ConstraintDetails {
  AssignResource: OnSlots;
  AssignTime: OnEvents;
  SplitEvents: OnEvents & { readonly durations: Bounds; readonly amount: Bounds };
  DistributeSplitEvents: OnEvents & Bounds & { readonly duration: number };
  PreferResources: OnSlots & { readonly preferred: ReadonlySet<number> };
  PreferTimes: OnEvents & { readonly preferred: ReadonlySet<number>; readonly duration: number | undefined };
  AvoidSplitAssignments: OnEventGroups & { readonly role: string };
  SpreadEvents: OnEventGroups & { readonly limits: readonly (Bounds & { readonly timeGroup: number })[] };
  LinkEvents: OnEventGroups;
  OrderEvents: { readonly pairs: readonly EventPair[] };
  AvoidClashes: OnResources;
  AvoidUnavailableTimes: OnResources & { readonly unavailable: ReadonlySet<number> };
  LimitIdleTimes: OverTimeGroups;
  ClusterBusyTimes: OverTimeGroups;
  LimitBusyTimes: OverTimeGroups;
  LimitWorkload: OnResources & Bounds;
}

export type ConstraintType = keyof ConstraintDetails;

export type ConstraintOf<Type extends ConstraintType> = ConstraintDetails[Type] & {
  readonly type: Type;
  readonly id: string;
  readonly name: string;
  readonly required: boolean;
  readonly weight: number;
  readonly costFunction: CostFunction;
};

export type Constraint = { [Type in ConstraintType]: ConstraintOf<Type> }[ConstraintType];

/** The types that ITC2011 left out of Rounds 2 and 3. */
export const TYPES_OUTSIDE_ROUND_2: readonly ConstraintType[] = ['AvoidSplitAssignments', 'LimitWorkload'];
