// Sizes the levels of the hash, and places the knots in their buckets.

import { addressOf, f64At, i32At, knotsOf, LONG_TABLE, setI32, wholeLines } from "../../layout";
import { clearBuckets, fillEmptyBuckets } from "../../passes/buckets";
import { SCAN_KNOTS } from "../../passes/scan";
import { carryBytes } from "./carry";
import { BitHashIndex, ENTRY_BYTES, levelOf, levelOffsets, MAX_DEPTH, nodeAt } from "./layout";
import { fitNode, refinedBucket } from "./refine";
import { rootBucket } from "./root";
import { sizeRoot } from "./scale";

/** Half of what a sketch holds, so that few buckets overrun. */
const KNOTS_PER_SKETCH = 6;

const LEAP_KNOTS = 8;

/** Buckets on the last level: generous while they fit a cache. */
export function leafBudget(count: i32): i32 {
  if (count > LONG_TABLE) return count / KNOTS_PER_SKETCH;
  return max(min(max(count, 16), 256) << 6, min(count, 1 << 16) << 2);
}

/** Buckets on a level of nodes. */
function nodeBudget(count: i32): i32 {
  return max(max(min(count, 1024) << 2, 16), count >> 8);
}

/** The most that the hash takes beyond the knots, room to build it included. */
export function bitHashBytes(count: i32): u32 {
  // Each level has the buckets of the one before and a budget more: 1 + 2 + 3 budgets of nodes.
  const nodes = 6 * nodeBudget(count);
  // Dropping repeats may leave a long table short.
  const leaves = MAX_DEPTH * nodeBudget(count) + max(leafBudget(count), leafBudget(min(count, LONG_TABLE)));
  // The ranks of repeats take 4 bytes a knot. With or without them, 3/4 of a byte is left for an outline.
  return wholeLines(
    (count << 2) + nodes * (ENTRY_BYTES + 4) + leaves * ENTRY_BYTES + carryBytes(leaves) + 1024,
  );
}

/** Only a bucket's last knot leaves a trace, so where buckets are full, most knots can be leapt over. @inline */
function leapFor(index: BitHashIndex, buckets: i32): i32 {
  return index.length > buckets * LEAP_KNOTS * 2 ? LEAP_KNOTS : index.length;
}

function placeInRoot(index: BitHashIndex): i32 {
  const knots = knotsOf(index);
  const starts = levelOf(index, 0);
  const buckets = index.depth
    ? sizeRoot(index, nodeBudget(index.length), 1)
    : sizeRoot(index, leafBudget(index.length), SCAN_KNOTS);
  const leap = leapFor(index, buckets);
  clearBuckets(starts, buckets);
  for (let knot = 0, count = index.length; knot < count; knot++) {
    const bucket = rootBucket(index, f64At(knots, knot));
    while (knot + leap < count && rootBucket(index, f64At(knots, knot + leap)) === bucket) knot += leap;
    setI32(starts, bucket + 1, knot + 1);
  }
  fillEmptyBuckets(starts, buckets, 0);
  return buckets;
}

/** The most buckets that the nodes of a level add to their own number. @inline */
function budgetBelow(index: BitHashIndex, level: i32): i32 {
  return level + 1 < index.depth ? nodeBudget(index.length) : leafBudget(index.length);
}

/** Where a level's starts wait once its nodes have taken their place: beyond all of the next level. */
export function startsAside(index: BitHashIndex, level: i32, nodes: i32): usize {
  return levelOf(index, level + 1) + <usize>((nodes + budgetBelow(index, level) + 1) * ENTRY_BYTES);
}

/** Replaces the starts of a level with nodes, and returns the number of buckets on the next. */
export function fitNodes(index: BitHashIndex, level: i32, nodes: i32): i32 {
  const next = levelOf(index, level) + wholeLines(nodes * ENTRY_BYTES);
  setI32(levelOffsets(index), level + 1, <i32>(next - addressOf(index)));
  const starts = startsAside(index, level, nodes);
  memory.copy(starts, levelOf(index, level), (<usize>(nodes + 1)) << 2);
  const density = <f64>budgetBelow(index, level) / <f64>index.length;
  let buckets = 0;
  for (let at = 0; at < nodes; at++) {
    const first = i32At(starts, at);
    const end = i32At(starts, at + 1);
    const node = nodeAt(index, level, at);
    buckets += fitNode(node, knotsOf(index), first, end - 1, density * <f64>(end - first), buckets);
  }
  return buckets;
}

/** Writes the starts of the level below fitted nodes. */
function placeBelow(index: BitHashIndex, level: i32, nodes: i32, buckets: i32): void {
  const knots = knotsOf(index);
  const starts = startsAside(index, level, nodes);
  const finer = levelOf(index, level + 1);
  const leap = leapFor(index, buckets);
  clearBuckets(finer, buckets);
  for (let at = 0; at < nodes; at++) {
    const node = nodeAt(index, level, at);
    for (let knot = i32At(starts, at), end = i32At(starts, at + 1); knot < end; knot++) {
      const bucket = refinedBucket(node, f64At(knots, knot));
      while (knot + leap < end && refinedBucket(node, f64At(knots, knot + leap)) === bucket) knot += leap;
      setI32(finer, bucket + 1, knot + 1);
    }
  }
  fillEmptyBuckets(finer, buckets, 0);
}

/** Lays out a hash of `depth` levels of nodes as far as the starts of `lastLevel`, and returns their number. */
export function layOut(index: BitHashIndex, depth: i32, lastLevel: i32): i32 {
  index.depth = depth;
  setI32(levelOffsets(index), 0, index.bytes);
  let buckets = placeInRoot(index);
  for (let level = 0; level < lastLevel; level++) {
    const nodes = buckets;
    buckets = fitNodes(index, level, nodes);
    placeBelow(index, level, nodes, buckets);
  }
  return buckets;
}
