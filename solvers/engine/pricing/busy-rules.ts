/**
 * Compiles AvoidClashes, AvoidUnavailableTimes, LimitIdleTimes, ClusterBusyTimes and LimitBusyTimes. A row is one
 * resource on one day, numbered day times the number of resources plus resource.
 */
import type { ConstraintOf } from '../../../xhstt/constraint-model.js';
import { NONE } from '../../../xhstt/model.js';
import { constraintsOf, range, type Problem } from '../formulation/search-problem.js';
import { outside } from '../formulation/splits.js';
import { ListsBuilder, type Lists } from '../integer-collections/lists.js';
import { cutIntoDays, type Days } from './days.js';
import {
  bend,
  CURVES,
  LINEAR,
  soleCurve,
  STEP,
  type Blame,
  type Curve,
  type GaugePlan,
  type GaugeSpec,
  type Rule,
} from './gauge-plan.js';
import { bitCount, idleCount, MaskTables, sumOf, type MaskFunction } from './mask-tables.js';

export interface BusyRules {
  readonly days: Days;
  /** By row, pairs of a gauge and the offset in `tables` of what each mask adds to it. */
  readonly lookups: Lists;
  readonly tables: Float64Array;
  /** By resource, gauges that sum each time's clashes put through `curve`. */
  readonly clashes: readonly (readonly { readonly gauge: number; readonly curve: Curve }[])[];
  /** By resource, gauges for the idle times of a group that spans days, which no table can hold. */
  readonly longIdles: readonly (readonly { readonly gauge: number; readonly times: readonly number[] }[])[];
}

/** One term of a deviation: a function of the busy times among `times`. */
interface Term {
  readonly times: readonly number[];
  /** Its masks, by day. */
  readonly masks: ReadonlyMap<number, number>;
}

interface Point {
  readonly rule: Rule;
  readonly resource: number;
  readonly blame?: Blame;
}

const SOFT_SUM: Rule = { required: false, weight: 1, costFunction: 'Linear' };

class BusyCompiler {
  readonly days: Days;
  readonly lookups: ListsBuilder;
  readonly tables = new MaskTables();
  readonly longIdles: { gauge: number; times: readonly number[] }[][];
  /** By row, the soft costs that depend on that row alone. They share one gauge and one table. */
  private readonly softParts = new Map<number, MaskFunction[]>();

  constructor(
    private readonly problem: Problem,
    private readonly plan: GaugePlan,
  ) {
    this.days = cutIntoDays(problem.instance);
    this.lookups = new ListsBuilder(this.days.count * problem.resourceCount);
    this.longIdles = range(problem.resourceCount).map(() => []);
  }

  unavailable(rule: ConstraintOf<'AvoidUnavailableTimes'>): void {
    const term = this.termOf([...rule.unavailable]);
    const parts = [...term.masks].map(([day, within]) => [day, busyIn(within)] as const);
    for (const point of this.pointsOf(rule)) this.addSum(point, parts, soleCurve(rule.costFunction), 0, 0);
  }

  idle(rule: ConstraintOf<'LimitIdleTimes'>): void {
    const { minimum, maximum } = rule;
    const { parts, long } = this.partsOf(rule.timeGroups, (within) => ({
      key: `idle ${within}`,
      at: (mask) => idleCount(mask, within),
    }));
    for (const point of this.pointsOf(rule)) {
      const parent = this.addSum(point, parts, soleCurve(rule.costFunction), minimum, maximum, long);
      for (const { times } of long) {
        this.longIdles[point.resource]!.push({ gauge: this.addGauge(point, times, { curve: LINEAR, parent }), times });
      }
    }
  }

  cluster(rule: ConstraintOf<'ClusterBusyTimes'>): void {
    const { minimum, maximum } = rule;
    const { parts, long } = this.partsOf(rule.timeGroups, (within) => ({
      key: `any ${within}`,
      at: (mask) => Math.min(1, mask & within),
    }));
    const groups = rule.timeGroups.map((group) => this.problem.instance.timeGroups[group]!.members);
    for (const { resource } of this.pointsOf(rule)) {
      const point: Point = { rule, resource, blame: { kind: 'days', resource, groups } };
      const parent = this.addSum(point, parts, soleCurve(rule.costFunction), minimum, maximum, long);
      for (const term of long) this.addCount(point, term, { curve: STEP, parent });
    }
  }

  limitBusy(rule: ConstraintOf<'LimitBusyTimes'>): void {
    const { minimum, maximum } = rule;
    const [curve, sumCurve] = CURVES[rule.costFunction];
    const { parts, long } = this.partsOf(rule.timeGroups, (within) => ({
      key: `limit ${within} ${minimum} ${maximum} ${curve}`,
      at: (mask) => ((mask & within) === 0 ? 0 : bend(curve, outside(bitCount(mask & within), minimum, maximum))),
    }));
    for (const point of this.pointsOf(rule)) {
      const parent = this.addSum(point, parts, sumCurve, 0, 0, long);
      for (const term of long) this.addCount(point, term, { minimum, maximum, curve, parent, zeroIsFree: true });
    }
  }

  finish(): void {
    const { resourceCount } = this.problem;
    for (const [row, parts] of this.softParts) {
      const [day, resource] = [Math.floor(row / resourceCount), row % resourceCount];
      const gauge = this.addGauge({ rule: SOFT_SUM, resource }, this.timesOf(day), {});
      this.feed(gauge, resource, day, sumOf(parts));
    }
  }

  private pointsOf(rule: Rule & { readonly resources: readonly number[] }): Point[] {
    return rule.resources
      .filter((resource) => this.problem.copies.has(resource))
      .map((resource) => ({ rule, resource }));
  }

  private timesOf(day: number): number[] {
    const { first } = this.days;
    return range(first[day + 1]! - first[day]!, first[day]);
  }

  private termOf(times: readonly number[]): Term {
    const masks = new Map<number, number>();
    for (const time of times) {
      const day = this.days.dayOf[time]!;
      masks.set(day, (masks.get(day) ?? 0) | (1 << (time - this.days.first[day]!)));
    }
    return { times, masks };
  }

  /** By day, the sum of `measure` over the groups that lie within it; and the groups that span days. */
  private partsOf(
    groups: readonly number[],
    measure: (within: number) => MaskFunction,
  ): { parts: (readonly [number, MaskFunction])[]; long: Term[] } {
    const terms = groups.map((group) => this.termOf(this.problem.instance.timeGroups[group]!.members));
    const short = terms.filter((term) => term.masks.size === 1);
    const parts = range(this.days.count).flatMap((day) => {
      const own = short.filter((term) => term.masks.has(day)).map((term) => measure(term.masks.get(day)!));
      return own.length > 0 ? [[day, sumOf(own)] as const] : [];
    });
    return { parts, long: terms.filter((term) => term.masks.size > 1) };
  }

  /** Charges for the sum of `parts`. Gives the gauge that the `long` terms must add to, if there are any. */
  private addSum(
    point: Point,
    parts: readonly (readonly [number, MaskFunction])[],
    curve: Curve,
    minimum: number,
    maximum: number,
    long: readonly Term[] = [],
  ): number {
    const additive = curve === LINEAR && minimum === 0 && maximum === 0;
    if (long.length === 0 && (additive || parts.length === 1)) {
      for (const [day, { key, at }] of parts) {
        const amount: MaskFunction = {
          key: `${key} in ${minimum} ${maximum} ${curve}`,
          at: (mask) => bend(curve, outside(at(mask), minimum, maximum)),
        };
        this.addDayCost(point, day, amount);
      }
      return NONE;
    }
    const times = [...parts.flatMap(([day]) => this.timesOf(day)), ...long.flatMap((term) => term.times)];
    const gauge = this.addGauge(point, times, { curve, minimum, maximum });
    for (const [day, part] of parts) this.feed(gauge, point.resource, day, part);
    return gauge;
  }

  private addDayCost(point: Point, day: number, amount: MaskFunction): void {
    const { required, weight } = point.rule;
    if (required) {
      return this.feed(this.addGauge(point, this.timesOf(day), { curve: LINEAR }), point.resource, day, amount);
    }
    const row = day * this.problem.resourceCount + point.resource;
    const cost: MaskFunction = { key: `${weight} of ${amount.key}`, at: (mask) => weight * amount.at(mask) };
    this.softParts.set(row, [...(this.softParts.get(row) ?? []), cost]);
  }

  private addCount(point: Point, term: Term, details: Partial<GaugeSpec>): void {
    const gauge = this.addGauge(point, term.times, details);
    for (const [day, within] of term.masks) this.feed(gauge, point.resource, day, busyIn(within));
  }

  private addGauge({ rule, resource, blame }: Point, times: readonly number[], details: Partial<GaugeSpec>): number {
    return this.plan.add(rule, this.problem.copies.get(resource)!, blame ?? { kind: 'busy', resource, times }, details);
  }

  private feed(gauge: number, resource: number, day: number, part: MaskFunction): void {
    const row = day * this.problem.resourceCount + resource;
    this.lookups.push(row, gauge);
    this.lookups.push(row, this.tables.offsetOf(part, this.days.first[day + 1]! - this.days.first[day]!));
    this.plan.initial[gauge]! += part.at(0);
  }
}

function busyIn(within: number): MaskFunction {
  return { key: `busy ${within}`, at: (mask) => bitCount(mask & within) };
}

export function compileBusyRules(problem: Problem, plan: GaugePlan): BusyRules {
  const { instance, copies } = problem;
  const compiler = new BusyCompiler(problem, plan);
  for (const rule of constraintsOf(instance, 'AvoidUnavailableTimes')) compiler.unavailable(rule);
  for (const rule of constraintsOf(instance, 'LimitIdleTimes')) compiler.idle(rule);
  for (const rule of constraintsOf(instance, 'ClusterBusyTimes')) compiler.cluster(rule);
  for (const rule of constraintsOf(instance, 'LimitBusyTimes')) compiler.limitBusy(rule);
  compiler.finish();

  const clashes = instance.resources.map((): { gauge: number; curve: Curve }[] => []);
  for (const rule of constraintsOf(instance, 'AvoidClashes')) {
    const [curve, sumCurve] = CURVES[rule.costFunction];
    for (const resource of rule.resources.filter((candidate) => copies.has(candidate))) {
      const gauge = plan.add(rule, copies.get(resource)!, { kind: 'clash', resource }, { curve: sumCurve });
      clashes[resource]!.push({ gauge, curve });
    }
  }
  const { days, lookups, tables, longIdles } = compiler;
  return { days, lookups: lookups.build(), tables: tables.build(), clashes, longIdles };
}
