// What a plan for the bit hash costs, to search and to build. The unit is one target's share of a bisection
// step over a block.

import { f64At, Index, knotsOf, LONG_TABLE } from "../../layout";
import { stepsFor } from "../../passes/bisect";
import { SCAN_KNOTS } from "../../passes/scan";
import { BitHashIndex, Leaf, widthOn } from "./layout";
import { knotPosition, lastAlike, nodeBudget } from "./levels";
import { SKETCH_KNOTS } from "./sketches";

// For each target.
const NODE_COST: f32 = 1.9;
export const SCAN_COST: f32 = 3.2;
const LISTING_COST: f32 = 0.6;
const LISTED_SCAN_COST: f32 = 8;
const LISTED_STEP_COST: f32 = 6;
const MISS_COST: f32 = 2;
const CACHE_BYTES: f32 = 786432;

// The work of building, which is the same in both builds. A scalar step takes longer, so there it counts for less.
export const WORK_COST: f32 = ASC_FEATURE_SIMD ? 1 : 0.4;
const SAMPLE_WORK: f32 = 200;
const NODE_WORK: f32 = 25;
const LEAF_WORK: f32 = 3;
/** To place one value on a level, or one knot in a sketch. */
const VALUE_WORK: f32 = 55;
const SKETCH_WORK: f32 = 28;

/** The cost of a target that meets no doubt and no miss. */
function leastCost(leaf: Leaf, depth: i32): f32 {
  const sketchCost: f32 = ASC_FEATURE_SIMD ? 3 : 4.8;
  const leafCost: f32 = leaf === Leaf.Word ? 1.65 : leaf === Leaf.Value ? 1.9 : 4.2;
  return (leaf === Leaf.Sketch ? sketchCost : leafCost) + NODE_COST * <f32>depth;
}

/** What to hope of a plan, with a margin so that only a clear gain is tried. None spares a long table its misses. @inline */
export function hopedCost(index: BitHashIndex, leaf: Leaf, depth: i32): f32 {
  return 1.05 * leastCost(leaf, depth) + <f32>(index.values > LONG_TABLE) * 1.3 * MISS_COST;
}

/** Samples go in steps of the golden ratio, which no period in the table keeps pace with. @inline */
export function sampledKnot(index: Index, sample: i32): i32 {
  return <i32>((<u64>(<u32>sample * 0x9e3779b9) * index.length) >> 32);
}

/** @inline */
function samplesOf(index: BitHashIndex): i32 {
  return min(32 + (index.length >> 7), 512);
}

/** The cost of laying out a plan of this depth, and of its `estimate`. @inline */
export function trialCost(index: BitHashIndex, depth: i32): f32 {
  const samples = SAMPLE_WORK * <f32>samplesOf(index);
  const nodes = nodeBudget(index.values);
  // The search for a bucket's last knot gallops past most values.
  const level = NODE_WORK * <f32>nodes + VALUE_WORK * <f32>min(index.values, 8 * nodes);
  return WORK_COST * (samples + <f32>depth * (samples + level));
}

/** The cost of writing so many leaves. */
export function writingCost(index: BitHashIndex, leaf: Leaf, leaves: i32): f32 {
  const placing = leaf === Leaf.Sketch ? SKETCH_WORK * <f32>index.length : VALUE_WORK * <f32>index.values;
  return WORK_COST * (placing + LEAF_WORK * <f32>leaves);
}

/** The cost of what was laid out, if targets fall as the table's length do. It sets `mostlyWide`. */
export function estimate(index: BitHashIndex): f32 {
  const leaf = index.leaf;
  const depth = index.depth;
  const length = index.length;
  const samples = samplesOf(index);
  const grain = max(leaf === Leaf.Sketch ? 256 : 1, depth ? 1 : 0x10000 >> index.shift);
  let doubtful: f32 = 0;
  let wide: f32 = 0;
  let widest = 0;
  for (let sample = 0; sample < samples; sample++) {
    const knot = sampledKnot(index, sample);
    const position = knotPosition(index, depth, knot);
    let last = lastAlike(index, depth, knot, position, 16);
    if (leaf === Leaf.Sketch) last = max(last - SKETCH_KNOTS + 2, lastAlike(index, depth, knot, position, 8));
    if (leaf === Leaf.Value && f64At(knotsOf(index), last) === f64At(knotsOf(index), knot)) continue;
    // A crowded bucket also holds targets on either side of its knots. Elsewhere, a target may tie with one.
    doubtful += last > knot ? 1.5 : <f32>grain / <f32>(knotPosition(index, depth, knot + 1) - position);
    wide += <f32>(last - knot >= SCAN_KNOTS - 1);
    widest = max(widest, last - knot);
  }
  doubtful = leaf === Leaf.Start ? 1 : doubtful / <f32>samples;
  const scans = min(min<f32>(doubtful * 100, 1) * LISTING_COST + doubtful * LISTED_SCAN_COST, SCAN_COST);
  const listedSteps = (LISTED_STEP_COST * wide * <f32>stepsFor(2 * widest)) / <f32>samples;
  const steps = min<f32>(listedSteps, 1.15 * <f32>stepsFor(widest >> 2));
  index.mostlyWide = steps < listedSteps;
  const knotShare = min<f32>(doubtful * 4, 1);
  const bytes = <f32>(min(index.leaves, 4 * length) << widthOn(index, depth)) + knotShare * <f32>length * 8;
  const misses = max<f32>(1 - CACHE_BYTES / bytes, 0) * (1 + knotShare);
  return leastCost(leaf, depth) + (leaf === Leaf.Start ? 0 : scans) + steps + MISS_COST * misses;
}
