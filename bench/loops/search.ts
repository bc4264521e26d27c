// Loops that search an ascending table, and give insertion points on the right.

import bounds from "binary-search-bounds";
import { bisectRight } from "d3-array";
import type { Pass } from "./pass.js";

/** Writes to `out[at & mask]`. In Node 20, d3 is twice as fast on a number[] as on a Float64Array. */
export function d3Loop(
  table: Float64Array,
  y: Float64Array,
  out: Int32Array | Uint8Array,
  mask: number,
): Pass {
  const x = Array.from(table);
  return (start, end) => {
    for (let at = start; at < end; at++) out[at & mask] = bisectRight(x, y[at]);
  };
}

export function boundsLoop(x: Float64Array, y: Float64Array, out: Int32Array | Uint8Array): Pass {
  // Its types allow only a number[], but it is faster on a Float64Array.
  const gt = bounds.gt as unknown as (x: Float64Array, y: number) => number;
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = gt(x, y[at]);
  };
}

/** Moves a whole block one level at a time. Beyond the cache, that overlaps more waits than four targets do. */
export function blockBisection(x: Float64Array, y: Float64Array, out: Int32Array | Uint8Array): Pass {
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
