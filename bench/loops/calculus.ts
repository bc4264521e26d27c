// A curve's slope, integral and inverse, given each target's interval. Targets are in range, and values rise.

import { chordSlopes, cubicTerms } from "./axes.js";
import type { Pass } from "./pass.js";

interface Knots {
  x: Float64Array;
  values: Float64Array;
  /** Those of a cubic. */
  slopes?: Float64Array;
}

/** An answer, from a target and its interval. Engines inline it into the loops below. */
export type Formula = (target: number, low: number) => number;

export function slope({ x, values, slopes }: Knots): Formula {
  const chords = chordSlopes(x, values);
  if (!slopes) return (_, low) => chords[low];
  const [, squares, cubes] = cubicTerms(x, values, slopes);
  return (target, low) => {
    const past = target - x[low];
    return slopes[low] + past * (2 * squares[low] + 3 * past * cubes[low]);
  };
}

/** The integral from the least knot. */
export function area({ x, values, slopes }: Knots): Formula {
  const [halves, thirds, quarters] = (slopes ? cubicTerms(x, values, slopes) : [chordSlopes(x, values)]).map(
    (terms, power) => terms.map((term) => term / (power + 2)),
  );
  const totals = new Float64Array(x.length);
  const formula: Formula = slopes
    ? (target, low) => {
        const past = target - x[low];
        return (
          totals[low] +
          past * (values[low] + past * (halves[low] + past * (thirds[low] + past * quarters[low])))
        );
      }
    : (target, low) => {
        const past = target - x[low];
        return totals[low] + past * (values[low] + past * halves[low]);
      };
  for (let low = 0; low < x.length - 1; low++) totals[low + 1] = formula(x[low + 1], low);
  return formula;
}

/** The interval is that of the values. A cubic takes Newton's method, which bisects where a step would leave its bracket. */
export function root({ x, values, slopes }: Knots): Formula {
  const runs = chordSlopes(values, x);
  if (!slopes) return (value, low) => x[low] + (value - values[low]) * runs[low];
  const [, squares, cubes] = cubicTerms(x, values, slopes);
  return (value, low) => {
    const rise = value - values[low];
    const enough = 1e-12 * Math.abs(value);
    let below = 0;
    let above = x[low + 1] - x[low];
    let past = rise * runs[low];
    for (let step = 0; step < 60; step++) {
      const miss = past * (slopes[low] + past * (squares[low] + past * cubes[low])) - rise;
      if (Math.abs(miss) <= enough) break;
      if (miss < 0) below = past;
      else above = past;
      past -= miss / (slopes[low] + past * (2 * squares[low] + 3 * past * cubes[low]));
      if (!(past > below && past < above)) past = (below + above) / 2;
    }
    return x[low] + past;
  };
}

/** With two arrays of targets, it gives the second's answer less the first's. */
export function inBlock(
  formula: Formula,
  [first, second]: Float64Array[],
  [lows, highs]: Int32Array[],
  out: Float64Array,
): Pass {
  if (second) {
    return (start, end) => {
      for (let at = start; at < end; at++)
        out[at] = formula(second[at], highs[at - start]) - formula(first[at], lows[at - start]);
    };
  }
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = formula(first[at], lows[at - start]);
  };
}
