// The slopes of a curve.

import { declare } from "../../call/operation.js";
import { VALUES } from "../axis/outputs.js";
import { CURVE_AT, type CurveAtOptions } from "./at.js";
import type { CurveState } from "./build.js";

export interface CurveOutOptions<Out = Float64Array> extends Pick<CurveAtOptions<Out>, "out"> {}

/** @internal */
export const CURVE_SLOPE = /* @__PURE__ */ declare<CurveState>({
  inputs: CURVE_AT.inputs,
  outputs: [VALUES],
  precheck: CURVE_AT.precheck,
  kernel: "_curveSlope",
});
