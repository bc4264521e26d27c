// The rank of a target: how many of the ascending knots it has passed.

import { Block } from "../core/block";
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
