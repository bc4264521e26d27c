// What plain loops do for time series and counts. Targets are in range.

import { bisectCenter } from "d3-array";
import type { Pass } from "./pass.js";

export function histogram(counts: Uint32Array, intervals: Int32Array): Pass {
  return (start, end) => {
    if (start === 0) counts.fill(0);
    for (let at = 0; at < end - start; at++) counts[intervals[at]]++;
  };
}

export function weightedHistogram(sums: Float64Array, weights: Float64Array, intervals: Int32Array): Pass {
  return (start, end) => {
    if (start === 0) sums.fill(0);
    for (let at = start; at < end; at++) sums[intervals[at - start]] += weights[at];
  };
}

export function nearest(
  x: Float64Array,
  y: Float64Array,
  tolerance: number,
  out: Int32Array,
  intervals: Int32Array,
): Pass {
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervals[at - start];
      const entry = low + +(x[low + 1] - y[at] < y[at] - x[low]);
      out[at] = tolerance === Infinity ? entry : entry | -+(Math.abs(x[entry] - y[at]) > tolerance);
    }
  };
}

export function d3Nearest(table: Float64Array, y: Float64Array, out: Int32Array): Pass {
  const x = Array.from(table);
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = bisectCenter(x, y[at]);
  };
}

/** Measures keys from an origin, with no BigInt. It is exact while they lie within 2^53 of it. */
export function offsets(keys: BigInt64Array, origin: bigint, out: Float64Array): Pass {
  const words = new Uint32Array(keys.buffer, keys.byteOffset, 2 * keys.length);
  const high = Number(origin >> 32n);
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = (words[2 * at + 1] - high) * 2 ** 32 + words[2 * at];
  };
}
