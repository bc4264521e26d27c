// The exports of both builds. docs/wasm.md describes the public ones.

import { AUTO, MANY_TARGETS, MAX_KNOTS, Operation, SCRATCH_BYTES } from "./core/protocol";
import { runBatch } from "./lookups/batch";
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
  const fault = acceptKnots(header, length);
  return fault < 0 ? build(header, AUTO, MANY_TARGETS) : -1 - fault;
}

export function search(index: usize, y: usize, count: u32, out: usize, scratch: usize): void {
  runBatch(Operation.Lowbound, index, scratch, count, y, 0, out, 0, 0);
}

export function searchSorted(
  index: usize,
  y: usize,
  count: u32,
  out: usize,
  scratch: usize,
  right: i32,
): void {
  runBatch(right ? Operation.Right : Operation.Left, index, scratch, count, y, 0, out, 0, 0);
}

// Internal: for the binding of the same version alone.

export { branchesTaken as _branchesTaken } from "./core/lanes";

export function _algorithmOf(index: Index): i32 {
  return index.algorithm;
}

export function _descends(index: Index): bool {
  return index.descending;
}

export { runBatch as _run, widen as _widen } from "./lookups/batch";
export {
  buildCurve as _buildCurve,
  curveAtOne as _curveAtOne,
  curveIndexAt as _curveIndexAt,
  curveValuesAt as _curveValuesAt,
} from "./lookups/curve/curve";
export { axisIndexAt as _axisIndexAt, buildAxis as _buildAxis } from "./lookups/grid/axis";
export { buildSurface as _buildSurface, surfaceAxesAt as _surfaceAxesAt } from "./lookups/grid/grid";
export { surfaceAtOne as _surfaceAtOne } from "./lookups/grid/surface";
export {
  finishTally as _finishTally,
  startTally as _startTally,
  tallyBytes as _tallyBytes,
} from "./lookups/histogram";
export { acceptKnots as _acceptKnots, build as _build, indexRoom as _indexRoom } from "./search/build";
export { searchOne as _searchOne } from "./search/rank";
