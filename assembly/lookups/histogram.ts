// A tally has a 64-bit total for each rank: one below the table, its length - 1 bins, and one above it.

import { columnOf, nextBlock, startBatch, targetsLeft } from "../core/batch";
import { Block, ranksOf } from "../core/block";
import { lowWords } from "../core/lanes";
import { rankKeys, remainderOf, splitKeys } from "../search/keys";
import { f64At, Index, i32At, knotsOf, setI32 } from "../search/layout";
import { reverse } from "../search/order";

/** Turns ranks into the addresses of their totals. A target that equals `greatest` belongs to the bin below. */
function ranksToTotals(block: Block, floats: usize, greatest: f64): void {
  const tally = columnOf(block, 2);
  const end = ranksOf(block, 0) + block.wordBytes;
  let ranks = ranksOf(block, 0);
  do {
    if (ASC_FEATURE_SIMD) {
      const top = f64x2.splat(greatest);
      const onTop = lowWords(f64x2.eq(v128.load(floats), top), f64x2.eq(v128.load(floats, 16), top));
      v128.store(ranks, i32x4.add(i32x4.shl(i32x4.add(v128.load(ranks), onTop), 3), i32x4.splat(<i32>tally)));
    } else {
      store<u32>(ranks, tally + (load<u32>(ranks) << 3));
      if (load<f64>(floats) === greatest) store<u32>(ranks, load<u32>(ranks) - 8);
    }
    ranks += ASC_FEATURE_SIMD ? 16 : 4;
    floats += ASC_FEATURE_SIMD ? 32 : 8;
  } while (ranks !== end);
}

/** @inline */
function add(totals: usize, weights: usize, lane: usize, weighted: bool): void {
  const total = load<u32>(totals + 4 * lane);
  if (weighted) store<f64>(total, load<f64>(total) + load<f64>(weights + 8 * lane));
  else store<u64>(total, load<u64>(total) + 1);
}

/** @inline */
function addBlock(block: Block, weighted: bool): void {
  const end = ranksOf(block, 0) + block.wordBytes;
  let totals = ranksOf(block, 0);
  let weights = columnOf(block, 1);
  do {
    add(totals, weights, 0, weighted);
    add(totals, weights, 1, weighted);
    add(totals, weights, 2, weighted);
    add(totals, weights, 3, weighted);
    add(totals, weights, 4, weighted);
    add(totals, weights, 5, weighted);
    add(totals, weights, 6, weighted);
    add(totals, weights, 7, weighted);
    totals += 32;
    weights += 64;
  } while (totals !== end);
}

/** Columns: targets, weights, the tally. */
export function tallyTargets(index: Index, scratch: usize): void {
  const greatest = f64At(knotsOf(index), index.length - 1);
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const ranks = ranksOf(block, 0);
    const floats = splitKeys(index, block, 0);
    rankKeys(index, block, floats, block.remainders, ranks, true);
    for (let at = 0; (block.remainders || block.padded) && at < <i32>(block.wordBytes >> 2); at++) {
      // A key that only rounds to the greatest gets back what it is about to lose. Padding counts as below.
      const isTop = <i32>(f64At(floats, at) === greatest);
      if (at >= <i32>targetsLeft(block)) setI32(ranks, at, isTop);
      else if (block.remainders && f64At(block.remainders, at) !== remainderOf(index, index.length - 1))
        setI32(ranks, at, i32At(ranks, at) + isTop);
    }
    ranksToTotals(block, floats, greatest);
    if (columnOf(block, 1)) addBlock(block, true);
    else addBlock(block, false);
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
