// Loops that call the library many times.

import type { SortedTable, TableOptions } from "simd-search";
import { lowboundJudge } from "../judges/search.js";
import type { Entry } from "../measure.js";
import type { Library } from "../versions/version.js";
import { batchesOf, type Course, prefixOf } from "../workloads/course.js";

/** One call for each target. */
export function oneByOne({ SortedTable }: Library, { x, y, out }: Course): Entry {
  const table = new SortedTable(x);
  const run = (): Int32Array => {
    for (let at = 0; at < y.length; at++) out[at] = table.search(y[at]);
    return out;
  };
  return { targets: y.length, run, judge: lowboundJudge(x, y) };
}

interface Batching extends TableOptions {
  size: number;
  /** Whether each call is a one-shot, which checks and indexes the table anew. */
  setUp: boolean;
}

/** One call for every `size` targets. */
export function inBatches(
  { SortedTable, search }: Library,
  course: Course,
  { size, setUp, algorithm, build }: Batching,
): Entry {
  const batches = batchesOf(course, size);
  const { x, y, out: answers } = prefixOf(course, batches.length * size);
  const table = new SortedTable(x, { algorithm, build });
  const oneShots = (): Int32Array => {
    for (const { y, out } of batches) search(x, y, { out, algorithm, build });
    return answers;
  };
  const calls = (): Int32Array => {
    for (const { y, out } of batches) table.search(y, { out });
    return answers;
  };
  return { targets: y.length, run: setUp ? oneShots : calls, judge: lowboundJudge(x, y) };
}

/** Builds a table, and counts its entries as the targets. It is searched only to check it. */
export function building({ SortedTable }: Library, x: Float64Array, y: Float64Array): Entry {
  const timed = (): SortedTable => new SortedTable(x);
  return { targets: x.length, timed, run: () => timed().search(y), judge: lowboundJudge(x, y) };
}
