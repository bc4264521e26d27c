// The look-ups of an equation of state, on workspace arrays. The table rises along x.

import type { SurfaceOptions } from "simd-search";
import { inverseJudge, type SurfaceMethod, surfaceAt, surfaceJudge } from "../judges/grids.js";
import { inBlocks, locatorOf } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import type { Entry } from "../measure.js";
import type { Version } from "../versions/version.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { inRangeTargets } from "../workloads/targets.js";
import type { Grid } from "../workloads/values.js";
import type { Job } from "./job.js";
import { placed } from "./place.js";

function pointsOn({ x, y }: Grid, count: number): [Float64Array, Float64Array] {
  return [inRangeTargets(x, count, 1), inRangeTargets(y, count, 2)];
}

/** Values and both slopes lie end to end in one array, for the judge. */
function thirds(all: Float64Array): Float64Array[] {
  return [0, 1, 2].map((part) => all.subarray((part * all.length) / 3, ((part + 1) * all.length) / 3));
}

export function withSlopes(version: Version, grid: Grid, count: number, method: SurfaceMethod): Entry {
  const [xs, ys, all] = placed(version, "workspace", [...pointsOn(grid, count), new Float64Array(3 * count)]);
  const [out, slopeX, slopeY] = thirds(all);
  const options: SurfaceOptions = { method };
  const surface = new version.library.Surface(grid.x, grid.y, grid.values, options);
  const run = (): Float64Array => {
    surface.at(xs, ys, { out, slopeX, slopeY });
    return all;
  };
  return { targets: count, run, judge: surfaceJudge(grid, xs, ys, 3, method) };
}

export function birationalJob(name: string, grid: Grid, count: number): Job {
  const bisection = async (): Promise<Entry> => {
    const [xs, ys] = pointsOn(grid, PREFIX_TARGETS);
    const all = new Float64Array(3 * xs.length);
    const [rows, columns] = [await locatorOf(grid.x, xs), await locatorOf(grid.y, ys)];
    const { birationalWithSlopes } = await copyOf("surfaces");
    const formula = birationalWithSlopes(grid, [xs, ys], [rows.intervals, columns.intervals], thirds(all));
    const run = inBlocks(xs.length, [rows.locate, columns.locate, formula], all);
    return { targets: xs.length, run, judge: surfaceJudge(grid, xs, ys, 3, "rational") };
  };
  return {
    ours: { [name]: (version) => withSlopes(version, grid, count, "rational") },
    loops: { bisection },
  };
}

export function solveJob(name: string, grid: Grid, count: number, method: SurfaceMethod): Job {
  const [xs, ys] = pointsOn(grid, count);
  // The rational method can overshoot the values at the axis's ends, beyond which nothing is solved.
  const values = xs.map((point, at) => {
    const [first, value, last] = [grid.x[0], point, grid.x[grid.x.length - 1]].map(
      (where) => surfaceAt(method, grid, where, ys[at])[0].value,
    );
    return Math.min(Math.max(value, first), last);
  });
  return {
    ours: {
      [name](version) {
        const [wanted, others, out] = placed(version, "workspace", [values, ys, new Float64Array(count)]);
        const surface = new version.library.Surface(grid.x, grid.y, grid.values, { method });
        const run = (): Float64Array => surface.solveX(wanted, others, { out });
        return { targets: count, run, judge: inverseJudge(method, grid, values, ys) };
      },
    },
    loops: {
      async bisection() {
        const some = ys.subarray(0, PREFIX_TARGETS);
        const out = new Float64Array(some.length);
        const { locate, intervals } = await locatorOf(grid.y, some);
        const solver = (await copyOf("surfaces"))[method === "linear" ? "solveLinear" : "solveRational"];
        const run = inBlocks(some.length, [locate, solver(grid, [values, some], intervals, out)], out);
        return { targets: some.length, run, judge: inverseJudge(method, grid, values, some) };
      },
    },
  };
}
