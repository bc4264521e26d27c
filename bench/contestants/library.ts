// simd-search itself, through its public API.

import { SortedTable, type TableOptions } from "simd-search";
import type { Contestant } from "../measure.js";
import { lowboundJudge } from "../oracle.js";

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
