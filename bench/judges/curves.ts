// Judges of values on one axis, from each method's definition.

import type { Judge } from "../measure.js";
import { closeJudge, type Expected, locate } from "./close.js";

export type StepMethod = "previous" | "next" | "nearest";

export function blend(values: Float64Array, low: number, fraction: number): Expected {
  const value = (1 - fraction) * values[low] + fraction * values[low + 1];
  return { value, scale: Math.abs(values[low]) + Math.abs(values[low + 1]) };
}

function byInterval(
  x: Float64Array,
  y: Float64Array,
  expected: (low: number, fraction: number, target: number) => Expected,
  tolerance?: number,
): Judge {
  const expectedAt = (at: number): Expected => {
    const { low, fraction } = locate(x, y[at]);
    return expected(low, fraction, y[at]);
  };
  return closeJudge(y.length, expectedAt, tolerance);
}

export function curveJudge(x: Float64Array, values: Float64Array, y: Float64Array): Judge {
  return byInterval(x, y, (low, fraction) => blend(values, low, fraction));
}

export function stepJudge(method: StepMethod, x: Float64Array, values: Float64Array, y: Float64Array): Judge {
  return byInterval(x, y, (low, fraction) => {
    const isHigh = method === "previous" ? fraction === 1 : fraction > (method === "next" ? 0 : 0.5);
    return { value: values[isHigh ? low + 1 : low], scale: 0 };
  });
}

/** The Hermite cubic with the given slopes at the knots, at a fraction t of an interval. */
export function hermite(
  x: Float64Array,
  values: Float64Array,
  slopes: Float64Array,
  low: number,
  t: number,
): Expected {
  const first = slopes[low] * (x[low + 1] - x[low]);
  const last = slopes[low + 1] * (x[low + 1] - x[low]);
  const { value, scale } = blend(values, low, t * t * (3 - 2 * t));
  return {
    value: value + t * (1 - t) * ((1 - t) * first - t * last),
    scale: scale + Math.abs(first) + Math.abs(last),
  };
}

export function cubicJudge(
  x: Float64Array,
  values: Float64Array,
  slopes: Float64Array,
  y: Float64Array,
): Judge {
  // A rival fits its own slopes, which round differently.
  return byInterval(x, y, (low, t) => hermite(x, values, slopes, low, t), 1e-11);
}

export function logLogJudge(x: Float64Array, values: Float64Array, y: Float64Array): Judge {
  const expected = (low: number, _: number, target: number): Expected => {
    const power = Math.log(values[low + 1] / values[low]) / Math.log(x[low + 1] / x[low]);
    const value = values[low] * (target / x[low]) ** power;
    return { value, scale: value * (1 + Math.abs(power)) };
  };
  return byInterval(x, y, expected);
}

/** Values along one axis of a table: that of knot k is `values[first + k * stride]`. */
interface Line {
  axis: Float64Array;
  values: Float64Array;
  first: number;
  stride: number;
}

function chordOf({ axis, values, first, stride }: Line, low: number): number {
  return (values[first + (low + 1) * stride] - values[first + low * stride]) / (axis[low + 1] - axis[low]);
}

function curvatureAt(line: Line, knot: number): number {
  const { axis } = line;
  if (knot === 0 || knot === axis.length - 1) return 0;
  return (chordOf(line, knot) - chordOf(line, knot - 1)) / (axis[knot + 1] - axis[knot - 1]);
}

/** What the rational method adds to an interval's chord at a fraction r, and the derivative of that by r. */
export function bendOf(line: Line, low: number, r: number): Expected & { rise: number } {
  const width = line.axis[low + 1] - line.axis[low];
  const left = width * width * curvatureAt(line, low);
  const right = width * width * curvatureAt(line, low + 1);
  const weight = (r * Math.abs(left)) / (r * Math.abs(left) + (1 - r) * Math.abs(right)) || 0;
  const mixed = left + weight * (right - left);
  return {
    value: -r * (1 - r) * mixed,
    rise: -((1 - 2 * r) * mixed + weight * (1 - weight) * (right - left)),
    scale: Math.abs(left) + Math.abs(right),
  };
}

export function rationalJudge(x: Float64Array, values: Float64Array, y: Float64Array): Judge {
  return byInterval(x, y, (low, fraction) => {
    const [line, bend] = [
      blend(values, low, fraction),
      bendOf({ axis: x, values, first: 0, stride: 1 }, low, fraction),
    ];
    return { value: line.value + bend.value, scale: line.scale + bend.scale };
  });
}
