// From ranks among ascending knots to lowbounds and insertion points.

import { columnOf, nextBlock, startBatch, targetsLeft } from "../core/batch";
import { answer } from "../core/block";
import { Answer, GROUP_TARGETS } from "../core/protocol";
import { searchBlock } from "../search/algorithms/list";
import { Index } from "../search/layout";
import { rankOne } from "../search/rank";

/** In a descending table, the entries before a target are the knots that it has not passed. @inline */
function countsTies(index: Index, wanted: Answer): bool {
  return (wanted !== Answer.Left) !== index.descending;
}

/** @inline */
function flipOf(index: Index): i32 {
  return -(<i32>index.descending);
}

/** `length - rank` is `(rank ^ -1) + length + 1`. @inline */
function biasOf(index: Index, wanted: Answer): i32 {
  return (flipOf(index) & (index.length + 1)) - <i32>(wanted === Answer.Lowbound);
}

export function searchOne(index: Index, wanted: Answer, target: f64): i32 {
  return answer(rankOne(index, target, countsTies(index, wanted)), flipOf(index), biasOf(index, wanted));
}

/** Columns: targets, answers. */
export function searchTargets(index: Index, scratch: usize, wanted: Answer): void {
  const block = startBatch(scratch);
  block.ties = countsTies(index, wanted);
  block.flip = flipOf(index);
  block.bias = biasOf(index, wanted);
  while (nextBlock(block)) {
    block.targets = columnOf(block, 0);
    block.out = columnOf(block, 1);
    // No pass follows the search, so it may run on beyond the block.
    block.reachBytes = max(block.wordBytes, (targetsLeft(block) & -GROUP_TARGETS) << 2);
    if (index.length) searchBlock(index, block);
    else memory.fill(block.out, 0, block.wordBytes);
  }
}
