// Judges of a curve's slope, integral and inverse. Without slopes at its knots, the curve is straight lines.

import type { Judge } from "../measure.js";
import { closeJudge, type Expected, locate } from "./close.js";
import { blend, hermite } from "./curves.js";

export interface Knots {
  x: Float64Array;
  values: Float64Array;
  slopes?: Float64Array;
}

function valueIn({ x, values, slopes }: Knots, low: number, fraction: number): Expected {
  return slopes ? hermite(x, values, slopes, low, fraction) : blend(values, low, fraction);
}

export function slopeJudge(knots: Knots, y: Float64Array): Judge {
  const { x } = knots;
  return closeJudge(y.length, (at) => {
    const { low, fraction } = locate(x, y[at]);
    const rise = (step: number): number =>
      valueIn(knots, low, fraction + step).value - valueIn(knots, low, fraction - step).value;
    const width = x[low + 1] - x[low];
    // The five-point rule, which is exact for a cubic.
    return {
      value: (8 * rise(0.5) - rise(1)) / (6 * width),
      scale: (10 * valueIn(knots, low, 0).scale) / width,
    };
  });
}

/** For positive values. It adds each range up afresh, so no running total can swamp it. */
export function integralJudge(knots: Knots, from: Float64Array, to: Float64Array): Judge {
  const { x } = knots;
  // Simpson's rule, which is exact for a cubic.
  const areaUpTo = (low: number, fraction: number): number => {
    const height = (share: number): number => valueIn(knots, low, share * fraction).value;
    return ((x[low + 1] - x[low]) * fraction * (height(0) + 4 * height(0.5) + height(1))) / 6;
  };
  const areas = x.subarray(1).map((_, low) => areaUpTo(low, 1));
  const expected = (at: number): Expected => {
    const first = locate(x, Math.min(from[at], to[at]));
    const last = locate(x, Math.max(from[at], to[at]));
    let between = 0;
    for (let low = first.low; low < last.low; low++) between += areas[low];
    const area = between + areaUpTo(last.low, last.fraction) - areaUpTo(first.low, first.fraction);
    return { value: to[at] < from[at] ? -area : area, scale: between + areas[last.low] };
  };
  // A plain loop takes the difference of two running totals.
  return closeJudge(from.length, expected, 1e-12);
}

/** Judges an x by its residual. */
export function solveJudge(knots: Knots, wanted: Float64Array): Judge {
  const { x } = knots;
  const accepts = (answer: number, at: number): boolean => {
    const { low, fraction } = locate(x, answer);
    const { value, scale } = valueIn(knots, low, fraction);
    return fraction >= 0 && fraction <= 1 && Math.abs(value - wanted[at]) <= 2e-12 * scale;
  };
  return { length: wanted.length, accepts };
}
