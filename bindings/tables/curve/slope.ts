// The slopes of a curve.

import { declare } from "../../call/operation.js";
import { VALUES } from "../axis/outputs.js";
import { TARGETS } from "../sorted-table/search.js";
import { type CurveAtOptions, WITHIN_CURVE } from "./at.js";
import type { CurveState } from "./build.js";

export interface CurveOutOptions<Out = Float64Array> extends Pick<CurveAtOptions<Out>, "out"> {}

/** @internal */
export const CURVE_SLOPE = /* @__PURE__ */ declare<CurveState>({
  inputs: [TARGETS],
  outputs: [VALUES],
  precheck: WITHIN_CURVE,
  kernel: "_curveSlope",
});
