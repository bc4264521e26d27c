// The look-ups of the small calls, each on a table of about 100 knots an axis.

import { joined } from "../judges/close.js";
import { curveJudge } from "../judges/curves.js";
import { surfaceJudge } from "../judges/grids.js";
import { lowboundJudge } from "../judges/search.js";
import { copyOf } from "../loops/copy.js";
import type { Pass } from "../loops/pass.js";
import { axisOf, type Material } from "../workloads/material.js";
import { generate } from "../workloads/random.js";
import { nanoseconds, series } from "../workloads/series.js";
import { inRangeTargets, logUniformTargets, pointsIn } from "../workloads/targets.js";
import { curveValues, type Grid, irregularCube } from "../workloads/values.js";
import { indexing, means, tallying } from "./bins.js";
import { calculus, type Method, type Operation } from "./calculus.js";
import { inCalls, oneByOne } from "./calls.js";
import { cubic, dated, linear } from "./curves.js";
import { bilinear, solvingX, trilinear } from "./grids.js";
import { floats, type Job, type Library } from "./job.js";
import { bicubic } from "./rasters.js";
import { counting, nearest, searching, searchingKeys, searchingOnce, searchingSorted } from "./search.js";

/** More than a branch predictor can learn, and few enough to stay in the cache. */
const TARGETS = 1 << 15;

const along = (x: Float64Array): [Float64Array, Float64Array] => [x, inRangeTargets(x, TARGETS, 2)];

/** A hundred times of one day and targets among them, in some kind of key. */
function day<Keys>(keysOf: (fractions: Float64Array) => Keys): [Keys, Keys] {
  const [x, y] = along(series("irregular", 100));
  return [keysOf(x), keysOf(y)];
}

export function smallWorks({ table, surfaces: [grid] }: Material) {
  const axis = () => along(axisOf(table));
  const points = (): Float64Array[] => pointsIn([grid.x, grid.y], TARGETS);
  return {
    search: (convert = (y: Float64Array): Float64Array | Float32Array | number[] => y) =>
      searching(table.x, convert(logUniformTargets(TARGETS))),
    // No target is on an entry, so the default side gives the same answers.
    searchSorted: () => searchingSorted(...axis()),
    searchOnce: () => searchingOnce(table.x, logUniformTargets(TARGETS)),
    bigints: () => searchingKeys(...day(nanoseconds)),
    nearest: () => nearest(...axis()),
    curve: () => linear(...axis()),
    pchip: (library: Library) => cubic(library, "pchip", ...axis()),
    dates: () => dated(...day((shares) => shares.map((share) => Math.round(1.7e12 + 864e5 * share)))),
    calculus: (library: Library, operation: Operation, method: Method) =>
      calculus(library, operation, method, axisOf(table), TARGETS),
    surface: () => bilinear(grid, points()),
    cubicSurface: () => bicubic(grid, points()),
    solveX: () => solvingX(grid, TARGETS, "linear"),
    grid: () => trilinear(irregularCube(3), TARGETS),
    bins: () => indexing([grid.x, grid.y], TARGETS),
  };
}

/** Counts every `size` targets afresh, by a SortedTable or by Bins. */
export function smallCounts(x: Float64Array, method: "histogram" | "count", size: number): Job {
  const bisection = async ([y]: Float64Array[], out: Uint32Array): Promise<Pass[]> => [
    (await copyOf("single")).histograms(x, y, size, out),
  ];
  const calling = { size, result: "totals", loops: { bisection } } as const;
  return method === "histogram"
    ? inCalls(counting(...along(x)), method, calling)
    : inCalls(tallying([x], TARGETS), method, { ...calling, argumentsOf: (points) => [points] });
}

/** `summarize` takes no `out`, so its result is copied to one. */
export function smallMeans(x: Float64Array, size: number): Job {
  const work = means(x, TARGETS);
  const table = (library: Library) => {
    const bins = work.table(library);
    return {
      mean: (points: Float64Array, values: Float64Array, { out }: { out: Float64Array }) =>
        out.set(bins.summarize([points], values, { statistics: ["mean"] }).mean),
    };
  };
  return inCalls({ ...work, table }, "mean", {
    size,
    result: "totals",
    loops: { bisection: async (inputs, out) => [(await copyOf("single")).means(x, inputs, size, out)] },
  });
}

/** Resamples onto `side` targets along each axis. */
export function smallTiles(grid: Grid, side: number): Job {
  const judge = ([xs, ys]: Float64Array[]) =>
    surfaceJudge(
      grid,
      generate(side * xs.length, (at) => xs[Math.floor(at / side)]),
      generate(side * ys.length, (at) => ys[side * Math.floor(at / side ** 2) + (at % side)]),
    );
  const work = bilinear(grid, pointsIn([grid.x, grid.y], TARGETS));
  return inCalls({ ...work, output: (count) => floats(side * count), judge }, "resample", {
    size: side,
    loops: { bisection: async (points, out) => [(await copyOf("single")).tiles(grid, points, side, out)] },
  });
}

/** Three classes in turn, as in a step of a simulation. */
export function stepping(grid: Grid): Job {
  const { x, y, values } = grid;
  const [heights, inputs] = [curveValues(y.length), pointsIn([x, y], TARGETS)];
  return oneByOne(
    {
      inputs,
      output: (length) => floats(3 * length),
      table: ({ SortedTable, Curve, Surface }) => ({
        table: new SortedTable(x),
        curve: new Curve(y, heights),
        surface: new Surface(x, y, values),
      }),
      judge: ([xs, ys]) =>
        joined(lowboundJudge(x, xs), curveJudge(y, heights, ys), surfaceJudge(grid, xs, ys)),
      single: async (points, out) => [(await copyOf("single")).stepping(grid, heights, points, out)],
    },
    (calls, tables, out) => calls.stepping(tables, inputs, out),
  );
}
