// Plain loops on a Grid. Points are in range.

import type { Lattice } from "../workloads/values.js";
import { inverseWidths } from "./axes.js";
import type { Pass } from "./pass.js";

/** Writes the fields of a point in a given cell of a grid of three axes, from `out[to]` on. */
function trilinearIn({ axes: [x, y, z], values, fields }: Lattice, out: Float64Array) {
  const [perX, perY, perZ] = [x, y, z].map(inverseWidths);
  const strideY = z.length * fields;
  const strideX = y.length * strideY;
  const line = (corner: number, w: number): number =>
    values[corner] + w * (values[corner + fields] - values[corner]);
  return (
    pointX: number,
    pointY: number,
    pointZ: number,
    i: number,
    j: number,
    k: number,
    to: number,
  ): void => {
    const u = (pointX - x[i]) * perX[i];
    const v = (pointY - y[j]) * perY[j];
    const w = (pointZ - z[k]) * perZ[k];
    const first = i * strideX + j * strideY + k * fields;
    for (let field = 0; field < fields; field++) {
      const near = line(first + field, w);
      const far = line(first + field + strideX, w);
      const low = near + v * (line(first + field + strideY, w) - near);
      const high = far + v * (line(first + field + strideX + strideY, w) - far);
      out[to + field] = low + u * (high - low);
    }
  };
}

export function trilinear(
  lattice: Lattice,
  [xs, ys, zs]: Float64Array[],
  [is, js, ks]: Int32Array[],
  out: Float64Array,
): Pass {
  const write = trilinearIn(lattice, out);
  const { fields } = lattice;
  return (start, end) => {
    for (let at = start; at < end; at++) {
      write(xs[at], ys[at], zs[at], is[at - start], js[at - start], ks[at - start], at * fields);
    }
  };
}

/** One axis of colours. */
export function ramp(
  { axes: [x], values }: Lattice,
  y: Float32Array,
  intervals: Int32Array,
  out: Uint8ClampedArray,
): Pass {
  const slopes = values.map((value, at) => (values[at + 4] - value) / (x[(at >> 2) + 1] - x[at >> 2]));
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = 4 * intervals[at - start];
      const past = y[at] - x[low >> 2];
      out[4 * at] = values[low] + past * slopes[low];
      out[4 * at + 1] = values[low + 1] + past * slopes[low + 1];
      out[4 * at + 2] = values[low + 2] + past * slopes[low + 2];
      out[4 * at + 3] = values[low + 3] + past * slopes[low + 3];
    }
  };
}

/** One point at a time. It bisects three axes of one length side by side, without a branch. */
export function pointByPoint(lattice: Lattice, [xs, ys, zs]: Float64Array[], out: Float64Array): Pass {
  const write = trilinearIn(lattice, out);
  const [x, y, z] = lattice.axes;
  const [cells, fields] = [x.length - 1, lattice.fields];
  return (start, end) => {
    for (let at = start; at < end; at++) {
      let i = 0;
      let j = 0;
      let k = 0;
      for (let left = cells; left > 1; left -= left >> 1) {
        const half = left >> 1;
        i += half & -+(x[i + half] <= xs[at]);
        j += half & -+(y[j + half] <= ys[at]);
        k += half & -+(z[k + half] <= zs[at]);
      }
      write(xs[at], ys[at], zs[at], i, j, k, at * fields);
    }
  };
}
