// The look-ups of a Surface and a Grid. Axes ascend, and points are in range.

import type { Build, Grid as GridTable, Surface } from "simd-search";
import { gridJudge, inverseJudge, type SurfaceMethod, surfaceAt, surfaceJudge } from "../judges/grids.js";
import { isEven } from "../loops/axes.js";
import { d3LocatorOf, locatorOf } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import { generate, seeded } from "../workloads/random.js";
import { series } from "../workloads/series.js";
import { pointsIn } from "../workloads/targets.js";
import type { Grid, Lattice } from "../workloads/values.js";
import { type Formula, floats, type Loop, located, type Work } from "./job.js";

export function bilinear(grid: Grid, points: Float64Array[], build?: Build): Work<Surface> {
  const { x, y, values } = grid;
  const formula: Formula = async (...given) => (await copyOf("surfaces")).bilinear(grid, ...given);
  const arithmetic: Loop = async (points, out) => [(await copyOf("even")).bilinear(grid, points, out)];
  const isStreamed = [x, y].every(isEven);
  return {
    inputs: points,
    output: floats,
    table: ({ Surface }) => new Surface(x, y, values, { build }),
    call: (surface, [xs, ys], out) => surface.at(xs, ys, { out }),
    judge: ([xs, ys]) => surfaceJudge(grid, xs, ys),
    loops: isStreamed ? { arithmetic } : { bisection: located([x, y], formula) },
    isStreamed,
    rivals: { "d3 bisectRight, then a blend": located([x, y], formula, d3LocatorOf) },
    single: async (points, out) => [(await copyOf("single")).bilinear(grid, points, out)],
  };
}

/** Values and both slopes lie end to end in one array, for the judge. */
function thirds(all: Float64Array): Float64Array[] {
  return [0, 1, 2].map((part) => all.subarray((part * all.length) / 3, ((part + 1) * all.length) / 3));
}

export function birationalWithSlopes(grid: Grid, count: number): Work<Surface> {
  const { x, y, values } = grid;
  return {
    inputs: pointsIn([x, y], count),
    output: (count) => floats(3 * count),
    table: ({ Surface }) => new Surface(x, y, values, { method: "rational" }),
    call(surface, [xs, ys], all) {
      const [out, slopeX, slopeY] = thirds(all);
      surface.at(xs, ys, { out, slopeX, slopeY });
      return all;
    },
    judge: ([xs, ys]) => surfaceJudge(grid, xs, ys, 3, "rational"),
    loops: {
      bisection: located([x, y], async (points, intervals, all) =>
        (await copyOf("surfaces")).birationalWithSlopes(grid, points, intervals, thirds(all)),
      ),
    },
  };
}

/** The table rises along x. */
export function solvingX(grid: Grid, count: number, method: SurfaceMethod): Work<Surface> {
  const { x, y, values } = grid;
  const [xs, ys] = pointsIn([x, y], count);
  const valueAt = (pointX: number, at: number): number => surfaceAt(method, grid, pointX, ys[at])[0].value;
  // The rational method can overshoot the values at the axis's ends, beyond which nothing is solved.
  const wanted = xs.map((point, at) =>
    Math.min(Math.max(valueAt(point, at), valueAt(x[0], at)), valueAt(x[x.length - 1], at)),
  );
  return {
    inputs: [wanted, ys],
    output: floats,
    table: ({ Surface }) => new Surface(x, y, values, { method }),
    call: (surface, [wanted, ys], out) => surface.solveX(wanted, ys, { out }),
    judge: ([wanted, ys]) => inverseJudge(method, grid, wanted, ys),
    loops: {
      async bisection(inputs, out) {
        const { locate, intervals } = await locatorOf(y, inputs[1]);
        const solver = (await copyOf("surfaces"))[method === "linear" ? "solveLinear" : "solveRational"];
        return [locate, solver(grid, inputs, intervals, out)];
      },
    },
    single:
      method === "linear"
        ? async (inputs, out) => [(await copyOf("single")).solveLinear(grid, inputs, out)]
        : undefined,
  };
}

export function trilinear(lattice: Lattice, count: number): Work<GridTable> {
  const { axes, values, fields } = lattice;
  const arithmetic: Loop = async (points, out) => [(await copyOf("even")).trilinear(lattice, points, out)];
  const bisection = located(axes, async (...given) => (await copyOf("grids")).trilinear(lattice, ...given));
  const isStreamed = axes.every(isEven);
  return {
    inputs: pointsIn(axes, count),
    output: (count) => floats(count * fields),
    table: ({ Grid }) => new Grid(axes, values, { fields }),
    call: (grid, points, out) => grid.at(points, { out }),
    judge: (points) => gridJudge(axes, values, points),
    loops: isStreamed ? { arithmetic } : { bisection },
    isStreamed,
    single: async (points, out) => [(await copyOf("grids")).pointByPoint(lattice, points, out)],
  };
}

/** Nine colours, from a Float32Array into a Uint8ClampedArray. */
export function ramp(count: number): Work<GridTable, Float32Array[], Uint8ClampedArray> {
  const axes = [series("irregular", 9)];
  const values = generate(4 * 9, seeded(4)).map((share) => 255 * share);
  return {
    inputs: pointsIn(axes, count).map((y) => new Float32Array(y)),
    output: (count) => new Uint8ClampedArray(4 * count),
    table: ({ Grid }) => new Grid(axes, values, { fields: 4 }),
    call: (grid, points, out) => grid.at(points, { out }),
    judge: (points) => gridJudge(axes, values, points, 0.5),
    loops: {
      async bisection([y], out) {
        const { locate, intervals } = await locatorOf(axes[0], y);
        return [locate, (await copyOf("grids")).ramp({ axes, values, fields: 4 }, y, intervals, out)];
      },
    },
  };
}
