// Plans the bit hash: how many levels of nodes, and which kind of leaf.

import { addressOf, f64At, Index, knotsOf, LONG_TABLE, startIndex, wholeLines } from "../../layout";
import { stepsFor } from "../../passes/bisect";
import { SCAN_KNOTS } from "../../passes/scan";
import { setWindows } from "../../passes/windows";
import { BitHashIndex, Leaf, MAX_DEPTH, OUTLINE_STRIDE, widthOn } from "./layout";
import { knotPosition, lastAlike, layOut, leafBudget, writeLeaves } from "./levels";
import { chooseScale, partsAll, suitsWords } from "./scale";
import { SKETCH_KNOTS } from "./sketches";
import { MAX_WORD_RANK, MAX_WORD_SHIFT } from "./words";

// Costs per target, in units of one bisection step over a block.
const NODE_COST: f32 = 1.9;
const SCAN_COST: f32 = 3.2;
const LISTING_COST: f32 = 0.6;
const LISTED_SCAN_COST: f32 = 8;
const LISTED_STEP_COST: f32 = 6;
const MISS_COST: f32 = 2;
const CACHE_BYTES: f32 = 786432;

/** The cost of a target that meets no doubt and no miss. */
function leastCost(leaf: Leaf, depth: i32): f32 {
  const sketchCost: f32 = ASC_FEATURE_SIMD ? 3 : 4.8;
  const leafCost: f32 = leaf === Leaf.Word ? 1.65 : leaf === Leaf.Value ? 1.9 : 4.2;
  return (leaf === Leaf.Sketch ? sketchCost : leafCost) + NODE_COST * <f32>depth;
}

/** The cost of what was laid out, if targets fall as the table's entries do. It sets the windows that it assumes. */
function estimate(index: BitHashIndex, buckets: i32): f32 {
  const leaf = index.leaf;
  const depth = index.depth;
  const entries = index.length;
  const samples = min(32 + (entries >> 7), 512);
  const grain = max(leaf === Leaf.Sketch ? 256 : 1, depth ? 1 : 0x10000 >> index.shift);
  let doubtful: f32 = 0;
  let wide: f32 = 0;
  let widest = 0;
  for (let sample: u32 = 0; sample < <u32>samples; sample++) {
    // Steps of the golden ratio, which no period in the table keeps pace with.
    const knot = <i32>((<u64>(sample * 0x9e3779b9) * entries) >> 32);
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
  index.window = <i32>(steps < listedSteps);
  const knotShare = min<f32>(doubtful * 4, 1);
  const bytes = <f32>(min(buckets, 4 * entries) << widthOn(index, depth)) + knotShare * <f32>entries * 8;
  const misses = max<f32>(1 - CACHE_BYTES / bytes, 0) * (1 + knotShare);
  return leastCost(leaf, depth) + (leaf === Leaf.Start ? 0 : scans) + steps + MISS_COST * misses;
}

function buildOutline(index: BitHashIndex): f32 {
  index.outlineAt = index.bytes;
  const outline = changetype<Index>(addressOf(index) + index.outlineAt);
  startIndex(outline, index.length / OUTLINE_STRIDE, false);
  for (let run = 0; run < outline.length; run++) {
    store<f64>(knotsOf(outline) + <usize>run * 8, f64At(knotsOf(index), (run + 1) * OUTLINE_STRIDE - 1));
  }
  const cost = buildBitHash(outline);
  index.bytes += outline.bytes;
  setWindows(index, OUTLINE_STRIDE - 1, true);
  return cost + SCAN_COST;
}

/** Appends the cheapest of the plans that suit the table, and returns the cost of a search. */
export function buildBitHash(base: Index): f32 {
  const index = changetype<BitHashIndex>(base);
  const knots = knotsOf(index);
  const length = index.length;
  let values = 1;
  for (let knot = 1; knot < length; knot++) values += <i32>(f64At(knots, knot) !== f64At(knots, knot - 1));
  chooseScale(index);
  let least: f32 = Infinity;
  let best = 0;
  let buckets = 0;
  let mostlyWide = false;
  for (let plan = 0; plan < 4 * (MAX_DEPTH + <i32>(length <= LONG_TABLE)); plan++) {
    const leaf = plan & 3;
    if (leaf === Leaf.Word && (plan > 0 || !suitsWords || length > MAX_WORD_RANK)) continue;
    if (leaf !== Leaf.Sketch && values > max(LONG_TABLE, leafBudget(leaf, length, values))) continue;
    // A plan must promise a clear gain to be worth laying out, and none spares a long table its misses.
    if (1.05 * leastCost(leaf, plan >> 2) + <f32>(values > LONG_TABLE) * 1.3 * MISS_COST >= least) continue;
    buckets = layOut(index, leaf, plan >> 2, values);
    const cost = leaf === Leaf.Word && index.shift > MAX_WORD_SHIFT ? least : estimate(index, buckets);
    if (cost >= least) continue;
    least = cost;
    best = plan;
    mostlyWide = index.window > 0;
  }
  if (mostlyWide && length > LONG_TABLE) return buildOutline(index);
  if (4 * index.depth + index.leaf !== best) buckets = layOut(index, best & 3, best >> 2, values);
  if (index.leaf === Leaf.Word) index.wordsAt = index.levelsAt;
  // Words that part all knots only stream. Behind them, value leaves are quicker for targets that equal knots.
  if (index.wordsAt && partsAll && values === length && buckets <= leafBudget(Leaf.Value, length, values)) {
    index.leaf = Leaf.Value;
    // With under 256 keys from one knot to the next, ties would stop a stream too often.
    if ((length * 256) >> index.shift < buckets) index.levelsAt += wholeLines(buckets << 2);
    else index.wordsAt = 0;
  }
  setWindows(index, writeLeaves(index, buckets), mostlyWide);
  if (index.leaf === Leaf.Value && !index.depth && !index.mirrored) index.rootLeavesAt = index.levelsAt;
  return least;
}
