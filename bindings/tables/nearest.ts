// What `nearest` asks of its kernel.

import { Element } from "../../assembly/core/protocol.js";
import { type Batch, batchOf, type Source } from "../batch/batch.js";
import { resultColumn } from "../input/columns.js";
import { describe } from "../input/errors.js";
import { keyColumn } from "../input/keys.js";
import { choiceFrom } from "../input/options.js";

export type Direction = "either" | "below" | "above";

export interface NearestOptions<Out = Int32Array> {
  /** The greatest entry at or "below" the target, the least at or "above" it, or the nearer of the two (the default). */
  direction?: Direction | undefined;
  /** An entry farther away than this is no match. */
  tolerance?: number | bigint | undefined;
  /** Filled and returned. It has exactly one element per target. */
  out?: Out | undefined;
}

/** @internal */
export const NEAREST_KEYS = ["out", "direction", "tolerance"];

/** In the order of the kernels' `Direction`. */
const DIRECTIONS = ["either", "below", "above"];

/**
 * @internal The direction, and four floats that add up to the tolerance. No distance takes more than
 * three, so the fourth decides every comparison that they leave open.
 */
export function nearestParameters(
  options: NearestOptions<unknown> | undefined,
): [number, number, number, number, number] {
  const direction = choiceFrom("direction", DIRECTIONS, options?.direction);
  const { tolerance = Infinity } = options ?? {};
  if (typeof tolerance !== "number" && typeof tolerance !== "bigint") {
    throw new TypeError(`tolerance: expected a number or a bigint, got ${describe(tolerance)}`);
  }
  if (!(tolerance >= 0)) throw new RangeError(`tolerance: expected 0 or more, got ${describe(tolerance)}`);
  if (typeof tolerance === "number") return [direction, tolerance, 0, 0, 0];
  let rest = tolerance;
  const term = (): number => {
    const rounded = Math.min(Number(rest), Number.MAX_VALUE);
    rest -= BigInt(rounded);
    return rounded;
  };
  return [direction, term(), term(), term(), term()];
}

/** @internal */
export function nearestBatch(
  source: Source,
  y: unknown,
  options: NearestOptions<unknown> | undefined,
): Batch {
  const parameters = nearestParameters(options);
  const targets = keyColumn("y", y);
  return batchOf(source, "_nearest", parameters, [
    targets,
    resultColumn(options?.out, [Element.Int32], targets.length),
  ]);
}
