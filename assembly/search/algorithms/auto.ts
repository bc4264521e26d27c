import { MANY_TARGETS } from "../../core/protocol";
import { f64At, Index, knotsOf } from "../layout";
import { bisectionCost, stepsFor } from "../passes/bisect";
import { buildBitHash } from "./bit-hash/build";
import { sampledKnot, WORK_COST } from "./bit-hash/costs";
import { Algorithm } from "./list";

// What a bit hash takes to build, with a margin for the tables that it fails on, and typically to search. The unit
// is a bisection step over a block.
const FIXED_BUILD_COST: f32 = 15000 * WORK_COST;
const BUILD_COST_PER_KNOT: f32 = 5 * WORK_COST;
const BUILD_COST_PER_VALUE: f32 = 65 * WORK_COST;
const TYPICAL_SEARCH_COST: f32 = 2;

/** A one-shot call risks this share of a build on bisecting, before it judges its targets to be out of order. */
const TRIAL_SHARE: f32 = 1.0 / 32;

const SAMPLED_PAIRS = 16;

/** Builds a bit hash, if one beats plain bisection for so many targets. */
function tryBitHash(index: Index, targets: f32): void {
  const cost = buildBitHash(index, targets, index.cost);
  index.expected = 0;
  if (cost === Infinity) return;
  index.algorithm = Algorithm.BitHash;
  index.cost = cost;
}

/** A table that is kept gets its hash at once. A one-shot call leaves that to `weighHash`. */
export function buildAuto(index: Index, targets: i32): void {
  index.cost = bisectionCost(index.length);
  if (targets === MANY_TARGETS) tryBitHash(index, Infinity);
  else index.expected = targets;
}

/** Repeats cost a build little, so this samples how many knots differ from the one before. @inline */
function buildCostOf(index: Index): f32 {
  let different = 0;
  for (let sample = 0; sample < SAMPLED_PAIRS; sample++) {
    const knot = sampledKnot(index, sample);
    different += <i32>(f64At(knotsOf(index), knot) !== f64At(knotsOf(index), knot - 1));
  }
  const perKnot = BUILD_COST_PER_KNOT + (BUILD_COST_PER_VALUE / <f32>SAMPLED_PAIRS) * <f32>different;
  return FIXED_BUILD_COST + perKnot * <f32>index.length;
}

/** Counts a block of a one-shot call, and tries for a hash once the targets that are out of order may repay it. */
export function weighHash(index: Index, targets: i32, inOrder: bool): void {
  index.seen += <f32>targets;
  if (inOrder) return;
  // Every step of a search takes longer as the table outgrows each cache, so its targets count for more.
  index.bisected += <f32>targets * max<f32>(<f32>(stepsFor(index.length) - 8) / 5, 1);
  const toBisect = index.bisected * (<f32>index.expected / index.seen - 1);
  const saving = index.cost - TYPICAL_SEARCH_COST;
  if (toBisect * saving < FIXED_BUILD_COST) return;
  if (!index.buildCost) index.buildCost = buildCostOf(index);
  if (min(toBisect, index.bisected / TRIAL_SHARE) * saving > index.buildCost) tryBitHash(index, toBisect);
}
