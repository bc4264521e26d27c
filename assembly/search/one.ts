// The rank of a lone target, without the fixed cost of a block's passes.

import {
  BitHashIndex,
  ENTRY_BYTES,
  Leaf,
  levelOf,
  OUTLINE_STRIDE,
  widthOn,
} from "./algorithms/bit-hash/layout";
import { readLeaf, readValue, readWord } from "./algorithms/bit-hash/leaves";
import { positionOn } from "./algorithms/bit-hash/nodes";
import { rootHeight } from "./algorithms/bit-hash/root";
import { Algorithm } from "./algorithms/list";
import { addressOf, Index } from "./layout";
import { rankFrom, rankIn } from "./passes/windows";

/** A hash and one leaf, which serve most short tables. It is negative if they do not. @inline */
function rankAtRoot(base: Index, target: f64, ties: bool): i32 {
  if (!base.rootLeavesAt) return -1;
  const index = changetype<BitHashIndex>(base);
  const leaves = addressOf(index) + index.rootLeavesAt;
  const height = rootHeight(index, target, false);
  if (index.leaf === Leaf.Word) return readWord(leaves, height << (16 - index.shift));
  return readValue(leaves + (height >> index.shift) * ENTRY_BYTES, target, ties);
}

/** `rankOne` with no straight path, for code that is not hot enough to repay a copy of that. */
export function rankByCall(base: Index, target: f64, ties: bool): i32 {
  if (base.algorithm !== Algorithm.BitHash) return rankIn(base, 0, base.length, target, ties);
  const index = changetype<BitHashIndex>(base);
  if (index.outlineAt) {
    const strides = rankByCall(changetype<Index>(addressOf(index) + index.outlineAt), target, ties);
    return rankFrom(index, strides * OUTLINE_STRIDE, target, ties);
  }
  const position = positionOn(index, index.depth, target);
  const leaves = levelOf(index, index.depth);
  const leaf = leaves + ((<usize>(position >> 16)) << widthOn(index, index.depth));
  if (index.leaf === Leaf.Start) return rankFrom(index, load<i32>(leaf), target, ties);
  const cursor = index.leaf === Leaf.Word ? <u32>position : <u32>leaf;
  const result = readLeaf(index.leaf, leaves, cursor, (<u32>position) << 16, target, ties);
  return result < 0 ? rankFrom(index, result & i32.MAX_VALUE, target, ties) : result;
}

/** @inline */
export function rankOne(index: Index, target: f64, ties: bool): i32 {
  const rank = rankAtRoot(index, target, ties);
  return rank >= 0 ? rank : rankByCall(index, target, ties);
}
