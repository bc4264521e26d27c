// Data as people hold it. Targets are shuffled and in range, on ordinary arrays.

import { histogramJudge, lowboundJudge, nearestJudge, rankJudge } from "../judges/search.js";
import { inBlocks, locatorOf } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { generate, seeded } from "../workloads/random.js";
import type { Job } from "./job.js";
import { bisecting, bisections, searching } from "./search.js";

const EPOCH_NANOSECONDS = 1_700_000_000_000_000_000n;
const DAY_NANOSECONDS = 864e11;

export function floatJob(name: string, x: Float64Array, y: Float64Array): Job {
  return {
    ours: { [name]: (version) => searching(version, { x, y, place: "ordinary" }) },
    loops: bisections(x, y),
  };
}

/** Fractions of one day, as nanoseconds since the epoch. */
export function nanoseconds(fractions: Float64Array): BigInt64Array {
  return BigInt64Array.from(
    fractions,
    (fraction) => EPOCH_NANOSECONDS + BigInt(Math.round(fraction * DAY_NANOSECONDS)),
  );
}

export function keyJob(name: string, x: BigInt64Array, y: BigInt64Array): Job {
  return {
    ours: {
      [name]({ library }) {
        const [table, out] = [new library.SortedTable(x), new Int32Array(y.length)];
        return { targets: y.length, run: () => table.search(y, { out }), judge: lowboundJudge(x, y) };
      },
    },
    loops: {
      async "offsets, then bisection"() {
        const some = y.subarray(0, PREFIX_TARGETS);
        const [knots, targets] = [x, some].map(({ length }) => new Float64Array(length));
        const out = new Int32Array(some.length);
        (await copyOf("keys")).offsets(x, x[0], knots)(0, x.length);
        const convert = (await copyOf("keys")).offsets(some, x[0], targets);
        const search = (await copyOf("bisection")).bisection(knots, targets, out, -1);
        return {
          targets: some.length,
          run: inBlocks(some.length, [convert, search], out),
          judge: rankJudge(x, some),
        };
      },
    },
  };
}

export function nearestJob(name: string, x: Float64Array, y: Float64Array, tolerance?: number): Job {
  const some = y.subarray(0, PREFIX_TARGETS);
  const part = { targets: some.length, judge: nearestJudge(x, some, tolerance) };
  const answers = new Int32Array(some.length);
  const d3 = async () => {
    const pass = (await copyOf("keys")).d3Nearest(x, some, answers);
    return { ...part, run: inBlocks(some.length, [pass], answers) };
  };
  return {
    ours: {
      [name]({ library }) {
        const [table, out] = [new library.SortedTable(x), new Int32Array(y.length)];
        const run = (): Int32Array => table.nearest(y, { tolerance, out });
        return { targets: y.length, run, judge: nearestJudge(x, y, tolerance) };
      },
    },
    loops: {
      async bisection() {
        const { locate, intervals } = await locatorOf(x, some);
        const choose = (await copyOf("keys")).nearest(x, some, tolerance ?? Infinity, answers, intervals);
        return { ...part, run: inBlocks(some.length, [locate, choose], answers) };
      },
    },
    rivals: tolerance === undefined ? { "d3 bisectCenter": d3 } : {},
  };
}

export function weightedJob(name: string, x: Float64Array, y: Float64Array): Job {
  const weights = generate(y.length, seeded(3));
  const out = new Float64Array(x.length - 1);
  return {
    ours: {
      [name]({ library }) {
        const table = new library.SortedTable(x);
        const run = (): Float64Array => table.histogram(y, { weights, out });
        return { targets: y.length, run, judge: histogramJudge(x, y, weights) };
      },
    },
    loops: {
      async bisection() {
        const some = y.subarray(0, PREFIX_TARGETS);
        const { locate, intervals } = await locatorOf(x, some);
        const add = (await copyOf("keys")).weightedHistogram(out, weights, intervals);
        const run = inBlocks(some.length, [locate, add], out);
        return { targets: some.length, run, judge: histogramJudge(x, some, weights) };
      },
    },
  };
}

export function bytesJob(name: string, x: Float64Array, y: Float64Array): Job {
  const some = y.subarray(0, PREFIX_TARGETS);
  return {
    ours: {
      [name]({ library }) {
        const [table, out] = [new library.SortedTable(x), new Uint8Array(y.length)];
        return { targets: y.length, run: () => table.search(y, { out }), judge: lowboundJudge(x, y) };
      },
    },
    loops: { bisection: () => bisecting(x, some, new Uint8Array(some.length)) },
  };
}
