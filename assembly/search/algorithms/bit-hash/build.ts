// Plans the bit hash, and builds it. A plan is a kind of leaf and a number of levels of nodes.

import { addressOf, f64At, Index, knotsOf, LONG_TABLE, startIndex, wholeLines } from "../../layout";
import { setWindows } from "../../passes/windows";
import { estimate, hopedCost, SCAN_COST, trialCost, writingCost } from "./costs";
import { BitHashIndex, Leaf, MAX_DEPTH, OUTLINE_STRIDE } from "./layout";
import { layOut, leafBudget, writeLeaves } from "./levels";
import { chooseScale } from "./scale";
import { MAX_WORD_RANK, MAX_WORD_SHIFT } from "./words";

/** A plan may come to nothing. So all the trials together may take only this share of what the next could save. */
const RISKED_SHARE: f32 = 0.35;

/** @inline */
function suits(index: BitHashIndex, leaf: Leaf, depth: i32): bool {
  if (leaf === Leaf.Word && (depth > 0 || !index.suitsWords || index.length > MAX_WORD_RANK)) return false;
  return (
    leaf === Leaf.Sketch || index.values <= max(LONG_TABLE, leafBudget(leaf, index.length, index.values))
  );
}

/**
 * Lays out the cheapest of the plans that are worth a trial, and returns its cost for each target, with a share of
 * the writing of its leaves. That is Infinity if none is. @inline
 */
function choosePlan(index: BitHashIndex, targets: f32, rival: f32): f32 {
  let least: f32 = Infinity;
  let bestLeaf = Leaf.Word;
  let bestDepth = 0;
  let mostlyWide = false;
  // The caller has weighed the first trial.
  let risked = -trialCost(index, 0) / targets;
  for (let depth = 0; depth < MAX_DEPTH + <i32>(index.length <= LONG_TABLE); depth++) {
    const trial = trialCost(index, depth) / targets;
    for (let leaf = Leaf.Word; leaf <= Leaf.Sketch; leaf++) {
      const gain = min(least, rival) - hopedCost(index, leaf, depth) - writingCost(index, leaf, 0) / targets;
      if (!suits(index, leaf, depth) || risked + trial >= RISKED_SHARE * gain) continue;
      risked += trial;
      layOut(index, leaf, depth);
      if (leaf === Leaf.Word && index.shift > MAX_WORD_SHIFT) continue;
      const cost = estimate(index) + writingCost(index, leaf, index.leaves) / targets;
      if (cost >= least) continue;
      least = cost;
      bestLeaf = leaf;
      bestDepth = depth;
      mostlyWide = index.mostlyWide;
    }
  }
  index.mostlyWide = mostlyWide;
  if (least < rival && !needsOutline(index) && (index.leaf !== bestLeaf || index.depth !== bestDepth)) {
    layOut(index, bestLeaf, bestDepth);
  }
  return least;
}

/** @inline */
function needsOutline(index: BitHashIndex): bool {
  return index.mostlyWide && index.length > LONG_TABLE;
}

/** @inline */
function buildOutline(index: BitHashIndex, targets: f32, rival: f32): f32 {
  index.outlineAt = index.bytes;
  const outline = changetype<Index>(addressOf(index) + index.outlineAt);
  // A new header names the first algorithm, which is this one.
  startIndex(outline, index.length / OUTLINE_STRIDE, false);
  for (let at = 0; at < outline.length; at++) {
    store<f64>(knotsOf(outline) + <usize>at * 8, f64At(knotsOf(index), (at + 1) * OUTLINE_STRIDE - 1));
  }
  const cost = buildBitHash(outline, targets, rival - SCAN_COST);
  if (cost < Infinity) index.bytes += outline.bytes;
  setWindows(index, OUTLINE_STRIDE - 1, true);
  return cost + SCAN_COST;
}

/** Words that part all knots only stream. Behind them, value leaves are quicker for targets that equal knots. @inline */
function placeWords(index: BitHashIndex): void {
  const length = index.length;
  index.wordsAt = index.levelsAt;
  if (!index.partsAll || index.values !== length || index.leaves > leafBudget(Leaf.Value, length, length))
    return;
  index.leaf = Leaf.Value;
  // With under 256 keys from one knot to the next, ties would stop a stream too often.
  if ((length * 256) >> index.shift < index.leaves) index.levelsAt += wholeLines(index.leaves << 2);
  else index.wordsAt = 0;
}

/**
 * Appends the hash that serves so many targets most cheaply, and returns the cost of each. If no hash would beat
 * the cost of a `rival`, it appends nothing and returns Infinity. Both may be Infinity.
 */
export function buildBitHash(base: Index, targets: f32, rival: f32): f32 {
  const index = changetype<BitHashIndex>(base);
  const knots = knotsOf(index);
  let values = 1;
  for (let knot = 1; knot < index.length; knot++)
    values += <i32>(f64At(knots, knot) !== f64At(knots, knot - 1));
  index.values = values;
  chooseScale(index);
  const least = choosePlan(index, targets, rival);
  if (needsOutline(index)) return buildOutline(index, targets, rival);
  if (least >= rival) return Infinity;
  if (index.leaf === Leaf.Word) placeWords(index);
  setWindows(index, writeLeaves(index), index.mostlyWide);
  if (index.leaf <= Leaf.Value && !index.depth && !index.mirrored) index.rootLeavesAt = index.levelsAt;
  return least - writingCost(index, index.leaf, index.leaves) / targets;
}
