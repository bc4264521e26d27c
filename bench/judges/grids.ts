// Judges of values on several axes.

import type { Judge } from "../measure.js";
import type { Grid } from "../workloads/values.js";
import { closeJudge, type Expected, locate } from "./close.js";
import { bendOf, blend } from "./curves.js";

export type SurfaceMethod = "linear" | "rational";

const straight: typeof bendOf = () => ({ value: 0, rise: 0, scale: 0 });

const over = (rise: number, scale: number, width: number): Expected => ({
  value: rise / width,
  scale: scale / width,
});

/** The value at a point, and its slopes along x and y. */
export function surfaceAt(
  method: SurfaceMethod,
  { x, y, values }: Grid,
  pointX: number,
  pointY: number,
): [Expected, Expected, Expected] {
  const { low: row, fraction: u } = locate(x, pointX);
  const { low: column, fraction: v } = locate(y, pointY);
  const stride = y.length;
  const corner = row * stride + column;
  const bend = method === "rational" ? bendOf : straight;
  const b0 = bend({ axis: x, values, first: column, stride }, row, u);
  const b1 = bend({ axis: x, values, first: column + 1, stride }, row, u);
  const c0 = bend({ axis: y, values, first: row * stride, stride: 1 }, column, v);
  const c1 = bend({ axis: y, values, first: (row + 1) * stride, stride: 1 }, column, v);
  const near = blend(values, corner, v);
  const far = blend(values, corner + stride, v);
  const scale = near.scale + far.scale + b0.scale + b1.scale + c0.scale + c1.scale;

  const value =
    (1 - u) * (near.value + c0.value) + u * (far.value + c1.value) + (1 - v) * b0.value + v * b1.value;
  const riseX = far.value + c1.value - near.value - c0.value + (1 - v) * b0.rise + v * b1.rise;
  const riseY =
    (1 - u) * (values[corner + 1] - values[corner] + c0.rise) +
    u * (values[corner + stride + 1] - values[corner + stride] + c1.rise) +
    (b1.value - b0.value);
  return [
    { value, scale },
    over(riseX, scale, x[row + 1] - x[row]),
    over(riseY, scale, y[column + 1] - y[column]),
  ];
}

/** Expects every point's value, and with `outputs` at 3, then every slope along x, then along y. */
export function surfaceJudge(
  grid: Grid,
  xs: Float64Array,
  ys: Float64Array,
  outputs: 1 | 3 = 1,
  method: SurfaceMethod = "linear",
): Judge {
  const { length } = xs;
  return closeJudge(
    outputs * length,
    (at) => surfaceAt(method, grid, xs[at % length], ys[at % length])[Math.floor(at / length)],
  );
}

/** Judges an x by its residual, since the inverse itself is ill-conditioned where the table is almost flat. */
export function inverseJudge(
  method: SurfaceMethod,
  grid: Grid,
  values: Float64Array,
  ys: Float64Array,
): Judge {
  const accepts = (answer: number, at: number): boolean => {
    const [{ value, scale }] = surfaceAt(method, grid, answer, ys[at]);
    return (
      answer >= grid.x[0] &&
      answer <= grid.x[grid.x.length - 1] &&
      Math.abs(value - values[at]) <= 2e-12 * scale
    );
  };
  return { length: ys.length, accepts };
}

/** Multilinear, with each point's fields together. `slack` allows for an output that rounds. */
export function gridJudge(
  axes: readonly Float64Array[],
  values: Float64Array,
  points: readonly ArrayLike<number>[],
  slack: number = 0,
): Judge {
  const fields = axes.reduce((left, axis) => left / axis.length, values.length);
  const scale = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  let located = { point: -1, places: [] as ReturnType<typeof locate>[] };
  const blendFrom = (axis: number, knot: number, field: number): number => {
    if (axis === axes.length) return values[knot * fields + field];
    const { low, fraction } = located.places[axis];
    const first = knot * axes[axis].length + low;
    return (
      (1 - fraction) * blendFrom(axis + 1, first, field) + fraction * blendFrom(axis + 1, first + 1, field)
    );
  };
  const accepts = (answer: number, at: number): boolean => {
    const point = Math.floor(at / fields);
    if (point !== located.point)
      located = { point, places: axes.map((axis, k) => locate(axis, points[k][point])) };
    const value = blendFrom(0, 0, at % fields);
    return Object.is(answer, value) || Math.abs(answer - value) <= slack + 1e-13 * scale;
  };
  return { length: fields * points[0].length, accepts };
}
