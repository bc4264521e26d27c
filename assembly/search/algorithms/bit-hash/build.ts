// Plans the bit hash: how many levels of nodes, and which kind of leaf.

import { addressOf, append, Index, LONG_TABLE } from "../../layout";
import { chooseWindow, sealBuckets } from "../../passes/buckets";
import { addCarryForm } from "./carry";
import { BitHashIndex, ENTRY_BYTES, levelOf, MAX_DEPTH } from "./layout";
import { writeLeaves } from "./leaves";
import { fitNodes, layOut, leafBudget, startsAside } from "./levels";
import { startOutline } from "./outline";
import { chooseScale } from "./scale";
import { overrunShare, writeSketches } from "./sketch";

// Relative costs per target, in units of one bisection step over a block.
const ROOT_COST: f32 = 0.9;
const REFINE_COST: f32 = 1.6;
const ONE_COMPARE_COST: f32 = 1.35;
/** About the least that leaves can cost where there are fewer buckets than knots. */
const SHARED_LEAF_COST: f32 = 5.5;
const SKETCH_COST: f32 = 3.5;
const RUN_COST: f32 = 4.5;

/** The shares of overruns from which a long table gains by a second level of nodes, and by an outline. */
const DEEPER_SHARE: f32 = 0.04;
const OUTLINE_SHARE: f32 = 0.25;

/** Leaves are four times the size of starts, which past this many costs more than the compare saves. */
const MAX_LEAVES = 1 << 18;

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

/** For a table that a cache can hold: no refinement, then deeper while that can still pay. */
function buildShort(index: BitHashIndex): f32 {
  const leastLeafCost: f32 = leafBudget(index.length) < index.length ? SHARED_LEAF_COST : ONE_COMPARE_COST;
  let best = 0;
  let buckets = layOut(index, best, best);
  let least = chooseLeaves(index, buckets);
  for (let depth = 1; depth <= MAX_DEPTH && hashCost(depth) + leastLeafCost < least; depth++) {
    buckets = layOut(index, depth, depth);
    const cost = chooseLeaves(index, buckets);
    if (cost < least) {
      least = cost;
      best = depth;
    }
  }
  if (index.depth !== best) {
    buckets = layOut(index, best, best);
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
  return least;
}

/** For a table that waits on memory: the shallowest sketches that few targets overrun, or else an outline. */
function buildLong(index: BitHashIndex): f32 {
  for (let level = 0; level < 2; level++) {
    const nodes = layOut(index, level + 1, level);
    const buckets = fitNodes(index, level, nodes);
    if (overrunShare(index) > (level === 0 ? DEEPER_SHARE : OUTLINE_SHARE)) continue;
    index.bytes = <u32>(levelOf(index, index.depth) - addressOf(index));
    writeSketches(index, startsAside(index, level, nodes), nodes, buckets);
    return hashCost(index.depth) + SKETCH_COST;
  }
  const outline = startOutline(index);
  const cost = buildBitHash(outline);
  append(index, outline.bytes);
  return cost + RUN_COST;
}

/** Returns the cost of a search. */
export function buildBitHash(base: Index): f32 {
  const index = changetype<BitHashIndex>(base);
  chooseScale(index, leafBudget(index.length));
  return index.length > LONG_TABLE ? buildLong(index) : buildShort(index);
}
