// Plain loops for ascending targets in an ascending table.

import type { CurveArrays } from "./curves.js";
import type { Pass } from "./pass.js";

/** Writes how many entries each target has passed, at `ranks[at & mask]`. */
export function merge(x: Float64Array, y: Float64Array, ranks: Int32Array, mask: number): Pass {
  const { length } = x;
  return (start, end) => {
    let rank = start > 0 ? ranks[(start - 1) & mask] : 0;
    for (let at = start; at < end; at++) {
      const target = y[at];
      while (rank < length && x[rank] <= target) rank++;
      ranks[at & mask] = rank;
    }
  };
}

/** The same, where each step takes either an entry or a target. It suits the two when they interleave at random. */
export function branchlessMerge(x: Float64Array, y: Float64Array, ranks: Int32Array, mask: number): Pass {
  const { length } = x;
  return (start, end) => {
    let rank = start > 0 ? ranks[(start - 1) & mask] : 0;
    let at = start;
    while (at < end && rank < length) {
      const passed = +(x[rank] <= y[at]);
      ranks[at & mask] = rank;
      rank = (rank + passed) | 0;
      at = (at + 1 - passed) | 0;
    }
    for (; at < end; at++) ranks[at & mask] = length;
  };
}

/** Straight lines for a table that is used once, so no slopes are kept. */
export function chords({ x, values, y, out }: CurveArrays, intervals: Int32Array): Pass {
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervals[at - start];
      out[at] = values[low] + ((y[at] - x[low]) * (values[low + 1] - values[low])) / (x[low + 1] - x[low]);
    }
  };
}

/** A merge and its straight lines in one loop, which divides once an interval. */
export function mergedLines({ x, values, y, out }: CurveArrays): Pass {
  const last = x.length - 2;
  let reached = 0;
  return (start, end) => {
    let low = start > 0 ? reached : 0;
    let slope = (values[low + 1] - values[low]) / (x[low + 1] - x[low]);
    for (let at = start; at < end; at++) {
      const target = y[at];
      if (x[low + 1] <= target) {
        while (low < last && x[low + 1] <= target) low++;
        slope = (values[low + 1] - values[low]) / (x[low + 1] - x[low]);
      }
      out[at] = values[low] + slope * (target - x[low]);
    }
    reached = low;
  };
}
