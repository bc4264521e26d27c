// From ranks among ascending knots to lowbounds and insertion points.

import { columnOf, nextBlock, reachOn, startBatch } from "../core/batch";
import { answer, askFor } from "../core/block";
import { floatKey, highOfKey, isFloatKey, lowOfKey } from "../core/point";
import { Answer } from "../core/protocol";
import { answerKeys, holdsOwnFloats, rankSplitKey, splitKeys } from "../search/keys";
import { Index } from "../search/layout";
import { rankByCall, rankOne } from "../search/one";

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

function searchAnyKey(index: Index, scratch: usize, wanted: Answer): i32 {
  const ties = countsTies(index, wanted);
  const rank =
    isFloatKey(scratch, 0) && holdsOwnFloats(index)
      ? rankByCall(index, floatKey(scratch, 0), ties)
      : rankSplitKey(index, highOfKey(scratch, 0), lowOfKey(scratch, 0), ties);
  return answer(rank, flipOf(index), biasOf(index, wanted));
}

/** The usual case has a straight path, with little to keep across a call. */
export function searchOne(index: Index, scratch: usize, wanted: Answer): i32 {
  if (<i32>!isFloatKey(scratch, 0) | <i32>!holdsOwnFloats(index) | <i32>index.descending)
    return searchAnyKey(index, scratch, wanted);
  const rank = rankOne(index, floatKey(scratch, 0), wanted !== Answer.Left);
  return rank - (<i32>(wanted === Answer.Lowbound) & <i32>(rank > 0));
}

/** Columns: targets, answers. */
export function searchTargets(index: Index, scratch: usize, wanted: Answer): void {
  const block = startBatch(scratch);
  askFor(block, countsTies(index, wanted), flipOf(index), biasOf(index, wanted));
  while (nextBlock(block)) {
    reachOn(block);
    block.targets = splitKeys(index, block, 0);
    block.out = columnOf(block, 1);
    answerKeys(index, block, block.remainders);
  }
}
