/** One solver's median and band in the chart of cost against time. */
import type { Cost } from '../../../support/cost.js';
import { html, type Content } from '../html.js';
import type { Moment } from './cost-over-time.js';
import { inSeries, markers, through, type Point } from './series.js';
import type { Projection } from './time-plot.js';

export interface Curve {
  readonly label: string;
  readonly series: number;
  readonly moments: readonly Moment[];
}

/** From low to high. Objectives compare only at equal infeasibility, so there is no band where the quartiles differ in that. */
export function bandOf({ better, worse }: Moment, part: keyof Cost): [number, number] | undefined {
  if (!worse || (part === 'objective' && better.infeasibility !== worse.infeasibility)) return undefined;
  return [Math.min(better[part], worse[part]), Math.max(better[part], worse[part])];
}

/** A cost holds until the next sample. Points on a level stretch are left out. */
function steps(points: readonly Point[]): Point[] {
  const corners: Point[] = [];
  points.forEach((point, at) => {
    const before = points[at - 1];
    if (before && before[1] !== point[1]) corners.push([point[0], before[1]], point);
    else if (at === 0 || at === points.length - 1) corners.push(point);
  });
  return corners;
}

interface Stretch<Kind> {
  readonly kind: Kind;
  readonly moments: Moment[];
  /** The moment at the next time, if there is one. */
  next?: Moment;
}

/** Cut wherever the kind changes or a time has no moment. */
function stretchesOf<Kind>(
  moments: readonly Moment[],
  times: readonly number[],
  kindOf: (moment: Moment) => Kind,
): Stretch<Kind>[] {
  const stretches: Stretch<Kind>[] = [];
  moments.forEach((moment, at) => {
    const follows = at > 0 && times[times.indexOf(moment.seconds) - 1] === moments[at - 1]!.seconds;
    const [last, kind] = [follows ? stretches.at(-1) : undefined, kindOf(moment)];
    if (last?.kind === kind) last.moments.push(moment);
    else {
      if (last) last.next = moment;
      stretches.push({ kind, moments: [moment] });
    }
  });
  return stretches;
}

export function curveMarks(
  { series, moments }: Curve,
  times: readonly number[],
  part: keyof Cost,
  x: Projection,
  y: Projection,
): Content {
  const median = (one: Moment): Point => [x(one.seconds), y(one.median[part])];
  const lines = stretchesOf(moments, times, (one) => one.median.infeasibility > 0).map(
    ({ kind, moments: own, next }) => {
      const points = steps((next ? [...own, next] : own).map(median));
      return html`<path class="line${kind && ' dashed'}" d="${through(points)}" />`;
    },
  );
  const bands = stretchesOf(moments, times, (one) => bandOf(one, part) !== undefined).map(
    ({ kind, moments: own, next }) => {
      const held = next ? [...own, { ...own.at(-1)!, seconds: next.seconds }] : own;
      const edge = (side: 0 | 1): Point[] => steps(held.map((one) => [x(one.seconds), y(bandOf(one, part)![side])]));
      return kind && html`<path class="band" d="${through([...edge(0), ...edge(1).reverse()])}z" />`;
    },
  );
  return inSeries(series, [bands, lines, markers(series, moments.map(median))]);
}
