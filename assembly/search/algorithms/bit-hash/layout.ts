// The bit hash gives a value a position: a bucket, and a 16-bit fraction of the way through it. Positions
// never decrease as values grow, so unequal ones order a target and a knot for certain.
//
//   root     the leading bits of (value + offset) are the position                    root.ts
//   nodes    0 to 3 times, a line fitted to the bucket's knots gives a finer one      nodes.ts
//   leaf     gives the rank, or sets the sign of the least rank to signal a doubt     leaves.ts
//
// Only the targets in doubt go on to real compares, in ../../passes/windows.ts.

import { addressOf, i32At } from "../../layout";
import { HashIndex } from "../../passes/windows";

export const MAX_DEPTH = 3;

/** The size of a node, and of any leaf but a word. */
export const ENTRY_BYTES = 16;

export enum Leaf {
  Word,
  Value,
  Sketch,
  /** Only the rank of a value leaf, for buckets so full that every target may as well be in doubt. */
  Start,
}

@unmanaged
export class BitHashIndex extends HashIndex {
  /** Whether the root treats the two sides of -offset alike, and if so the magnitude that gets key 0. */
  mirrored: bool;
  gap: i32;
  offset: f64;
  /** Sums above `cap`, and NaN, go to the last bucket. Keys below `floor` go to the first. */
  cap: f64;
  floor: i32;
  /** Bits of a key below its bucket. */
  shift: i32;
  depth: i32;
  leaf: Leaf;
  // Each of these is 0 where it is not used. See search.ts.
  streamAt: u32;
  outlineAt: u32;
  plateauStart: i32;
  plateauEnd: i32;
  /** The first of MAX_DEPTH + 1 offsets: the nodes of each level, then the leaves. */
  levelsAt: u32;
}

/** @inline */
export function levelOf(index: BitHashIndex, level: i32): usize {
  return addressOf(index) + <usize>i32At(addressOf(index) + offsetof<BitHashIndex>("levelsAt"), level);
}
