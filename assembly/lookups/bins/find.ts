// The bin of each point, or -1.

import { columnOf, nextBlock, startBatch } from "../../core/batch";
import { highOfKey, lowOfKey } from "../../core/point";
import { floatFrom, rankKey, remainderFrom, remainderOf } from "../../search/keys";
import { f64At, Index, knotsOf } from "../../search/layout";
import { ordinalsOf, outerKnot, stepInward } from "./axis";
import { Bins, firstAxis, nextAxis } from "./layout";
import { fillStreaks, locate } from "./locate";
import { Closed } from "./protocol";

/** Columns: the keys of each axis, bins. */
export function findBins(bins: Bins, scratch: usize): void {
  const size = bins.size;
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const out = columnOf(block, bins.axes);
    let ordinals = ordinalsOf(block);
    if (locate(bins, block)) {
      fillStreaks(block, out);
      ordinals = out;
    }
    for (let at: usize = 0, bytes = block.wordBytes; at !== bytes; at += ASC_FEATURE_SIMD ? 16 : 4) {
      if (ASC_FEATURE_SIMD) {
        const four = i32x4.sub(v128.load(ordinals + at), i32x4.splat(1));
        v128.store(out + at, v128.or(four, i32x4.eq(four, i32x4.splat(size))));
      } else {
        const bin = load<u32>(ordinals + at) - 1;
        store<u32>(out + at, bin | -(<u32>(bin === size)));
      }
    }
  }
}

function isOnEdge(axis: Index, edge: i32, high: f64, low: f64): bool {
  return (
    floatFrom(axis, high, low) === f64At(knotsOf(axis), edge) &&
    remainderFrom(axis, high, low) === remainderOf(axis, edge)
  );
}

export function findBin(bins: Bins, scratch: usize): i32 {
  const closed = bins.closed;
  let bin = 0;
  for (let k = 0, axis = firstAxis(bins); k < bins.axes; k++, axis = nextAxis(axis)) {
    const high = highOfKey(scratch, k);
    const low = lowOfKey(scratch, k);
    let rank = rankKey(axis, high, low, closed === Closed.Left);
    if (rank === 0 || rank === axis.length) {
      if (!isOnEdge(axis, outerKnot(axis, closed), high, low)) return -1;
      rank += stepInward(rank);
    }
    bin = bin * (axis.length - 1) + (axis.descending ? axis.length - 1 - rank : rank - 1);
  }
  return bin;
}
