import { stepsFor } from "../bisect";
import { Index } from "../layout";
import { buildBitHash } from "./bit-hash/build";
import { Algorithm } from "./list";

// What a bit hash takes to build, and typically to search, in bisection steps over a block.
const FIXED_BUILD_COST: f32 = 8000;
const BUILD_COST_PER_KNOT: f32 = 80;
const TYPICAL_SEARCH_COST: f32 = 2.5;

/** Builds the bit hash if `targets` searches can repay it, and keeps it if it beats plain bisection. */
export function buildAuto(index: Index, targets: i32): void {
  const bisection = <f32>stepsFor(index.count);
  const saving = <f32>targets * (bisection - TYPICAL_SEARCH_COST);
  index.algorithm = Algorithm.Binary;
  if (saving < FIXED_BUILD_COST + BUILD_COST_PER_KNOT * <f32>index.count) return;
  if (buildBitHash(index) < <f32>stepsFor(index.count)) index.algorithm = Algorithm.BitHash;
}
