// The bin of each point, or -1.

import { columnOf, nextBlock, startBatch } from "../../core/batch";
import { highOfKey, lowOfKey } from "../../core/point";
import { floatFrom, rankKey, remainderFrom, remainderOf } from "../../search/keys";
import { f64At, Index, knotsOf } from "../../search/layout";
import { fillWords, firstRun, isRun, nextRun } from "../../search/runs";
import { binOfRank, binsOf, locate, nextAxis, outerEdge, STEP_BYTES, stepInward } from "./locate";
import { Closed } from "./protocol";

/** Columns: the keys of each axis, bins. `none` is the number of bins. */
export function findBins(image: Index, scratch: usize, axes: i32, closed: Closed, none: i32): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    if (locate(image, block, axes, closed)) {
      for (let run = firstRun(block); isRun(run); run = nextRun(run))
        fillWords(binsOf(block), run.start, run.end, binOfRank(image, run.rank));
    }
    const out = columnOf(block, axes);
    const bytes = block.wordBytes;
    let at: usize = 0;
    do {
      if (ASC_FEATURE_SIMD) {
        const bins = v128.load(binsOf(block) + at);
        v128.store(out + at, v128.or(bins, i32x4.eq(bins, i32x4.splat(none))));
      } else {
        const bin = load<i32>(binsOf(block) + at);
        store<i32>(out + at, bin | -(<i32>(bin === none)));
      }
      at += STEP_BYTES;
    } while (at !== bytes);
  }
}

function isOnEdge(axis: Index, edge: i32, high: f64, low: f64): bool {
  return (
    floatFrom(axis, high, low) === f64At(knotsOf(axis), edge) &&
    remainderFrom(axis, high, low) === remainderOf(axis, edge)
  );
}

export function findBin(axis: Index, scratch: usize, axes: i32, closed: Closed): i32 {
  let bin = 0;
  for (let k = 0; k < axes; k++, axis = nextAxis(axis)) {
    const high = highOfKey(scratch, k);
    const low = lowOfKey(scratch, k);
    let rank = rankKey(axis, high, low, closed === Closed.Left);
    if (rank === 0 || rank === axis.length) {
      if (!isOnEdge(axis, outerEdge(axis, closed), high, low)) return -1;
      rank += stepInward(closed);
    }
    bin = bin * (axis.length - 1) + binOfRank(axis, rank);
  }
  return bin;
}
