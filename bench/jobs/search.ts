// The look-ups of a SortedTable. Each work's loops suit its targets: a walk if they ascend, arithmetic if the
// table is even, and otherwise a bisection. But for `searching`, tables ascend and targets are in range.

import { bin } from "d3-array";
import type { Build, SortedTable, TableOptions } from "simd-search";
import { belowJudge, histogramJudge, lowboundJudge, nearestJudge, rankJudge } from "../judges/search.js";
import { isEven } from "../loops/axes.js";
import { locatorOf } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import { ascending } from "../workloads/course.js";
import { generate, seeded } from "../workloads/random.js";
import { floats, indexes, type Library, type Loop, type Work } from "./job.js";

/** From about here, a table is beyond the cache. */
export const LONG_TABLE = 100_000;

type Targets = Float64Array | Float32Array | number[];
type RankLoop = Loop<Targets[], Int32Array | Uint8Array>;
export type Searching<Table> = Work<Table, Targets[], Int32Array | Uint8Array>;

export const ascends = (y: ArrayLike<number>): boolean =>
  Array.prototype.every.call(y, (target, at) => at === 0 || y[at - 1] <= target);

/** A loop that is given its targets as float64, free of charge. */
const onFloats =
  (loop: Loop<Float64Array, Int32Array | Uint8Array>): RankLoop =>
  ([y], out) =>
    loop(new Float64Array(y), out);

function rankLoops(x: Float64Array, y: Targets): Pick<Searching<unknown>, "loops" | "isStreamed"> {
  const loops: Record<string, RankLoop> = {};
  const isOrdered = ascends(y);
  const isArithmetic = isEven(x) && y.every((target) => target >= x[0] && target < x[x.length - 1]);
  if (isArithmetic) {
    loops.arithmetic = onFloats(async (y, out) => {
      (await copyOf("even")).ranks(x, y, out)(0, y.length);
      const isRight = out.every(rankJudge(x, y).accepts);
      return [(await copyOf("even"))[isRight ? "ranks" : "exactRanks"](x, y, out)];
    });
  }
  if (isOrdered) {
    loops.walk = onFloats(async (y, out) => [(await copyOf("ordered")).walk(x, y, out, 0)]);
    loops["walk, with fill"] = onFloats(async (y, out) => [
      (await copyOf("ordered")).fillingWalk(x, y, out, 0),
    ]);
    loops.merge = onFloats(async (y, out) => [(await copyOf("ordered")).merge(x, y, out, -1)]);
    loops["branchless merge"] = onFloats(async (y, out) => [
      (await copyOf("ordered")).branchlessMerge(x, y, out, -1),
    ]);
  }
  if (isOrdered || isArithmetic) return { loops, isStreamed: true };
  loops.bisection = onFloats(async (y, out) => [(await copyOf("bisection")).bisection(x, y, out, -1)]);
  if (x.length > LONG_TABLE)
    loops["bisection, in blocks"] = onFloats(async (y, out) => [
      (await copyOf("search")).blockBisection(x, y, out),
    ]);
  return { loops };
}

/** Loops may stop at insertion points, and are spared turning them into lowbounds. */
export function searching(table: Float64Array, y: Targets, options?: TableOptions): Searching<SortedTable> {
  const x = ascending(table);
  return {
    inputs: [y],
    output: indexes,
    table: ({ SortedTable }) => new SortedTable(table, options),
    call: (sorted, [y], out) => sorted.search(y, { out }),
    judge: ([y]) => lowboundJudge(table, y),
    loopJudge: ([y]) => rankJudge(x, y),
    ...rankLoops(x, y),
    rivals: {
      "numpy-ts searchsorted": onFloats(async (y) =>
        (await import("../contestants/numpy.js")).numpySearch(x, y),
      ),
      "binary-search-bounds": onFloats(async (y, out) => [(await copyOf("search")).boundsLoop(x, y, out)]),
      "d3 bisectRight": onFloats(async (y, out) => [(await copyOf("search")).d3Loop(x, y, out, -1)]),
    },
    single: onFloats(async (y, out) => [(await copyOf("single")).ranks(x, y, out)]),
  };
}

export function searchingOnce(x: Float64Array, y: Float64Array, options?: TableOptions): Searching<Library> {
  return {
    ...searching(x, y),
    table: (library) => library,
    call: ({ search }, [y], out) => search(x, y, { ...options, out }),
  };
}

export function searchingSorted(x: Float64Array, y: Float64Array): Searching<SortedTable> {
  return {
    ...searching(x, y),
    call: (table, [y], out) => table.searchSorted(y, { side: "right", out }),
    judge: ([y]) => rankJudge(x, y),
  };
}

export function searchingSortedOnce(x: Float64Array, y: Float64Array): Searching<Library> {
  return {
    ...searchingSorted(x, y),
    table: (library) => library,
    call: ({ searchSorted }, [y], out) => searchSorted(x, y, { side: "right", out }),
  };
}

/** Measures keys from the first, a block at a time, and goes on in float64. */
async function asOffsets(x: BigInt64Array, y: BigInt64Array) {
  const [knots, targets] = [floats(x.length), floats(y.length)];
  (await copyOf("keys")).offsets(x, x[0], knots)(0, x.length);
  return { knots, targets, convert: (await copyOf("keys")).offsets(y, x[0], targets) };
}

export function searchingKeys(
  x: BigInt64Array,
  y: BigInt64Array,
): Work<SortedTable, BigInt64Array[], Int32Array> {
  return {
    inputs: [y],
    output: indexes,
    table: ({ SortedTable }) => new SortedTable(x),
    call: (table, [y], out) => table.search(y, { out }),
    judge: ([y]) => lowboundJudge(x, y),
    loops: {
      async "offsets, then bisection"([y], out) {
        const { knots, targets, convert } = await asOffsets(x, y);
        return [convert, (await copyOf("bisection")).bisection(knots.slice(1), targets, out, -1)];
      },
    },
    single: async ([y], out) => [(await copyOf("single")).keyIntervals(x, y, out)],
  };
}

export function nearest(
  x: Float64Array,
  y: Float64Array,
  tolerance?: number,
): Work<SortedTable, Float64Array[], Int32Array> {
  return {
    inputs: [y],
    output: indexes,
    table: ({ SortedTable }) => new SortedTable(x),
    call: (table, [y], out) => table.nearest(y, { tolerance, out }),
    judge: ([y]) => nearestJudge(x, y, tolerance),
    loops: {
      async bisection([y], out) {
        const { locate, intervals } = await locatorOf(x, y);
        return [locate, (await copyOf("keys")).nearest(x, y, tolerance ?? Infinity, out, intervals)];
      },
    },
    rivals: { "d3 bisectCenter": async ([y], out) => [(await copyOf("keys")).d3Nearest(x, y, out)] },
    single: async ([y], out) => [(await copyOf("single")).nearest(x, y, out)],
  };
}

/** A one-shot `nearest` below, of ascending targets. */
export function asOf<Keys extends Float64Array | BigInt64Array>(
  x: Keys,
  y: Keys,
): Work<Library, Keys[], Int32Array> {
  const loops: Record<string, Loop<Keys[], Int32Array>> = {
    walk: async ([y], out) => [(await copyOf("ordered")).walk(x, y, out, -1)],
    "walk, with fill": async ([y], out) => [(await copyOf("ordered")).fillingWalk(x, y, out, -1)],
  };
  if (x instanceof BigInt64Array) {
    loops["offsets, then walk"] = async ([y], out) => {
      const { knots, targets, convert } = await asOffsets(x, y as BigInt64Array);
      return [convert, (await copyOf("ordered")).walk(knots, targets, out, -1)];
    };
  }
  return {
    inputs: [y],
    output: indexes,
    table: (library) => library,
    call: ({ nearest }, [y], out) => nearest(x, y, { direction: "below", out }),
    judge: ([y]) => belowJudge(x, y),
    loops,
    isStreamed: true,
  };
}

export function counting(
  x: Float64Array,
  y: Float64Array,
  build?: Build,
): Work<SortedTable, Float64Array[], Uint32Array> {
  const streamed: Record<string, Loop<Float64Array[], Uint32Array>> = {};
  if (ascends(y)) streamed.walk = async ([y], out) => [(await copyOf("ordered")).walkCounts(x, y, out)];
  if (isEven(x)) streamed.arithmetic = async ([y], out) => [(await copyOf("even")).histogram(x, y, out)];
  const isStreamed = Object.keys(streamed).length > 0;
  const bisection: Loop<Float64Array[], Uint32Array> = async ([y], out) => {
    const { locate, intervals } = await locatorOf(x, y);
    return [locate, (await copyOf("keys")).histogram(out, intervals)];
  };
  return {
    inputs: [y],
    output: () => new Uint32Array(x.length - 1),
    table: ({ SortedTable }) => new SortedTable(x, { build }),
    call: (table, [y], out) => table.histogram(y, { out }),
    judge: ([y]) => histogramJudge(x, y),
    loops: isStreamed ? streamed : { bisection },
    isStreamed,
    rivals: {
      async "d3 bin"([y]) {
        // It would copy any other type of array into a number[] first.
        const list = Array.from(y);
        const binner = bin()
          .domain([x[0], x[x.length - 1]])
          .thresholds(Array.from(x.subarray(1, -1)));
        return () => Uint32Array.from(binner(list), (members) => members.length);
      },
    },
  };
}

export function weighing(x: Float64Array, y: Float64Array): Work<SortedTable> {
  return {
    inputs: [y, generate(y.length, seeded(3))],
    output: () => floats(x.length - 1),
    table: ({ SortedTable }) => new SortedTable(x),
    call: (table, [y, weights], out) => table.histogram(y, { weights, out }),
    judge: ([y, weights]) => histogramJudge(x, y, weights),
    loops: {
      async bisection([y, weights], out) {
        const { locate, intervals } = await locatorOf(x, y);
        return [locate, (await copyOf("keys")).weightedHistogram(out, weights, intervals)];
      },
    },
  };
}
