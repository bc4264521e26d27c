// Sizes the levels of the hash, and places the knots in their buckets.

import { Block } from "../../../core/block";
import { addressOf, f64At, knotsOf, setI32, wholeLines } from "../../layout";
import { BitHashIndex, ENTRY_BYTES, Leaf, levelOf, MAX_DEPTH, widthOn } from "./layout";
import { fitNode, positionOn } from "./nodes";
import { sizeRoot } from "./scale";
import { SKETCH_KNOTS, writeSketches } from "./sketches";
import { MAX_WORD_SHIFT, wordFor } from "./words";

/** Buckets on a level of nodes, for a table of this many different values. */
export function nodeBudget(values: i32): i32 {
  return max(max(min(values, 1024) << 2, 16), values >> 8);
}

/** Buckets on the last level: generous while they fit a cache, and then enough to half fill the sketches. */
export function leafBudget(leaf: Leaf, length: i32, values: i32): i32 {
  if (leaf === Leaf.Word) return min(max(length, 32) << 6, 1 << 16);
  const most = max(length / (SKETCH_KNOTS / 2), leaf === Leaf.Sketch ? 1 << 15 : 1 << 18);
  return max(leaf === Leaf.Sketch ? 16 : min(max(length, 16), 256) << 6, min(values << 2, most));
}

/** The most that the hash takes beyond the knots, with the words of a stream, an outline and a block. */
export function bitHashBytes(length: i32): u32 {
  // Each level has the buckets of the one before and a budget more: 1 + 2 + 3 budgets of nodes.
  const entries = (6 + MAX_DEPTH) * nodeBudget(length) + leafBudget(Leaf.Value, length, length);
  return entries * ENTRY_BYTES + leafBudget(Leaf.Word, length, length) * 4 + length + 4096;
}

/** The end of the table stands beyond every bucket. */
export function knotPosition(index: BitHashIndex, level: i32, knot: i32): u64 {
  if (knot >= index.length) return u64.MAX_VALUE >> 17;
  return positionOn(index, level, f64At(knotsOf(index), knot));
}

/** The last knot with the position `own` of `knot`, but for the lowest `bits`. It gallops, then bisects. */
export function lastAlike(index: BitHashIndex, level: i32, knot: i32, own: u64, bits: i32): i32 {
  for (let step = 1, gallops = true; step > 0; step = gallops ? step << 1 : step >> 1) {
    if (knotPosition(index, level, knot + step) >> bits === own >> bits) knot += step;
    else gallops = false;
  }
  return knot;
}

/** Writes one level from its buckets' knots. Returns the buckets below nodes, or the most knots that a leaf doubts. */
function writeLevel(index: BitHashIndex, level: i32, buckets: i32, density: f64): i32 {
  const knots = knotsOf(index);
  const entries = levelOf(index, level);
  const width = widthOn(index, level);
  const leaf = index.leaf;
  const words = index.wordsAt ? addressOf(index) + index.wordsAt : 0;
  let result = 0;
  for (let first = 0, at = 0, position = knotPosition(index, level, 0); at < buckets; at++) {
    // Most leaves are empty, so they get a loop of their own.
    const filled = level < index.depth ? at : min(<i32>(position >> 16), buckets - 1);
    for (; at < filled; at++) {
      store<u64>(entries + (at << width), first);
      if (words) setI32(words, at, wordFor(at, first, 0, 0));
    }
    const entry = entries + (at << width);
    const own = position;
    let end = first;
    while (<i32>(position >> 16) === at) {
      end = end > first ? lastAlike(index, level, end, own, 16) + 1 : end + 1;
      position = knotPosition(index, level, end);
    }
    const isCrowded = leaf !== Leaf.Value || (end > first && f64At(knots, first) !== f64At(knots, end - 1));
    if (level < index.depth) {
      result += fitNode(entry, knots, first, end - 1, density * <f64>(end - first), result);
    } else if (leaf === Leaf.Value) {
      store<i32>(entry, isCrowded ? first | i32.MIN_VALUE : first);
      store<i32>(entry, isCrowded ? 0 : end - first, 4);
      store<f64>(entry, f64At(knots, first), 8);
    } else store<i32>(entry, first);
    if (words) setI32(words, at, wordFor(at, first, end - first, <i32>own));
    if (level === index.depth && isCrowded) result = max(result, end - first);
    first = end;
  }
  return result;
}

/** Sizes the root and fits `depth` levels of nodes, for a kind of leaf. */
export function layOut(index: BitHashIndex, leaf: Leaf, depth: i32): void {
  const values = index.values;
  const leaves = leafBudget(leaf, index.length, values);
  const maxShift = leaf === Leaf.Word ? MAX_WORD_SHIFT : 30;
  let buckets = sizeRoot(index, depth ? nodeBudget(values) : leaves, maxShift);
  index.leaf = leaf;
  index.depth = depth;
  index.levelsAt = index.bytes;
  for (let level = 0, at = index.bytes; level < depth; level++) {
    at += wholeLines(buckets * ENTRY_BYTES);
    setI32(addressOf(index) + offsetof<BitHashIndex>("levelsAt"), level + 1, at);
    const density = <f64>(level + 1 < depth ? nodeBudget(values) : leaves) / <f64>index.length;
    buckets = writeLevel(index, level, buckets, density);
  }
  index.leaves = buckets;
}

/** Appends the leaves that were laid out, and returns the most knots that one leaves in doubt. */
export function writeLeaves(index: BitHashIndex): i32 {
  const buckets = index.leaves;
  const beyond = levelOf(index, index.depth) + wholeLines(buckets << widthOn(index, index.depth));
  index.bytes = <u32>(beyond - addressOf(index));
  if (index.leaf === Leaf.Sketch) return writeSketches(index, buckets, changetype<Block>(beyond));
  return writeLevel(index, index.depth, buckets, 0);
}
