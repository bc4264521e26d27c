// Searching a table, in calls of every size.

import type { TableOptions } from "simd-search";
import { lowboundJudge, rankJudge } from "../judges/search.js";
import { inBlocks } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import type { Entry } from "../measure.js";
import { count } from "../report/markdown.js";
import type { Version } from "../versions/version.js";
import { ascending, ordinaryCourse, PREFIX_TARGETS } from "../workloads/course.js";
import { LONG_TABLE } from "../workloads/sweep.js";
import { inRangeTargets } from "../workloads/targets.js";
import type { Field, Job } from "./job.js";
import { type Place, placed } from "./place.js";

interface Search extends TableOptions {
  x: Float64Array;
  y: Float64Array;
  place: Place;
}

/** One call for the whole batch, on a table that is built beforehand. */
export function searching(version: Version, { x, y, place, ...options }: Search): Entry {
  const [targets, out] = placed(version, place, [y, new Int32Array(y.length)]);
  const table = new version.library.SortedTable(x, options);
  return { targets: y.length, run: () => table.search(targets, { out }), judge: lowboundJudge(x, y) };
}

// Loops may stop at insertion points, and are spared turning them into lowbounds.

type LoopName = keyof typeof import("../loops/search.js");

export async function searchLoop(name: LoopName, table: Float64Array, y: Float64Array): Promise<Entry> {
  const [x, out] = [ascending(table), new Int32Array(y.length)];
  const pass = (await copyOf("search"))[name](x, y, out);
  return { targets: y.length, run: inBlocks(y.length, [pass], out), judge: rankJudge(x, y) };
}

export async function bisecting(
  table: Float64Array,
  y: Float64Array,
  out: Int32Array | Uint8Array = new Int32Array(y.length),
): Promise<Entry> {
  const x = ascending(table);
  const pass = (await copyOf("bisection")).bisection(x, y, out, -1);
  return { targets: y.length, run: inBlocks(y.length, [pass], out), judge: rankJudge(x, y) };
}

/** For shuffled targets. A loop's time a target does not depend on their number, so it runs only some. */
export function bisections(x: Float64Array, y: Float64Array): Field {
  const some = y.subarray(0, PREFIX_TARGETS);
  const field: Field = {
    bisection: () => bisecting(x, some),
    "d3 bisectRight": () => searchLoop("d3Loop", x, some),
  };
  if (x.length > LONG_TABLE) field["bisection, in blocks"] = () => searchLoop("blockBisection", x, some);
  return field;
}

const NEW_RESULTS = 4;

/** Both builds, on each kind of array. */
export function everyArray(x: Float64Array, y: Float64Array): Field {
  const narrow = new Float32Array(y);
  const kinds: Record<string, (version: Version, options: TableOptions) => Entry> = {
    "workspace arrays": (version, options) => searching(version, { x, y, place: "workspace", ...options }),
    Float64Array: (version, options) => searching(version, { x, y, place: "ordinary", ...options }),
    Float32Array({ library }, options) {
      const [table, out] = [new library.SortedTable(x, options), new Int32Array(y.length)];
      return { targets: y.length, run: () => table.search(narrow, { out }), judge: lowboundJudge(x, narrow) };
    },
    "Float64Array, new result"({ library }, options) {
      const table = new library.SortedTable(x, options);
      const run = (): Int32Array => table.search(y);
      // One result in a few finds its pages already touched, and a best sample of one call would show only that.
      const timed = (): void => {
        for (let call = 0; call < NEW_RESULTS; call++) run();
      };
      return { targets: NEW_RESULTS * y.length, timed, run, judge: lowboundJudge(x, y) };
    },
  };
  const field: Field = {};
  for (const [name, entry] of Object.entries(kinds)) {
    field[`SIMD, ${name}`] = (version) => entry(version, { build: "simd" });
    field[`scalar, ${name}`] = (version) => entry(version, { build: "scalar" });
  }
  return field;
}

/** Calls in which the fixed cost counts, and input that is not a typed array. */
export function smallJobs(x: Float64Array, y: Float64Array): Job[] {
  const some = y.subarray(0, PREFIX_TARGETS);
  const batches = (size: number, setUp: boolean): Field => ({
    [`${setUp ? "one-shot, " : ""}${count(size)} targets`]: async ({ library }) =>
      (await copyOf("calls")).inBatches(library, ordinaryCourse(x, some), { size, setUp }),
  });
  return [
    {
      ours: {
        "one number": async ({ library }) =>
          (await copyOf("calls")).oneByOne(library, ordinaryCourse(x, some)),
      },
      loops: {
        "bisection, one by one": () => searchLoop("singleBisection", x, some),
        "d3 bisectRight": () => searchLoop("d3Loop", x, some),
      },
    },
    {
      ours: {
        ...batches(16, false),
        ...batches(256, false),
        ...batches(100, true),
        ...batches(10_000, true),
        [`${count(y.length)} targets in a number[]`]({ library }) {
          const [table, list, out] = [new library.SortedTable(x), Array.from(y), new Int32Array(y.length)];
          return { targets: y.length, run: () => table.search(list, { out }), judge: lowboundJudge(x, y) };
        },
      },
      loops: bisections(x, y),
    },
  ];
}

/** `new SortedTable`, timed by the entry. */
export function building(x: Float64Array): Field[string] {
  return async ({ library }) => (await copyOf("calls")).building(library, x, inRangeTargets(x, 1000));
}
