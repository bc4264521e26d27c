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

/** The Hermite cubic with the given slopes at the knots. */
export function cubicJudge(
  x: Float64Array,
  values: Float64Array,
  slopes: Float64Array,
  y: Float64Array,
): Judge {
  const expected = (low: number, t: number): Expected => {
    const [first, last] = [low, low + 1].map((knot) => slopes[knot] * (x[low + 1] - x[low]));
    const { value, scale } = blend(values, low, t * t * (3 - 2 * t));
    return {
      value: value + t * (1 - t) * ((1 - t) * first - t * last),
      scale: scale + Math.abs(first) + Math.abs(last),
    };
  };
  // A rival fits its own slopes, which round differently.
  return byInterval(x, y, expected, 1e-11);
}

export function logLogJudge(x: Float64Array, values: Float64Array, y: Float64Array): Judge {
  const expected = (low: number, _: number, target: number): Expected => {
    const power = Math.log(values[low + 1] / values[low]) / Math.log(x[low + 1] / x[low]);
    const value = values[low] * (target / x[low]) ** power;
    return { value, scale: value * (1 + Math.abs(power)) };
  };
  return byInterval(x, y, expected);
}

/** What the rational method adds to an interval's chord at a fraction r, and the derivative of that by r. */
export function bendOf(
  x: Float64Array,
  valueAt: (knot: number) => number,
  low: number,
  r: number,
): Expected & { rise: number } {
  const chord = (knot: number): number => (valueAt(knot + 1) - valueAt(knot)) / (x[knot + 1] - x[knot]);
  const curvature = (knot: number): number =>
    knot === 0 || knot === x.length - 1
      ? 0
      : ((x[low + 1] - x[low]) ** 2 * (chord(knot) - chord(knot - 1))) / (x[knot + 1] - x[knot - 1]);
  const [left, right] = [curvature(low), curvature(low + 1)];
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
    const [line, bend] = [blend(values, low, fraction), bendOf(x, (knot) => values[knot], low, fraction)];
    return { value: line.value + bend.value, scale: line.scale + bend.scale };
  });
}
