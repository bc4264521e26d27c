// The options of a Surface, and their checks.

import { describe } from "../../input/errors.js";
import { checkOptions, type TableOptions } from "../../input/options.js";
import { logFrom, methodFrom, type OutsideRule } from "../axis/options.js";
import type { GridDescription } from "../grid/build.js";
import type { Coordinates } from "../grid/options.js";
import type { NestedNumbers } from "../grid/values.js";

export interface SurfaceOptions extends TableOptions {
  /** The default is "linear". */
  method?: "linear" | "nearest" | "rational" | "cubic" | undefined;
  /** What to interpolate in the logarithm of. It must be positive and finite. */
  log?: readonly ("x" | "y" | "values")[] | undefined;
  /** The rule beyond both axes, or one for each. The default is "clamp". */
  outside?: OutsideRule | readonly OutsideRule[] | undefined;
  /** For each axis, the length after which it repeats, or undefined. No target is beyond an axis that does. */
  period?: readonly (number | undefined)[] | undefined;
}

export interface SurfaceAtOptions<Out = Float64Array, Slope = Float64Array> {
  /** Filled and returned. It has exactly one element per point. */
  out?: Out | undefined;
  /** Filled with the sum of 1 below x, 2 above x, 4 below y and 8 above y, for each point. */
  flags?: Int32Array | undefined;
  /** Filled with the partial slope along x at each point. */
  slopeX?: Slope | undefined;
  /** Filled with the partial slope along y at each point. */
  slopeY?: Slope | undefined;
}

/** @internal */
export function describeSurface(
  axes: readonly Coordinates[],
  values: NestedNumbers,
  options: SurfaceOptions | undefined,
): GridDescription {
  checkOptions(options, "new Surface", ["method", "log", "outside", "period", "algorithm", "build"]);
  const method = methodFrom(options?.method, ["linear", "nearest", "rational", "cubic"]);
  const log = logFrom(options?.log, ["x", "y", "values"]);
  return { names: ["x", "y"], axes, fields: undefined, values, method, log, options };
}

/** @internal Beside a single number, a second argument that is neither a number nor an array is the one at fault. */
export function checkPair(inputs: readonly { name: string }[], first: unknown, second: unknown): void {
  if (typeof first === "number" && !(Array.isArray(second) || ArrayBuffer.isView(second)))
    throw new TypeError(
      `${inputs[1].name}: expected a number, like ${inputs[0].name}, got ${describe(second)}`,
    );
}
