// A tally has a 64-bit total for each rank: one below the table, its length - 1 bins, and one above it.

import { columnOf, nextBlock, startBatch, targetsLeft } from "../core/batch";
import { Block, ranksOf } from "../core/block";
import { lowWords } from "../core/lanes";
import { rankKeys, remainderOf, splitKeys } from "../search/keys";
import { f64At, Index, knotsOf } from "../search/layout";
import { reverse } from "../search/order";

/** Whether four f64 equal a value. @inline */
function equalLanes(four: usize, value: f64): v128 {
  return lowWords(
    f64x2.eq(v128.load(four), f64x2.splat(value)),
    f64x2.eq(v128.load(four, 16), f64x2.splat(value)),
  );
}

/** Turns ranks into the addresses of their totals. The greatest knot belongs to the bin below it. */
function ranksToTotals(index: Index, block: Block, floats: usize, ranks: usize, tally: usize): void {
  const greatest = f64At(knotsOf(index), index.length - 1);
  const rest = remainderOf(index, index.length - 1);
  const toRemainders = block.remainders ? block.remainders - floats : 0;
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  for (const end = ranks + block.wordBytes; ranks !== end; ranks += stride, floats += stride << 1) {
    if (ASC_FEATURE_SIMD) {
      let onTop = equalLanes(floats, greatest);
      if (toRemainders) onTop = v128.and(onTop, equalLanes(floats + toRemainders, rest));
      v128.store(ranks, i32x4.add(i32x4.shl(i32x4.add(v128.load(ranks), onTop), 3), i32x4.splat(<i32>tally)));
    } else {
      const onTop =
        load<f64>(floats) === greatest && (!toRemainders || load<f64>(floats + toRemainders) === rest);
      store<u32>(ranks, tally + ((load<i32>(ranks) - <i32>onTop) << 3));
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

/** @inline */
function addWeight(totals: usize, weight: usize): void {
  const total = load<u32>(totals);
  store<f64>(total, load<f64>(total) + load<f64>(weight));
}

function weigh(totals: usize, end: usize, weights: usize): void {
  for (; totals !== end; totals += 8, weights += 16) {
    addWeight(totals, weights);
    addWeight(totals + 4, weights + 8);
  }
}

/** Columns: targets, weights, the tally. */
export function tallyTargets(index: Index, scratch: usize): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const totals = ranksOf(block, 0);
    const end = totals + block.wordBytes;
    const tally = columnOf(block, 2);
    const floats = splitKeys(index, block, 0);
    rankKeys(index, block, floats, block.remainders, totals, true);
    ranksToTotals(index, block, floats, totals, tally);
    // Padding counts as below the table.
    for (let padding = totals + (targetsLeft(block) << 2); block.padded && padding !== end; padding += 4) {
      store<u32>(padding, tally);
    }
    if (columnOf(block, 1)) weigh(totals, end, columnOf(block, 1));
    else count(totals, end);
  }
}

/** Leaves the bins after the first total, in the caller's order, and counts as u32. Returns a bin that overflows, or -1. */
export function finishTally(index: Index, tally: usize, weighted: bool): i32 {
  const bins = index.length - 1;
  if (index.descending) reverse(tally + 8, bins);
  for (let bin = 0; bin < bins && !weighted; bin++) {
    const total = load<u64>(tally + ((<usize>bin) << 3), 8);
    if (total >> 32) return bin;
    store<u32>(tally + ((<usize>bin) << 2), <u32>total, 8);
  }
  return -1;
}
