// Judges of the cubic method and of resampling. Targets are in range, and off the knots.

import type { Judge } from "../measure.js";
import type { Lattice } from "../workloads/values.js";
import { locate } from "./close.js";

export type RasterMethod = "linear" | "cubic";

/** The knots that a target draws on, from the first, and the share of each. */
interface Stencil {
  first: number;
  shares: number[];
}

/** At a knot, the slope of the parabola through it and its neighbours, where the values are 1 at `one` and otherwise 0. */
function unitSlope(x: Float64Array, knot: number, one: number): number {
  const middle = Math.min(Math.max(knot, 1), x.length - 2);
  if (Math.abs(one - middle) > 1) return 0;
  // The derivative of Lagrange's polynomial.
  const a = x[one === middle - 1 ? middle : middle - 1];
  const b = x[one === middle + 1 ? middle : middle + 1];
  return (x[knot] - a + (x[knot] - b)) / ((x[one] - a) * (x[one] - b));
}

function stencilOf(method: RasterMethod, x: Float64Array, target: number): Stencil {
  const { low, fraction: t } = locate(x, target);
  if (method === "linear") return { first: low, shares: [1 - t, t] };
  const [first, last] = [Math.max(low - 1, 0), Math.min(low + 2, x.length - 1)];
  const ease = t * t * (3 - 2 * t);
  const shares = [];
  for (let knot = first; knot <= last; knot++) {
    const bend = t * (1 - t) * ((1 - t) * unitSlope(x, low, knot) - t * unitSlope(x, low + 1, knot));
    shares.push((knot === low ? 1 - ease : knot === low + 1 ? ease : 0) + (x[low + 1] - x[low]) * bend);
  }
  return { first, shares };
}

/** `stencilAt` gives a point's stencil on an axis. `slack` allows for an output that rounds. */
function judgeOf(
  { axes, values, fields }: Lattice,
  method: RasterMethod,
  count: number,
  stencilAt: (method: RasterMethod, point: number, axis: number) => Stencil,
  slack: number,
): Judge {
  const sumFrom = (
    stencils: Stencil[],
    axis: number,
    knot: number,
    field: number,
    isSize: boolean,
  ): number => {
    if (axis === axes.length)
      return isSize ? Math.abs(values[knot * fields + field]) : values[knot * fields + field];
    const { first, shares } = stencils[axis];
    let sum = 0;
    for (let k = 0; k < shares.length; k++) {
      const part = sumFrom(stencils, axis + 1, knot * axes[axis].length + first + k, field, isSize);
      sum += (isSize ? 1 + Math.abs(shares[k]) : shares[k]) * part;
    }
    return sum;
  };
  const acceptsBy = (method: RasterMethod, answer: number, at: number): boolean => {
    const stencils = axes.map((_, axis) => stencilAt(method, Math.floor(at / fields), axis));
    const value = sumFrom(stencils, 0, 0, at % fields, false);
    // Beside a hole, the cubic gives way to straight lines.
    if (Number.isNaN(value))
      return method === "cubic" ? acceptsBy("linear", answer, at) : Number.isNaN(answer);
    const miss = Math.abs(answer - value) - slack;
    return miss <= 1e-12 * Math.abs(value) || miss <= 1e-12 * sumFrom(stencils, 0, 0, at % fields, true);
  };
  return { length: count * fields, accepts: (answer, at) => acceptsBy(method, answer, at) };
}

export function cubicGridJudge(lattice: Lattice, points: readonly Float64Array[]): Judge {
  const stencilAt = (method: RasterMethod, point: number, axis: number): Stencil =>
    stencilOf(method, lattice.axes[axis], points[axis][point]);
  return judgeOf(lattice, "cubic", points[0].length, stencilAt, 0);
}

/** Expects every combination of the targets, row-major. */
export function resampleJudge(
  lattice: Lattice,
  method: RasterMethod,
  targets: readonly Float64Array[],
  slack: number = 0,
): Judge {
  const stencilsBy = (method: RasterMethod): Stencil[][] =>
    targets.map((along, axis) =>
      Array.from(along, (target) => stencilOf(method, lattice.axes[axis], target)),
    );
  const stencils = { linear: stencilsBy("linear"), cubic: stencilsBy(method) };
  const strides = targets.map((_, axis) =>
    targets.slice(axis + 1).reduce((product, { length }) => product * length, 1),
  );
  const stencilAt = (method: RasterMethod, point: number, axis: number): Stencil =>
    stencils[method][axis][Math.floor(point / strides[axis]) % targets[axis].length];
  return judgeOf(lattice, method, strides[0] * targets[0].length, stencilAt, slack);
}
