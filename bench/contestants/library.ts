// This checkout's search, in a form that bundles for any engine.

import { SortedTable, type TableOptions } from "simd-search";
import { lowboundJudge } from "../judges/search.js";
import type { Contestant } from "../measure.js";
import type { Course } from "../workloads/course.js";

/** One call for the whole batch, on a table that is built beforehand. */
export function library(
  name: string,
  { x, y, out }: Course,
  given: TableOptions | SortedTable = {},
): Contestant {
  const table = given instanceof SortedTable ? given : new SortedTable(x, given);
  return { name, targets: y.length, run: () => table.search(y, { out }), judge: lowboundJudge(x, y) };
}

/** The size of a table's index, its copy of the knots included. No public API tells it. */
export function indexBytes(table: SortedTable): number {
  const [state] = Object.getOwnPropertySymbols(table);
  const internal = table as unknown as Record<symbol, () => { source: { bytes: Uint8Array } }>;
  return internal[state]().source.bytes.length;
}
