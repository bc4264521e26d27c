// Loops that search an ascending table, and give insertion points on the right.

import bounds from "binary-search-bounds";
import { bisectRight } from "d3-array";
import type { Pass } from "./pass.js";

/** In Node 20, d3 is twice as fast on a number[] as on a Float64Array. */
export function d3Loop(table: Float64Array, y: Float64Array, out: Int32Array): Pass {
  const x = Array.from(table);
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = bisectRight(x, y[at]);
  };
}

export function boundsLoop(x: Float64Array, y: Float64Array, out: Int32Array): Pass {
  // Its types allow only a number[], but it is faster on a Float64Array.
  const gt = bounds.gt as unknown as (x: Float64Array, y: number) => number;
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = gt(x, y[at]);
  };
}

/** Branchless, and one target at a time. */
export function singleBisection(x: Float64Array, y: Float64Array, out: Int32Array): Pass {
  const firstHalf = (x.length + 1) >> 1;
  const rest = x.length + 1 - firstHalf;
  const middle = x[firstHalf - 1];
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const target = y[at];
      let rank = firstHalf & -+(middle <= target);
      for (let left = rest; left > 1; left -= left >> 1) {
        const half = left >> 1;
        rank = (rank + (half & -+(x[(rank + half - 1) | 0] <= target))) | 0;
      }
      out[at] = rank;
    }
  };
}

/** Moves a whole block one level at a time. Beyond the cache, that overlaps more waits than four targets do. */
export function blockBisection(x: Float64Array, y: Float64Array, out: Int32Array): Pass {
  const { length } = x;
  return (start, end) => {
    out.fill(0, start, end);
    for (let left = length; left > 1; left -= left >> 1) {
      const half = left >> 1;
      for (let at = start; at < end; at++) out[at] += half & -+(x[(out[at] + half) | 0] <= y[at]);
    }
    for (let at = start; at < end; at++) out[at] += +(x[out[at]] <= y[at]);
  };
}
