// The bit hash gives a value a position: a bucket, and a 16-bit fraction of the way through it. Positions
// never decrease as values grow, so unequal ones order a target and a knot for certain.
//
//   root     the leading bits of (value + offset) are the position                    root.ts
//   nodes    0 to 3 times, a line fitted to the bucket's knots gives a finer one      nodes.ts
//   leaf     gives the rank, or sets the sign of the least rank to signal a doubt     leaves.ts
//
// Only the targets in doubt go on to real compares, in ../../passes/windows.ts.

import { HEADER_BYTES } from "../../../core/protocol";
import { addressOf, i32At } from "../../layout";
import { HashIndex } from "../../passes/windows";

export const MAX_DEPTH = 3;

/** An outline holds the last of every so many knots. */
export const OUTLINE_STRIDE = 16;

/** The size of a node, and of the odd kinds of leaf. The even ones take 4 bytes. */
export const ENTRY_BYTES = 16;

export enum Leaf {
  Word,
  Value,
  /** Only the bucket's first knot, where so many targets would be in doubt that all may as well be. */
  Start,
  Sketch,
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
  /** The leaves, if they are words, or else words that stream ahead of value leaves, or 0. */
  wordsAt: u32;
  /** In place of levels, the index of an outline, for a long table that no hash spreads. Or 0. */
  outlineAt: u32;

  // Only the builder reads the next few.
  /** How many different values the knots have, and how many leaves are laid out. */
  values: i32;
  leaves: i32;
  /** The keys that the root has room for. Words need room for those of all knots, unmirrored. */
  lowKey: i32;
  highKey: i32;
  suitsWords: bool;
  /** Whether the root gives every value a bucket of its own. */
  partsAll: bool;
  /** Whether so many targets need more than one scan that all had better skip it. */
  mostlyWide: bool;

  /** The first of MAX_DEPTH + 1 offsets: the nodes of each level, then the leaves. */
  levelsAt: u32;
}

if (<i32>offsetof<BitHashIndex>() + 4 * MAX_DEPTH > HEADER_BYTES - 8)
  ERROR("the bit hash overflows its header");

/** @inline */
export function levelOf(index: BitHashIndex, level: i32): usize {
  return addressOf(index) + <usize>i32At(addressOf(index) + offsetof<BitHashIndex>("levelsAt"), level);
}

/** The base-2 logarithm of the size of an entry on a level. @inline */
export function widthOn(index: BitHashIndex, level: i32): i32 {
  return 2 << ((<i32>(level < index.depth) | index.leaf) & 1);
}
