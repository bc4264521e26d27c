import { MANY_TARGETS } from "../../../assembly/core/protocol.js";
import { buildImage } from "../../call/building.js";
import { builtAt, checkNoOutputs, kernelsAt, kernelsAtPair, SCRATCH } from "../../call/point.js";
import { precheckPoint } from "../../call/precheck.js";
import { run } from "../../call/run.js";
import { isKey } from "../../input/keys.js";
import { checkOptions } from "../../input/options.js";
import { STATE } from "../../input/state.js";
import type { Key, Keys, Numbers, Result, ValueOutput } from "../../input/types.js";
import type { Image } from "../../memory/image.js";
import { countOf } from "../sorted-table/knots.js";
import { CURVE_AT, type CurveAtOptions, checkTarget } from "./at.js";
import { type CurveState, copyOf, describeCurve } from "./build.js";
import type { ExtendedCurve } from "./extend.js";
import { CURVE_INTEGRAL, isRefused, withTotals } from "./integral.js";
import { CURVE_KEYS, type CurveOptions } from "./options.js";
import { CURVE_SLOPE, type CurveOutOptions } from "./slope.js";
import {
  CURVE_SOLVE,
  type CurveSolveOptions,
  checkMonotone,
  type SolvableCurve,
  withLevels,
} from "./solve.js";

const INTERP_KEYS = /* @__PURE__ */ (() => [...CURVE_AT.options, ...CURVE_KEYS])();

interface KeptCurve extends CurveState<Image> {
  /** Each is made on first use. */
  withTotals?: ExtendedCurve;
  withLevels?: SolvableCurve;
}

/** Interpolation between the points (x[i], values[i]). Both arrays are copied. */
export class Curve {
  /** @internal */
  declare readonly [STATE]: () => KeptCurve;

  /** `x` ascends or descends. A repeated knot makes a jump. */
  constructor(x: Keys, values: Numbers, options?: CurveOptions) {
    checkOptions(options, "new Curve", CURVE_KEYS);
    const described = describeCurve(x, values, options, MANY_TARGETS);
    const state = { ...described, source: buildImage(described.source) };
    this[STATE] = () => state;
  }

  /** The number of knots that were given. */
  get length(): number {
    return this[STATE]().length;
  }

  /** The least knot and the greatest, as they were given. A period adds none. */
  get domain(): [least: Key, greatest: Key] {
    const { least, greatest } = this[STATE]();
    return [copyOf(least), copyOf(greatest)];
  }

  /** The curve's value at one target. */
  at(y: Key): number;
  /** The curve's value at each target. */
  at<Out extends ValueOutput | undefined = undefined>(
    y: Keys,
    options?: CurveAtOptions<Out, ValueOutput>,
  ): Result<Out, Float64Array>;
  at(y: Key | Keys, options?: CurveAtOptions<unknown, unknown>): number | ValueOutput {
    if (options !== undefined) checkOptions(options, "curve.at", CURVE_AT.options);
    const curve = this[STATE]();
    if (!isKey(y)) return run(CURVE_AT, curve, options, y);
    if (options) checkNoOutputs(CURVE_AT, options);
    if (curve.refuses) checkTarget(curve, y);
    return kernelsAt(curve.source, y)._curveAtOne(curve.source.address, SCRATCH);
  }

  /** The curve's slope at one target. */
  slope(y: Key): number;
  /** The curve's slope at each target. */
  slope<Out extends ValueOutput | undefined = undefined>(
    y: Keys,
    options?: CurveOutOptions<Out>,
  ): Result<Out, Float64Array>;
  slope(y: Key | Keys, options?: CurveOutOptions<unknown>): number | ValueOutput {
    if (options !== undefined) checkOptions(options, "curve.slope", CURVE_SLOPE.options);
    const curve = this[STATE]();
    if (!isKey(y)) return run(CURVE_SLOPE, curve, options, y);
    if (options) checkNoOutputs(CURVE_SLOPE, options);
    if (curve.refuses) checkTarget(curve, y);
    return kernelsAt(curve.source, y)._curveSlopeAtOne(curve.source.address, SCRATCH);
  }

  /** The integral over one range. It is negative where `to` is less than `from`. */
  integral(from: Key, to: Key): number;
  /** The integral over each range. One key serves every element of the other array. */
  integral<Out extends ValueOutput | undefined = undefined>(
    from: Key | Keys,
    to: Key | Keys,
    options?: CurveOutOptions<Out>,
  ): Result<Out, Float64Array>;
  integral(from: Key | Keys, to: Key | Keys, options?: CurveOutOptions<unknown>): number | ValueOutput {
    checkOptions(options, "curve.integral", CURVE_INTEGRAL.options);
    const state = this[STATE]();
    state.withTotals ??= withTotals(state);
    const curve = state.withTotals;
    if (!isKey(from) || !isKey(to)) return run(CURVE_INTEGRAL, curve, options, from, to);
    if (options) checkNoOutputs(CURVE_INTEGRAL, options);
    if (curve.refuses && (isRefused(curve, from) || isRefused(curve, to)))
      precheckPoint(CURVE_INTEGRAL, curve, options, [from, to]);
    const { source, extensionAt } = curve;
    return kernelsAtPair(source, from, to)._integrateOne(source.address, SCRATCH, extensionAt);
  }

  /** The x at which `at(x)` is the value. The values must never fall, or never rise, unless `monotone` is false. */
  solve(value: number, options?: Pick<CurveSolveOptions, "monotone">): number;
  /** For each value, the x at which `at(x)` is that value. */
  solve<Out extends ValueOutput | undefined = undefined>(
    values: Numbers,
    options?: CurveSolveOptions<Out>,
  ): Result<Out, Float64Array>;
  solve(values: number | Numbers, options?: CurveSolveOptions<unknown>): number | ValueOutput {
    checkOptions(options, "curve.solve", CURVE_SOLVE.options);
    const state = this[STATE]();
    state.withLevels ??= withLevels(state);
    const curve = state.withLevels;
    if (typeof values !== "number") return run(CURVE_SOLVE, curve, options, values);
    if (options) checkNoOutputs(CURVE_SOLVE, options);
    checkMonotone(curve, options);
    if (curve.refuses) precheckPoint(CURVE_SOLVE, curve, options, [values]);
    const { source, extensionAt } = curve;
    return kernelsAt(source, values)._solveCurveOne(source.address, SCRATCH, extensionAt);
  }
}

/** The value at one target of the curve through the points (x[i], values[i]). */
export function interp(y: Key, x: Keys, values: Numbers, options?: CurveOptions): number;
/** `new Curve(x, values).at(y)`, in the argument order of numpy.interp. */
export function interp<Out extends ValueOutput | undefined = undefined>(
  y: Keys,
  x: Keys,
  values: Numbers,
  options?: CurveOptions & CurveAtOptions<Out, ValueOutput>,
): Result<Out, Float64Array>;
export function interp(
  y: Key | Keys,
  x: Keys,
  values: Numbers,
  options?: CurveOptions & CurveAtOptions<unknown, unknown>,
): number | ValueOutput {
  checkOptions(options, "interp", INTERP_KEYS);
  const curve = describeCurve(x, values, options, countOf(y));
  if (!isKey(y)) return run(CURVE_AT, curve, options, y);
  if (options) checkNoOutputs(CURVE_AT, options);
  if (curve.refuses) checkTarget(curve, y);
  const { kernels, address } = builtAt(curve.source, y);
  return kernels._curveAtOne(address, SCRATCH);
}
