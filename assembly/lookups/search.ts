// From ranks among ascending knots to lowbounds and insertion points.

import { columnOf, describeColumns, nextBlock, startBatch, targetsLeft } from "../core/batch";
import { answer } from "../core/block";
import { highOfKey, lowOfKey } from "../core/point";
import { Answer, GROUP_TARGETS } from "../core/protocol";
import { answerKeys, rankKey, splitKeys } from "../search/keys";
import { Index } from "../search/layout";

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

export function searchOne(index: Index, scratch: usize, wanted: Answer): i32 {
  const rank = rankKey(index, highOfKey(scratch, 0), lowOfKey(scratch, 0), countsTies(index, wanted));
  return answer(rank, flipOf(index), biasOf(index, wanted));
}

/** Columns: targets, answers. */
export function searchTargets(index: Index, scratch: usize, wanted: Answer): void {
  const ties = countsTies(index, wanted);
  for (const block = startBatch(scratch); nextBlock(block); ) {
    // No pass follows the search, so it may run on beyond the block.
    block.reachBytes = max(block.wordBytes, (targetsLeft(block) & -GROUP_TARGETS) << 2);
    const floats = splitKeys(index, block, 0);
    answerKeys(
      index,
      block,
      floats,
      block.remainders,
      columnOf(block, 1),
      ties,
      flipOf(index),
      biasOf(index, wanted),
    );
  }
}

/** For `count` float64 targets. Their answers go right after them. */
export function searchShort(index: Index, scratch: usize, wanted: Answer, targets: usize, count: u32): void {
  describeColumns(scratch, count, targets, targets + (count << 3));
  searchTargets(index, scratch, wanted);
}
