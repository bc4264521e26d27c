// The bit hash sends a target through up to three kinds of pass:
//
//   root      the leading bits of (target + offset) pick a bucket                       root.ts
//   refine    a node fitted to that bucket's own knots picks a finer one, 0 to 3 times  refine.ts
//   leaf      one compare, where no bucket holds two knots                              leaves.ts
//             or in a long table, a look at a sketch of the bucket                      sketch.ts
//             or else a bisection of the bucket                                         ../../buckets.ts
//
// A long table that the hash cannot spread goes through those of its outline instead: see outline.ts.
// carry.ts and plateau.ts are short cuts for certain tables. A block that defeats one takes the passes.

import { addressOf, i32At } from "../../layout";
import { BucketIndex } from "../../passes/buckets";

export const MAX_DEPTH = 3;

/** The size of a node, of a one-compare leaf, and of a sketch. */
export const ENTRY_BYTES = 16;

@unmanaged
export class BitHashIndex extends BucketIndex {
  /** Whether the root treats the two sides of -offset alike, as sign and magnitude. */
  mirrored: bool;
  oneCompare: bool;
  sketched: bool;
  offset: f64;
  /** Sums above this, and NaN, go to the last bucket. */
  cap: f64;
  /** Keys below this go to the first bucket. */
  floor: i32;
  /** With `mirrored`, the magnitude that gets key 0. */
  gap: i32;
  /** Low bits of the key that the root ignores. */
  shift: i32;
  depth: i32;
  /** The words of the carry form, or 0 if there are none. */
  carryAt: u32;
  carryWords: i32;
  carryOrigin: i32;
  carryScale: i32;
  /** The index of the outline, or 0 if there is none. */
  outlineAt: u32;
  /** The first of MAX_DEPTH + 1 offsets: the nodes of each level, then the leaves. */
  levelsAt: u32;
}

/** @inline */
export function levelOffsets(index: BitHashIndex): usize {
  return addressOf(index) + offsetof<BitHashIndex>("levelsAt");
}

/** @inline */
export function levelOf(index: BitHashIndex, level: i32): usize {
  return addressOf(index) + <usize>i32At(levelOffsets(index), level);
}

/** @inline */
export function nodeAt(index: BitHashIndex, level: i32, bucket: i32): usize {
  return levelOf(index, level) + <usize>(bucket * ENTRY_BYTES);
}

/** The base-2 logarithm of the size of a bucket on a level. @inline */
export function widthOf(index: BitHashIndex, level: i32): i32 {
  return level < index.depth || index.oneCompare || index.sketched ? 4 : 2;
}

/** The high word of the cap. @inline */
export function capWordOf(index: BitHashIndex): i32 {
  return load<i32>(addressOf(index), offsetof<BitHashIndex>("cap") + 4);
}
