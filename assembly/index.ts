// The exports of both builds. docs/wasm.md describes the public ones.

import { describeColumns } from "./core/batch";
import { Answer, AUTO, MANY_TARGETS, MAX_KNOTS, SCRATCH_BYTES } from "./core/protocol";
import { searchTargets } from "./lookups/search";
import { acceptKnots, build, indexRoom } from "./search/build";
import { Index, knotsOf } from "./search/layout";

/** The room to build the index of a table of this length, or 0 if that is over the limit. */
export function indexBytes(length: u32): u32 {
  return length > <u32>MAX_KNOTS ? 0 : indexRoom(length);
}

export function scratchBytes(): u32 {
  return SCRATCH_BYTES;
}

/** Returns the size of the index, or -1 - i if x[i] is NaN or out of order, or 0 if x is too long. */
export function buildIndex(index: usize, x: usize, length: u32): i32 {
  if (length > <u32>MAX_KNOTS) return 0;
  const header = changetype<Index>(index);
  memory.copy(knotsOf(header), x, (<usize>length) << 3);
  const fault = acceptKnots(header, length, 0);
  return fault < 0 ? build(header, AUTO, MANY_TARGETS) : -1 - fault;
}

export function search(index: usize, y: usize, count: u32, out: usize, scratch: usize): void {
  describeColumns(scratch, count, y, out);
  searchTargets(changetype<Index>(index), scratch, Answer.Lowbound);
}

export function searchSorted(
  index: usize,
  y: usize,
  count: u32,
  out: usize,
  scratch: usize,
  right: i32,
): void {
  describeColumns(scratch, count, y, out);
  searchTargets(changetype<Index>(index), scratch, right ? Answer.Right : Answer.Left);
}

// Internal: for the binding of the same version alone. The build derives their types from these lists.

export { narrowIndices as _narrowIndices, widen as _widen } from "./core/convert";
export { histogram as _histogram, narrowCounts as _narrowCounts } from "./lookups/bins/tally";
export * from "./lookups/exports";

// Interpolation and Bins: what only the exports below reach is left out of a bundle that uses neither.

export { narrowValues as _narrowValues } from "./core/convert";
export * from "./lookups/bins/exports";
export * from "./lookups/curve/calculus/exports";
export * from "./lookups/curve/exports";
export * from "./lookups/grid/exports";
export * from "./lookups/grid/inverse/exports";
export { solveOne as _solveOne } from "./lookups/grid/inverse/one";
export * from "./lookups/grid/resample/exports";
