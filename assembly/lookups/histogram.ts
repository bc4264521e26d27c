// A tally has a 64-bit total for each rank: one below the table, its length - 1 bins, and one above it.

import { columnOf, nextBlock, startBatch, targetsLeft } from "../core/batch";
import { Block, ranksOf } from "../core/block";
import { lowWords } from "../core/lanes";
import { reverse } from "../search/build";
import { f64At, Index, knotsOf } from "../search/layout";
import { rankTargets } from "../search/rank";

/** Turns ranks into the addresses of their totals. The greatest knot belongs to the bin below it. */
function ranksToTotals(index: Index, block: Block, tally: usize): void {
  const greatest = f64At(knotsOf(index), index.length - 1);
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  const end = block.out + block.wordBytes;
  let targets = block.targets;
  for (let ranks = block.out; ranks !== end; ranks += stride, targets += stride << 1) {
    if (ASC_FEATURE_SIMD) {
      const top = f64x2.splat(greatest);
      const onTop = lowWords(f64x2.eq(v128.load(targets), top), f64x2.eq(v128.load(targets, 16), top));
      v128.store(ranks, i32x4.add(i32x4.shl(i32x4.add(v128.load(ranks), onTop), 3), i32x4.splat(<i32>tally)));
    } else {
      store<u32>(ranks, tally + ((load<i32>(ranks) - <i32>(load<f64>(targets) === greatest)) << 3));
    }
  }
}

/** @inline */
function increment(totals: usize): void {
  const total = load<u32>(totals);
  store<u64>(total, load<u64>(total) + 1);
}

function count(totals: usize, end: usize): void {
  for (; totals !== end; totals += 16) {
    increment(totals);
    increment(totals + 4);
    increment(totals + 8);
    increment(totals + 12);
  }
}

/** Columns: targets, the tally. */
export function tallyTargets(index: Index, scratch: usize): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const totals = ranksOf(block, 0);
    const end = totals + block.wordBytes;
    const tally = columnOf(block, 1);
    rankTargets(index, block, columnOf(block, 0), totals);
    ranksToTotals(index, block, tally);
    // Padding counts as below the table.
    for (let padding = totals + (targetsLeft(block) << 2); block.padded && padding !== end; padding += 4) {
      store<u32>(padding, tally);
    }
    count(totals, end);
  }
}

/** Leaves the bins at the start of the tally, in the caller's order. Returns one that overflows, or -1. */
export function finishTally(index: Index, tally: usize): i32 {
  const bins = index.length - 1;
  if (index.descending) reverse(tally + 8, bins);
  for (let bin = 0; bin < bins; bin++) {
    const total = load<u64>(tally + ((<usize>bin) << 3), 8);
    if (total >> 32) return bin;
    store<u32>(tally + ((<usize>bin) << 2), <u32>total);
  }
  return -1;
}
