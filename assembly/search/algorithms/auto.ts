import { MANY_TARGETS } from "../../core/protocol";
import { Index } from "../layout";
import { bisectionCost } from "../passes/bisect";
import { buildBitHash } from "./bit-hash/build";
import { Algorithm } from "./list";

// What a bit hash takes to build, and typically to search, in bisection steps over a block.
const FIXED_BUILD_COST: f32 = 15000;
const BUILD_COST_PER_KNOT: f32 = 50;
const TYPICAL_SEARCH_COST: f32 = 2;

/** A one-shot call risks this share of a build on bisecting, before it judges its targets to be out of order. */
const TRIAL_SHARE: f32 = 1.0 / 32;

/** Keeps the bit hash if it beats plain bisection. */
function tryBitHash(index: Index): void {
  const bytes = index.bytes;
  const cost = buildBitHash(index);
  index.expected = 0;
  if (cost < index.cost) {
    index.algorithm = Algorithm.BitHash;
    index.cost = cost;
  } else {
    index.bytes = bytes;
    index.rootLeavesAt = 0;
  }
}

/** A table that is kept gets its hash at once. A one-shot call leaves that to `weighHash`. */
export function buildAuto(index: Index, targets: i32): void {
  index.cost = bisectionCost(index.length);
  if (targets === MANY_TARGETS) tryBitHash(index);
  else index.expected = targets;
}

/** Counts a block of a one-shot call, and builds the hash once the targets that no merge takes will repay it. */
export function weighHash(index: Index, targets: i32, merged: bool): void {
  index.seen += <f32>targets;
  if (merged) return;
  index.bisected += <f32>targets;
  const saved = index.bisected * (index.cost - TYPICAL_SEARCH_COST);
  const buildCost = FIXED_BUILD_COST + BUILD_COST_PER_KNOT * <f32>index.length;
  if (saved > TRIAL_SHARE * buildCost && saved * (<f32>index.expected / index.seen - 1) > buildCost)
    tryBitHash(index);
}
