// Builds the bit hash: tries it with no refinement, then deeper while that can still pay.

import { chooseWindow, clearBuckets, fillEmptyBuckets, sealBuckets } from "../../buckets";
import { addressOf, append, f64At, Index, knotsOf, setI32, wholeLines } from "../../layout";
import { dropRepeats } from "../../repeats";
import { SCAN_KNOTS } from "../../scan";
import { addCarryForm, carryBytes } from "./carry";
import { BitHashIndex, ENTRY_BYTES, levelOf, levelOffsets, MAX_DEPTH } from "./layout";
import { writeLeaves } from "./leaves";
import { addPlateau } from "./plateau";
import { refineBuckets } from "./refine";
import { rootBucket } from "./root";
import { chooseScale, sizeRoot } from "./scale";

// Relative costs per target, in units of one bisection step over a block.
const ROOT_COST: f32 = 0.9;
const REFINE_COST: f32 = 1.6;
const ONE_COMPARE_COST: f32 = 1.35;
/** About the least that leaves can cost where there are fewer buckets than knots. */
const SHARED_LEAF_COST: f32 = 5.5;

const LEAP_KNOTS = 8;

const HUGE_TABLE = 1 << 19;

/** Leaves are four times the size of starts, which past this many costs more than the compare saves. */
const MAX_LEAVES = 1 << 18;

/** Buckets on the last level: generous while they fit a cache, and then one for every three knots. */
function leafBudget(count: i32): i32 {
  return max(max(min(max(count, 16), 256) << 6, min(count, 1 << 16) << 2), count / 3);
}

/** Buckets on a level of nodes. */
function nodeBudget(count: i32): i32 {
  return max(max(min(count, 1024) << 2, 16), count >> 8);
}

/** The most that the hash takes beyond the knots, room to build it included. */
export function bitHashBytes(count: i32): u32 {
  // Each level has the buckets of the one before and a budget more: 1 + 2 + 3 budgets of nodes.
  const nodes = 6 * nodeBudget(count);
  const leaves = MAX_DEPTH * nodeBudget(count) + leafBudget(count);
  const leafBytes = max(min(leaves, MAX_LEAVES) * ENTRY_BYTES, leaves << 2);
  return wholeLines((count << 2) + nodes * (ENTRY_BYTES + 4) + leafBytes + carryBytes(leaves) + 1024);
}

function placeInRoot(index: BitHashIndex, starts: usize): i32 {
  const knots = knotsOf(index);
  const buckets = index.depth
    ? sizeRoot(index, nodeBudget(index.count), 1)
    : sizeRoot(index, leafBudget(index.count), SCAN_KNOTS);
  clearBuckets(starts, buckets);
  // Only a bucket's last knot leaves a trace, so where buckets are full, most knots can be leapt over.
  const leap = index.count > buckets * LEAP_KNOTS * 2 ? LEAP_KNOTS : index.count;
  for (let knot = 0, count = index.count; knot < count; knot++) {
    const bucket = rootBucket(index, f64At(knots, knot));
    while (knot + leap < count && rootBucket(index, f64At(knots, knot + leap)) === bucket) knot += leap;
    setI32(starts, bucket + 1, knot + 1);
  }
  fillEmptyBuckets(starts, buckets, 0);
  return buckets;
}

/** Lays out `depth` levels of nodes and the starts of the last level, and returns their number. */
function layOut(index: BitHashIndex, depth: i32): i32 {
  const count = index.count;
  index.depth = depth;
  setI32(levelOffsets(index), 0, index.bytes);
  let buckets = placeInRoot(index, levelOf(index, 0));
  for (let level = 0; level < depth; level++) {
    // The level's starts make way for its nodes, and wait beyond the starts of the next level.
    const nodes = levelOf(index, level);
    const finer = nodes + wholeLines(buckets * ENTRY_BYTES);
    const budget = level + 1 < depth ? nodeBudget(count) : leafBudget(count);
    const starts = finer + ((<usize>(buckets + budget + 1)) << 2);
    memory.copy(starts, nodes, (<usize>(buckets + 1)) << 2);
    buckets = refineBuckets(index, starts, buckets, <f64>budget / <f64>count, nodes, finer);
    setI32(levelOffsets(index), level + 1, <i32>(finer - addressOf(index)));
  }
  return buckets;
}

/** Picks the kind of leaf for what was laid out, and returns the cost of a search. */
function chooseLeaves(index: BitHashIndex, buckets: i32): f32 {
  const starts = levelOf(index, index.depth);
  const bisection = chooseWindow(index, starts, buckets, starts + ((<usize>(buckets + 1)) << 2));
  index.oneCompare = index.widest === 1 && buckets <= MAX_LEAVES;
  return hashCost(index.depth) + (index.oneCompare ? ONE_COMPARE_COST : bisection);
}

function hashCost(depth: i32): f32 {
  return ROOT_COST + REFINE_COST * <f32>depth;
}

/** Returns the cost of a search. */
export function buildBitHash(base: Index): f32 {
  const index = changetype<BitHashIndex>(base);
  dropRepeats(index);
  chooseScale(index, leafBudget(index.count));

  // A huge table waits on memory, whatever its depth, and each try reads it all. So it skips the
  // tries that promise little, and keeps its last one.
  const huge = index.count > HUGE_TABLE;
  const deepest = huge ? 2 : MAX_DEPTH;
  const leastLeafCost: f32 = leafBudget(index.count) < index.count ? SHARED_LEAF_COST : ONE_COMPARE_COST;
  let best = <i32>(huge && 2 * sizeRoot(index, leafBudget(index.count), 1) < leafBudget(index.count));
  let buckets = layOut(index, best);
  let least = chooseLeaves(index, buckets);
  for (let depth = best + 1; depth <= deepest && hashCost(depth) + leastLeafCost < least; depth++) {
    buckets = layOut(index, depth);
    const cost = chooseLeaves(index, buckets);
    if (cost < least || huge) {
      least = cost;
      best = depth;
    }
  }
  if (index.depth !== best) {
    buckets = layOut(index, best);
    chooseLeaves(index, buckets);
  }

  index.bytes = <u32>(levelOf(index, best) - addressOf(index));
  index.startsAt = append(index, index.oneCompare ? buckets * ENTRY_BYTES : buckets << 2);
  if (index.oneCompare) {
    writeLeaves(index, levelOf(index, best), buckets);
    addCarryForm(index, buckets);
  } else {
    sealBuckets(index, buckets);
  }
  return addPlateau(index, least);
}
