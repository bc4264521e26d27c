// A lone target walks the index, without the fixed cost of a block's passes.

import { addressOf, Index } from "../../layout";
import { rankFrom } from "../../passes/windows";
import { BitHashIndex, ENTRY_BYTES, Leaf, levelOf, OUTLINE_STRIDE, widthOn } from "./layout";
import { readLeaf, readValue } from "./leaves";
import { positionOn } from "./nodes";
import { rootHeight } from "./root";

/** The rank, or a negative number if it is in doubt, from an index that has `rootLeavesAt`. @inline */
export function readRootLeaf(base: Index, target: f64, ties: bool): i32 {
  const index = changetype<BitHashIndex>(base);
  const bucket = rootHeight(index, target, false) >> index.shift;
  return readValue(addressOf(index) + index.rootLeavesAt + bucket * ENTRY_BYTES, target, ties);
}

export function rankByBitHash(base: Index, target: f64, ties: bool): i32 {
  const index = changetype<BitHashIndex>(base);
  if (index.outlineAt) {
    const strides = rankByBitHash(changetype<Index>(addressOf(index) + index.outlineAt), target, ties);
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
