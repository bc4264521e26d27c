// Loops that search an ascending table, and give insertion points on the right.

import bounds from "binary-search-bounds";
import { bisectRight } from "d3-array";
import type { Pass } from "./blocks.js";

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
  const top = 1 << (31 - Math.clz32(x.length));
  const first = x[top - 1];
  const jump = x.length - top + 1;
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const target = y[at];
      let rank = jump & -+(first <= target);
      for (let step = top >> 1; step > 0; step >>= 1) {
        rank = (rank + (step & -+(x[(rank + step - 1) | 0] <= target))) | 0;
      }
      out[at] = rank;
    }
  };
}
