// What plain loops do with a block's intervals on two axes. Points are in range.

import type { Grid } from "../workloads/values.js";
import type { Pass } from "./blocks.js";

function inverseWidths(axis: Float64Array): Float64Array {
  return axis.map((knot, low) => 1 / (axis[low + 1] - knot));
}

export function bilinear(
  { x, y, values }: Grid,
  [xs, ys]: Float64Array[],
  [rows, columns]: Int32Array[],
  out: Float64Array,
): Pass {
  const [perX, perY] = [x, y].map(inverseWidths);
  const stride = y.length;
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const row = rows[at - start];
      const column = columns[at - start];
      const u = (xs[at] - x[row]) * perX[row];
      const v = (ys[at] - y[column]) * perY[column];
      const near = row * stride + column;
      const far = near + stride;
      const low = values[near] + v * (values[near + 1] - values[near]);
      const high = values[far] + v * (values[far + 1] - values[far]);
      out[at] = low + u * (high - low);
    }
  };
}
