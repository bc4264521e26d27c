// Plain loops on evenly spaced axes, where arithmetic finds the interval. Targets are in range, and short
// of the last knot.

import type { Grid, Lattice } from "../workloads/values.js";
import { perStepOf } from "./axes.js";
import type { CurveArrays } from "./curves.js";
import type { Pass } from "./pass.js";

/** Insertion points on the right. Rounding can put a target beside a knot on its wrong side. */
export function ranks(x: Float64Array, y: Float64Array, out: Int32Array | Uint8Array): Pass {
  const [first, perStep] = [x[0], perStepOf(x)];
  return (start, end) => {
    for (let at = start | 0; at < end; at++) out[at] = (((y[at] - first) * perStep) | 0) + 1;
  };
}

/** The same, with that put right. */
export function exactRanks(x: Float64Array, y: Float64Array, out: Int32Array | Uint8Array): Pass {
  const [first, perStep] = [x[0], perStepOf(x)];
  return (start, end) => {
    for (let at = start | 0; at < end; at++) {
      const nearest = ((y[at] - first) * perStep + 0.5) | 0;
      out[at] = nearest + +(x[nearest] <= y[at]);
    }
  };
}

export function histogram(x: Float64Array, y: Float64Array, counts: Uint32Array): Pass {
  const [first, perStep] = [x[0], perStepOf(x)];
  return (start, end) => {
    if (start === 0) counts.fill(0);
    for (let at = start | 0; at < end; at++) counts[((y[at] - first) * perStep) | 0]++;
  };
}

export function linear({ x, values, y, out }: CurveArrays): Pass {
  const [first, perStep] = [x[0], perStepOf(x)];
  return (start, end) => {
    for (let at = start | 0; at < end; at++) {
      const steps = (y[at] - first) * perStep;
      const low = steps | 0;
      out[at] = values[low] + (steps - low) * (values[low + 1] - values[low]);
    }
  };
}

export function bilinear({ x, y, values }: Grid, [xs, ys]: Float64Array[], out: Float64Array): Pass {
  const [firstX, firstY, perX, perY] = [x[0], y[0], perStepOf(x), perStepOf(y)];
  const stride = y.length;
  return (start, end) => {
    for (let at = start | 0; at < end; at++) {
      const alongX = (xs[at] - firstX) * perX;
      const alongY = (ys[at] - firstY) * perY;
      const row = alongX | 0;
      const column = alongY | 0;
      const v = alongY - column;
      const near = row * stride + column;
      const far = near + stride;
      const low = values[near] + v * (values[near + 1] - values[near]);
      const high = values[far] + v * (values[far + 1] - values[far]);
      out[at] = low + (alongX - row) * (high - low);
    }
  };
}

/** Of one field. */
export function trilinear({ axes, values }: Lattice, [xs, ys, zs]: Float64Array[], out: Float64Array): Pass {
  const [firstX, firstY, firstZ] = axes.map((axis) => axis[0]);
  const [perX, perY, perZ] = axes.map(perStepOf);
  const strideY = axes[2].length;
  const strideX = axes[1].length * strideY;
  const line = (corner: number, w: number): number =>
    values[corner] + w * (values[corner + 1] - values[corner]);
  return (start, end) => {
    for (let at = start | 0; at < end; at++) {
      const alongX = (xs[at] - firstX) * perX;
      const alongY = (ys[at] - firstY) * perY;
      const alongZ = (zs[at] - firstZ) * perZ;
      const i = alongX | 0;
      const j = alongY | 0;
      const k = alongZ | 0;
      const v = alongY - j;
      const w = alongZ - k;
      const corner = i * strideX + j * strideY + k;
      const near = line(corner, w);
      const far = line(corner + strideX, w);
      const low = near + v * (line(corner + strideY, w) - near);
      const high = far + v * (line(corner + strideX + strideY, w) - far);
      out[at] = low + (alongX - i) * (high - low);
    }
  };
}
