// The values of a curve.

import { declare, type Precheck } from "../../call/operation.js";
import { precheckBy, precheckPoint } from "../../call/precheck.js";
import type { Key } from "../../input/types.js";
import { beyondError } from "../axis/options.js";
import { FLAGS, VALUE_ELEMENTS, VALUES } from "../axis/outputs.js";
import { TARGETS } from "../sorted-table/search.js";
import type { CurveState } from "./build.js";

export interface CurveAtOptions<Out = Float64Array, Slope = Float64Array> {
  /** Filled and returned. It has exactly one element per target. */
  out?: Out | undefined;
  /** Filled with the slope at each target. */
  slope?: Slope | undefined;
  /** Filled with 1 for a target below the axis, 2 for one above it, and otherwise 0. */
  flags?: Int32Array | undefined;
}

/** @internal */
export const WITHIN_CURVE: Precheck<CurveState> = /* @__PURE__ */ precheckBy({
  kernel: "_checkCurveTargets",
  error: (curve, { inputs: [y] }, at, where) => beyondError(y.name, where, y.array[at], curve),
});

/** @internal */
export const CURVE_AT = /* @__PURE__ */ declare<CurveState>({
  inputs: [TARGETS],
  outputs: [VALUES, { name: "slope", elements: VALUE_ELEMENTS }, FLAGS],
  precheck: WITHIN_CURVE,
  kernel: "_curveAt",
});

/** @internal Throws if a curve that refuses some targets refuses this one. */
export function checkTarget(curve: CurveState, y: Key): void {
  if ((y as number) < curve.lower || (y as number) > curve.upper)
    precheckPoint(CURVE_AT, curve, undefined, [y]);
}
