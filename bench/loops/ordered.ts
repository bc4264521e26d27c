// Plain loops for ascending targets in an ascending table.

import type { CurveArrays } from "./curves.js";
import type { Pass } from "./pass.js";

/** Writes how many entries each target has passed, at `ranks[at & mask]`. */
export function merge(x: Float64Array, y: Float64Array, ranks: Int32Array | Uint8Array, mask: number): Pass {
  const { length } = x;
  return (start, end) => {
    let rank = start > 0 ? ranks[(start - 1) & mask] : 0;
    for (let at = start | 0; at < end; at++) {
      const target = y[at];
      while (rank < length && x[rank] <= target) rank++;
      ranks[at & mask] = rank;
    }
  };
}

/** The same, where each step takes either an entry or a target. It suits the two when they interleave at random. */
export function branchlessMerge(
  x: Float64Array,
  y: Float64Array,
  ranks: Int32Array | Uint8Array,
  mask: number,
): Pass {
  const { length } = x;
  return (start, end) => {
    let rank = start > 0 ? ranks[(start - 1) & mask] : 0;
    let at = start | 0;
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
    for (let at = start | 0; at < end; at++) {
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
    for (let at = start | 0; at < end; at++) {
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

// A walk has the knots in its outer loop and the targets in its inner one. Where many targets share a knot,
// that inner loop is a compare and a store.

/** Writes how many entries each target has passed, counting from `first`. */
export function walk<Keys extends Float64Array | BigInt64Array>(
  x: Keys,
  y: Keys,
  out: Int32Array | Uint8Array,
  first: number,
): Pass {
  const { length } = x;
  return (start, end) => {
    let at = start | 0;
    for (let rank = start > 0 ? out[start - 1] - first : 0; rank < length && at < end; rank++) {
      const knot = x[rank];
      const answer = first + rank;
      for (; at < end && y[at] < knot; at++) out[at] = answer;
    }
    for (; at < end; at++) out[at] = first + length;
  };
}

/** The same, with one `fill` for each knot's targets. */
export function fillingWalk<Keys extends Float64Array | BigInt64Array>(
  x: Keys,
  y: Keys,
  out: Int32Array | Uint8Array,
  first: number,
): Pass {
  const { length } = x;
  return (start, end) => {
    let at = start | 0;
    for (let rank = start > 0 ? out[start - 1] - first : 0; rank < length && at < end; rank++) {
      const knot = x[rank];
      const from = at;
      while (at < end && y[at] < knot) at++;
      if (at > from) out.fill(first + rank, from, at);
    }
    if (at < end) out.fill(first + length, at, end);
  };
}

/** Targets are short of the last knot. */
export function walkLines({ x, values, y, out }: CurveArrays): Pass {
  let reached = 0;
  return (start, end) => {
    let low = start > 0 ? reached : 0;
    for (let at = start | 0; at < end; low++) {
      const next = x[low + 1];
      if (next <= y[at]) continue;
      const knot = x[low];
      const value = values[low];
      const slope = (values[low + 1] - value) / (next - knot);
      for (; at < end && y[at] < next; at++) out[at] = value + slope * (y[at] - knot);
    }
    reached = low - 1;
  };
}

/** Targets are short of the last edge. */
export function walkCounts(x: Float64Array, y: Float64Array, counts: Uint32Array): Pass {
  let reached = 0;
  return (start, end) => {
    if (start === 0) counts.fill(0);
    let bin = start > 0 ? reached : 0;
    for (let at = start | 0; at < end; bin++) {
      const edge = x[bin + 1];
      const from = at;
      while (at < end && y[at] < edge) at++;
      counts[bin] += at - from;
    }
    reached = bin - 1;
  };
}
