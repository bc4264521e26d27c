import { Index } from "../layout";
import { stepsFor } from "../passes/bisect";
import { buildBitHash } from "./bit-hash/build";
import { Algorithm } from "./list";

// What a bit hash takes to build, and typically to search, in bisection steps over a block.
const FIXED_BUILD_COST: f32 = 12000;
const BUILD_COST_PER_KNOT: f32 = 80;
const TYPICAL_SEARCH_COST: f32 = 2;

/** The first two levels of a bisection are one pass, with no gather. */
function bisectionCost(knots: i32): f32 {
  return 2.3 + 0.95 * <f32>max(stepsFor(knots) - 2, 0);
}

/** Builds the bit hash if `targets` searches can repay it, and keeps it if it beats plain bisection. */
export function buildAuto(index: Index, targets: i32): void {
  const plainCost = bisectionCost(index.length);
  const saving = <f32>targets * (plainCost - TYPICAL_SEARCH_COST);
  index.algorithm = Algorithm.Binary;
  if (saving < FIXED_BUILD_COST + BUILD_COST_PER_KNOT * <f32>index.length) return;

  const bytes = index.bytes;
  if (buildBitHash(index) < plainCost) index.algorithm = Algorithm.BitHash;
  else index.bytes = bytes;
}
