// simd-search itself, through its public API.

import { SortedTable, search, type TableOptions } from "simd-search";
import type { Contestant } from "../measure.js";
import { lowboundJudge } from "../oracle.js";
import { batchesOf, type Course, prefixOf } from "../workloads/course.js";

interface Batch {
  x: Float64Array;
  y: Float64Array | Float32Array | number[];
  /** Left out, each run allocates its result. */
  out?: Int32Array;
}

/** One call for the whole batch, on a table that is built beforehand. */
export function library(
  name: string,
  { x, y, out }: Batch,
  given: TableOptions | SortedTable = {},
): Contestant {
  const table = given instanceof SortedTable ? given : new SortedTable(x, given);
  return { name, targets: y.length, run: () => table.search(y, { out }), judge: lowboundJudge(x, y) };
}

/** One call for each target. */
export function oneByOne(name: string, { x, y, out }: Course): Contestant {
  const table = new SortedTable(x);
  const run = (): Int32Array => {
    for (let at = 0; at < y.length; at++) out[at] = table.search(y[at]);
    return out;
  };
  return { name, targets: y.length, run, judge: lowboundJudge(x, y) };
}

export interface Batching extends TableOptions {
  size: number;
  /** Whether each call is a one-shot, which checks and indexes the table anew. */
  setUp: boolean;
}

/** One call for every `size` targets. */
export function inBatches(
  name: string,
  course: Course,
  { size, setUp, algorithm, build }: Batching,
): Contestant {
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
  return { name, targets: y.length, run: setUp ? oneShots : calls, judge: lowboundJudge(x, y) };
}

/** The size of a table's index, its copy of the knots included. No public API tells it. */
export function indexBytes(table: SortedTable): number {
  const internal = table as unknown as { _batch(operation: 0, y: []): { image: { bytes: Uint8Array } } };
  return internal._batch(0, []).image.bytes.length;
}
