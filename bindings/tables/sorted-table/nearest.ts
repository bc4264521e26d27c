// What `nearest` asks of its kernel.

import { Element } from "../../../assembly/core/protocol.js";
import { declare } from "../../call/operation.js";
import { SCRATCH } from "../../call/point.js";
import type { Kernels } from "../../generated/kernels.js";
import { describe } from "../../input/errors.js";
import { choiceFrom } from "../../input/options.js";
import type { Index } from "./build.js";
import { TARGETS } from "./search.js";

export type Direction = "either" | "below" | "above" | "before" | "after";

export interface NearestOptions<Out = Int32Array> {
  /**
   * The greatest entry at or "below" the target, the least at or "above" it, or the nearer of the two ("either", the
   * default). "before" and "after" are "below" and "above" without the entries that equal the target.
   */
  direction?: Direction | undefined;
  /** An entry farther away than this is no match. */
  tolerance?: number | bigint | undefined;
  /** Filled and returned. It has exactly one element per target. */
  out?: Out | undefined;
}

/** In the order of the kernels' `Direction`. */
const DIRECTIONS = ["either", "below", "above", "before", "after"];

function splitTolerance(into: number[], tolerance: bigint): void {
  for (let term = 1, rest = tolerance; term <= 4; term++) {
    into[term] = Math.min(Number(rest), Number.MAX_VALUE);
    rest -= BigInt(into[term]);
  }
}

/**
 * @internal Gives the direction, and four floats that add up to the tolerance. No distance takes more than
 * three, so the fourth decides every comparison that they leave open.
 */
export function nearestParameters(into: number[], options: NearestOptions<unknown> | undefined): number[] {
  const direction = choiceFrom("direction", DIRECTIONS, options?.direction);
  const given = options?.tolerance;
  const tolerance = given === undefined ? Infinity : given;
  if (typeof tolerance !== "number" && typeof tolerance !== "bigint") {
    throw new TypeError(`tolerance: expected a number or a bigint, got ${describe(tolerance)}`);
  }
  if (!(tolerance >= 0)) throw new RangeError(`tolerance: expected 0 or more, got ${describe(tolerance)}`);
  into[0] = direction;
  if (typeof tolerance === "bigint") splitTolerance(into, tolerance);
  else {
    into[1] = tolerance;
    into[2] = 0;
    into[3] = 0;
    into[4] = 0;
  }
  return into;
}

/** @internal For the key that is in its slot. */
export function nearestOne(kernels: Kernels, image: number, parameters: readonly number[]): number {
  return kernels._nearestOne(
    image,
    SCRATCH,
    parameters[0],
    parameters[1],
    parameters[2],
    parameters[3],
    parameters[4],
  );
}

/** @internal */
export const NEAREST = /* @__PURE__ */ declare<Index, NearestOptions<unknown>>({
  options: ["direction", "tolerance"],
  parameters: (into, _, options) => nearestParameters(into, options),
  inputs: [TARGETS],
  outputs: [{ name: "out", elements: [Element.Int32] }],
  kernel: "_nearest",
});
