// The rank of a lone target.

import { rankByBitHash, readRootLeaf } from "./algorithms/bit-hash/one";
import { Algorithm } from "./algorithms/list";
import { Index, knotsOf } from "./layout";
import { bisectOne } from "./passes/bisect";

/** `rankOne` as a call, for code that is not hot enough to repay a copy. */
export function rankByCall(index: Index, target: f64, ties: bool): i32 {
  if (index.algorithm === Algorithm.BitHash) return rankByBitHash(index, target, ties);
  return bisectOne(knotsOf(index), index.length, target, ties);
}

/** The rank of a lone target. In most short tables it takes a hash, a load and a compare. @inline */
export function rankOne(index: Index, target: f64, ties: bool): i32 {
  const rank = index.rootLeavesAt ? readRootLeaf(index, target, ties) : -1;
  return rank >= 0 ? rank : rankByCall(index, target, ties);
}
