// The look-ups of Bins, on one axis or two. Edges ascend, and points are in range.

import { bin, mean } from "d3-array";
import type { Bins } from "simd-search";
import { binsIn, indexJudge, type Statistic, statisticsJudge } from "../judges/bins.js";
import { isEven } from "../loops/axes.js";
import type { Finder } from "../loops/bins.js";
import { copyOf } from "../loops/copy.js";
import type { Pass } from "../loops/pass.js";
import type { Answers } from "../measure.js";
import { generate, seeded } from "../workloads/random.js";
import { pointsIn } from "../workloads/targets.js";
import { floats, indexes, type Library, type Loop, located, type Work } from "./job.js";

type Loops = typeof import("../loops/bins.js");

/** What the works share. `tally` is what their plain loop does with each point's bin. */
function binned<Out extends Answers>(
  edges: Float64Array[],
  tally: (loops: Loops, find: Finder, inputs: Float64Array[], out: Out) => Pass[],
) {
  const arithmetic: Loop<Float64Array[], Out> = async (inputs, out) => {
    const loops = await copyOf("bins");
    return tally(loops, loops.byArithmetic(edges, inputs), inputs, out);
  };
  const bisection = located<Out>(edges, async (inputs, intervals, out) => {
    const loops = await copyOf("bins");
    return tally(loops, loops.byIntervals(edges, intervals), inputs, out);
  });
  const isStreamed = edges.every(isEven);
  const loops: Record<string, typeof arithmetic> = isStreamed ? { arithmetic } : { bisection };
  return { table: ({ Bins }: Library) => new Bins(edges), loops, isStreamed };
}

export function indexing(edges: Float64Array[], count: number): Work<Bins, Float64Array[], Int32Array> {
  return {
    ...binned<Int32Array>(edges, (loops, find, _, out) => [loops.index(find, out)]),
    inputs: pointsIn(edges, count),
    output: indexes,
    call: (bins, points, out) => bins.index(points, { out }),
    judge: (points) => indexJudge(edges, points),
    single: async (points, out) => [(await copyOf("single")).binIndex(edges, points, out)],
  };
}

export function tallying(edges: Float64Array[], count: number): Work<Bins, Float64Array[], Uint32Array> {
  return {
    ...binned<Uint32Array>(edges, (loops, find, _, out) => [loops.count(find, out)]),
    inputs: pointsIn(edges, count),
    output: () => new Uint32Array(binsIn(edges)),
    call: (bins, points, out) => bins.count(points, { out }),
    judge: (points) => statisticsJudge(edges, points, points[0], ["count"]),
  };
}

/** The statistics lie end to end in one array, for the judge. */
function summarizing(
  edges: Float64Array,
  points: Float64Array,
  statistics: Statistic[],
): Omit<Work<Bins>, "loops"> {
  const bins = edges.length - 1;
  return {
    inputs: [points, generate(points.length, seeded(3))],
    output: () => floats(statistics.length * bins),
    table: ({ Bins }) => new Bins([edges]),
    call(table, [points, values], out) {
      const result = table.summarize([points], values, { statistics });
      for (const [at, name] of statistics.entries()) out.set(result[name], at * bins);
      return out;
    },
    judge: ([points, values]) => statisticsJudge([edges], [points], values, statistics),
  };
}

export function summary(edges: Float64Array, count: number): Work<Bins> {
  return {
    ...summarizing(edges, pointsIn([edges], count)[0], ["count", "sum", "mean", "min", "max"]),
    ...binned<Float64Array>([edges], (loops, find, [, values], out) => loops.summary(find, values, out)),
  };
}

export function means(edges: Float64Array, count: number): Work<Bins> {
  return {
    ...summarizing(edges, pointsIn([edges], count)[0], ["mean"]),
    ...binned<Float64Array>([edges], (loops, find, [, values], out) => loops.mean(find, values, out)),
    rivals: {
      async "d3 bin, with d3 mean"([points, values]) {
        // It bins whole records, which are made free of charge.
        const records = Array.from(points, (point, at) => ({ point, value: values[at] }));
        const binner = bin<(typeof records)[0], number>()
          .value(({ point }) => point)
          .domain([edges[0], edges[edges.length - 1]])
          .thresholds(Array.from(edges.subarray(1, -1)));
        return () =>
          Float64Array.from(binner(records), (members) => mean(members, ({ value }) => value) ?? Number.NaN);
      },
    },
  };
}

/** The times ascend. */
export function bars(edges: Float64Array, times: Float64Array): Work<Bins> {
  return {
    ...summarizing(edges, times, ["first", "min", "max", "last"]),
    loops: { walk: async (inputs, out) => (await copyOf("bins")).bars(edges, inputs, out) },
    isStreamed: true,
  };
}
