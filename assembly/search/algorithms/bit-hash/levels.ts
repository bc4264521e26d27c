// Sizes the levels of the hash, and places the knots in their buckets.

import { Block } from "../../../core/block";
import { addressOf, f64At, knotsOf, setI32, wholeLines } from "../../layout";
import { BitHashIndex, ENTRY_BYTES, Leaf, levelOf, MAX_DEPTH } from "./layout";
import { fitNode, positionOn } from "./nodes";
import { sizeRoot } from "./scale";
import { SKETCH_KNOTS, writeSketches } from "./sketches";
import { MAX_WORD_SHIFT, wordFor } from "./words";

/** Buckets on a level of nodes, for a table of this many different values. */
function nodeBudget(values: i32): i32 {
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
  return knot < index.length
    ? positionOn(index, level, f64At(knotsOf(index), knot))
    : (<u64>i32.MAX_VALUE) << 16;
}

/** The last knot with the position `own` of `knot`, but for the lowest `bits`. It gallops, then bisects. */
export function lastAlike(index: BitHashIndex, level: i32, knot: i32, own: u64, bits: i32): i32 {
  for (let step = 1, gallops = true; step > 0; step = gallops ? step << 1 : step >> 1) {
    if (knotPosition(index, level, knot + step) >> bits === own >> bits) knot += step;
    else gallops = false;
  }
  return knot;
}

/** How many different values there are among the knots from `first` up to `end`. */
export function countValues(knots: usize, first: i32, end: i32): i32 {
  let values = <i32>(first < end);
  while (++first < end) values += <i32>(f64At(knots, first) !== f64At(knots, first - 1));
  return values;
}

/** Sizes the root and fits `index.depth` levels of nodes, for `index.leaf`. Returns the number of leaves. */
export function layOut(index: BitHashIndex, values: i32): i32 {
  const knots = knotsOf(index);
  const leaves = leafBudget(index.leaf, index.length, values);
  const maxShift = index.leaf === Leaf.Word ? MAX_WORD_SHIFT : 30;
  let buckets = sizeRoot(index, index.depth ? nodeBudget(values) : leaves, maxShift);
  index.levelsAt = index.bytes;
  for (let level = 0; level < index.depth; level++) {
    const density = <f64>(level + 1 < index.depth ? nodeBudget(values) : leaves) / <f64>values;
    const nodes = buckets;
    buckets = 0;
    for (let at = 0, first = 0, position = knotPosition(index, level, 0); at < nodes; at++) {
      const end = at === <i32>(position >> 16) ? lastAlike(index, level, first, position, 16) + 1 : first;
      if (end > first) position = knotPosition(index, level, end);
      const share = density * <f64>(values < index.length ? countValues(knots, first, end) : end - first);
      buckets += fitNode(
        levelOf(index, level) + <usize>at * ENTRY_BYTES,
        knots,
        first,
        end - 1,
        share,
        buckets,
      );
      first = end;
    }
    const next = levelOf(index, level) + wholeLines(nodes * ENTRY_BYTES) - addressOf(index);
    setI32(addressOf(index) + offsetof<BitHashIndex>("levelsAt"), level + 1, <i32>next);
  }
  return buckets;
}

/** Appends the leaves that were laid out, and returns the most knots that one leaves in doubt. */
export function writeLeaves(index: BitHashIndex, buckets: i32): i32 {
  const knots = knotsOf(index);
  const leaves = levelOf(index, index.depth);
  const leaf = index.leaf;
  const beyond = leaves + wholeLines(buckets * (leaf === Leaf.Word ? 4 : ENTRY_BYTES));
  index.bytes = <u32>(beyond - addressOf(index));
  if (leaf === Leaf.Sketch) return writeSketches(index, buckets, changetype<Block>(beyond));
  let widest = 0;
  for (let first = 0, at = 0, position = knotPosition(index, index.depth, 0); at < buckets; at++) {
    const bucket = min(<i32>(position >> 16), buckets);
    if (leaf === Leaf.Word) for (; at < bucket; at++) setI32(leaves, at, wordFor(at, first, 0, 0));
    else for (; at < bucket; at++) store<u64>(leaves + <usize>at * ENTRY_BYTES, first);
    if (at === buckets) break;
    const own = position;
    let end = first + 1;
    position = knotPosition(index, index.depth, end);
    if (position >> 16 === own >> 16) {
      end = lastAlike(index, index.depth, end, own, 16) + 1;
      position = knotPosition(index, index.depth, end);
    }
    const isOneValue = leaf === Leaf.Value && f64At(knots, first) === f64At(knots, end - 1);
    if (!isOneValue) widest = max(widest, end - first);
    if (leaf === Leaf.Word) {
      setI32(leaves, at, wordFor(at, first, end - first, <i32>own));
    } else {
      const entry = leaves + <usize>at * ENTRY_BYTES;
      store<i32>(entry, isOneValue || leaf === Leaf.Start ? first : first | i32.MIN_VALUE);
      store<i32>(entry, isOneValue ? end - first : 0, 4);
      store<f64>(entry, f64At(knots, first), 8);
    }
    first = end;
  }
  return widest;
}
