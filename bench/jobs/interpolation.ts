// Straight lines and plain counts. Targets are in range, and axes ascend.

import { bin } from "d3-array";
import type { Build } from "simd-search";
import { curveJudge } from "../judges/curves.js";
import { surfaceJudge } from "../judges/grids.js";
import { histogramJudge } from "../judges/search.js";
import { inBlocks, locatorOf } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import type { Entry } from "../measure.js";
import type { Version } from "../versions/version.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { inRangeTargets } from "../workloads/targets.js";
import { curveValues, type Grid } from "../workloads/values.js";
import type { Field, Job } from "./job.js";
import { type Place, placed } from "./place.js";

function threeWays(work: string, entry: (version: Version, place: Place, build: Build) => Entry): Field {
  return {
    [`${work}, workspace arrays`]: (version) => entry(version, "workspace", "simd"),
    [`${work}, ordinary arrays`]: (version) => entry(version, "ordinary", "simd"),
    [`${work}, scalar, workspace arrays`]: (version) => entry(version, "workspace", "scalar"),
  };
}

export function curveJob(x: Float64Array, count: number): Job {
  const values = curveValues(x.length);
  const y = inRangeTargets(x, count);
  const some = y.subarray(0, PREFIX_TARGETS);
  return {
    ours: threeWays("Curve", (version, place, build) => {
      const [targets, out] = placed(version, place, [y, new Float64Array(count)]);
      const curve = new version.library.Curve(x, values, { build });
      return { targets: count, run: () => curve.at(targets, { out }), judge: curveJudge(x, values, y) };
    }),
    loops: {
      async bisection() {
        const out = new Float64Array(some.length);
        const { locate, intervals } = await locatorOf(x, some);
        const formula = (await copyOf("curves")).linear({ x, values, y: some, out }, intervals);
        const run = inBlocks(some.length, [locate, formula], out);
        return { targets: some.length, run, judge: curveJudge(x, values, some) };
      },
    },
    rivals: {
      "numpy-ts interp": async () => (await import("../contestants/numpy.js")).numpyInterp(x, values, some),
    },
  };
}

export function surfaceJob(grid: Grid, count: number): Job {
  const { x, y, values } = grid;
  const points = [inRangeTargets(x, count, 1), inRangeTargets(y, count, 2)] as const;
  return {
    ours: threeWays("Surface", (version, place, build) => {
      const [xs, ys, out] = placed(version, place, [...points, new Float64Array(count)]);
      const surface = new version.library.Surface(x, y, values, { build });
      return { targets: count, run: () => surface.at(xs, ys, { out }), judge: surfaceJudge(grid, ...points) };
    }),
    loops: {
      async bisection() {
        const [xs, ys] = points.map((all) => all.subarray(0, PREFIX_TARGETS));
        const out = new Float64Array(xs.length);
        const [rows, columns] = [await locatorOf(x, xs), await locatorOf(y, ys)];
        const formula = (await copyOf("surfaces")).bilinear(
          grid,
          [xs, ys],
          [rows.intervals, columns.intervals],
          out,
        );
        const run = inBlocks(xs.length, [rows.locate, columns.locate, formula], out);
        return { targets: xs.length, run, judge: surfaceJudge(grid, xs, ys) };
      },
    },
  };
}

export function histogramJob(x: Float64Array, count: number): Job {
  const y = inRangeTargets(x, count);
  const some = y.subarray(0, PREFIX_TARGETS);
  const [whole, part] = [y, some].map((all) => ({ targets: all.length, judge: histogramJudge(x, all) }));
  const out = new Uint32Array(x.length - 1);
  return {
    ours: threeWays("histogram", (version, place, build) => {
      const [targets] = placed(version, place, [y]);
      const table = new version.library.SortedTable(x, { build });
      return { ...whole, run: () => table.histogram(targets, { out }) };
    }),
    loops: {
      async bisection() {
        const { locate, intervals } = await locatorOf(x, some);
        const tally = (await copyOf("keys")).histogram(out, intervals);
        return { ...part, run: inBlocks(some.length, [locate, tally], out) };
      },
    },
    rivals: {
      "d3 bin"() {
        // It would copy any other type of array into a number[] first.
        const list = Array.from(some);
        const binner = bin()
          .domain([x[0], x[x.length - 1]])
          .thresholds(Array.from(x.subarray(1, -1)));
        return { ...part, run: () => Uint32Array.from(binner(list), (members) => members.length) };
      },
    },
  };
}
