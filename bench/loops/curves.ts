// What plain loops do with a block's intervals on one axis. Targets are in range.

import type { Pass } from "./blocks.js";

export interface CurveArrays {
  x: Float64Array;
  values: Float64Array;
  y: Float64Array;
  out: Float64Array;
}

export function linear({ x, values, y, out }: CurveArrays, intervals: Int32Array): Pass {
  const slopes = x.map((_, low) => (values[low + 1] - values[low]) / (x[low + 1] - x[low]));
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervals[at - start];
      out[at] = values[low] + slopes[low] * (y[at] - x[low]);
    }
  };
}
