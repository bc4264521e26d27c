// The rank of a target: how many of the ascending knots it has passed.

import { Block } from "../core/block";
import { lowWords } from "../core/lanes";
import { weighHash } from "./algorithms/auto";
import { rankByBitHash } from "./algorithms/bit-hash/search";
import { Algorithm, searchBlock } from "./algorithms/list";
import { Index, knotsOf } from "./layout";
import { mayGainByOrder, searchInOrder } from "./merge";
import { bisectOne } from "./passes/bisect";

export function rankOne(index: Index, target: f64, ties: bool): i32 {
  if (index.algorithm === Algorithm.BitHash) return rankByBitHash(index, target, ties);
  return bisectOne(knotsOf(index), index.length, target, ties);
}

/** Answers the block's targets as its `ties`, `flip` and `bias` say. */
export function rankBlock(index: Index, block: Block): void {
  if (index.length === 0) {
    memory.fill(block.out, 0, block.wordBytes);
    return;
  }
  const mayMerge = mayGainByOrder(index, block);
  // The next block may be in order, even if this one is not.
  if (mayMerge) block.reachBytes = block.wordBytes;
  const merged = mayMerge && searchInOrder(index, block);
  if (index.expected) weighHash(index, <i32>(block.wordBytes >> 2), merged);
  if (!merged) searchBlock(index, block);
}

/** Writes to `ranks` how many knots are at or below each target, plus `bias`. */
export function rankTargets(index: Index, block: Block, targets: usize, ranks: usize, bias: i32 = 0): void {
  block.targets = targets;
  block.out = ranks;
  block.ties = true;
  block.flip = 0;
  block.bias = bias;
  rankBlock(index, block);
}

/**
 * Follows `rankTargets`, where the greatest knot belongs to the table and what lies above it does
 * not. Adds 1 to the ranks of the latter, and of NaN, then makes each rank `table + (rank << width)`.
 * @inline
 */
export function ranksToEntries(block: Block, greatest: f64, table: usize, width: i32): void {
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  const end = block.out + block.wordBytes;
  let targets = block.targets;
  let ranks = block.out;
  do {
    if (ASC_FEATURE_SIMD) {
      const top = f64x2.splat(greatest);
      const within = lowWords(f64x2.le(v128.load(targets), top), f64x2.le(v128.load(targets, 16), top));
      const offsets = i32x4.shl(i32x4.add(v128.load(ranks), within), width);
      v128.store(ranks, i32x4.add(offsets, i32x4.splat(<i32>table + (1 << width))));
    } else {
      const rank = load<i32>(ranks) + <i32>!(load<f64>(targets) <= greatest);
      store<u32>(ranks, table + (rank << width));
    }
    targets += stride << 1;
    ranks += stride;
  } while (ranks !== end);
}
