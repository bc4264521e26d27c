import { MANY_TARGETS } from "../../../assembly/core/protocol.js";
import { buildImage } from "../../call/building.js";
import { builtAt, checkNoOutputs, kernelsAt, SCRATCH } from "../../call/point.js";
import { run } from "../../call/run.js";
import { isKey } from "../../input/keys.js";
import { checkOptions } from "../../input/options.js";
import { STATE } from "../../input/state.js";
import type { Key, Keys, Numbers, Result, ValueOutput } from "../../input/types.js";
import type { Image } from "../../memory/image.js";
import { countOf } from "../sorted-table/knots.js";
import { CURVE_AT, type CurveAtOptions, checkTarget } from "./at.js";
import { type CurveState, copyOf, describeCurve } from "./build.js";
import { CURVE_KEYS, type CurveOptions } from "./options.js";

const INTERP_KEYS = /* @__PURE__ */ (() => [...CURVE_AT.options, ...CURVE_KEYS])();

/** Interpolation between the points (x[i], values[i]). Both arrays are copied. */
export class Curve {
  /** @internal */
  declare readonly [STATE]: () => CurveState<Image>;

  /** `x` ascends or descends. A repeated knot makes a jump. */
  constructor(x: Keys, values: Numbers, options?: CurveOptions) {
    checkOptions(options, "new Curve", CURVE_KEYS);
    const described = describeCurve(x, values, options, MANY_TARGETS);
    const state = { ...described, source: buildImage(described.source) };
    this[STATE] = () => state;
  }

  /** The number of knots. */
  get length(): number {
    return this[STATE]().length;
  }

  /** The least knot and the greatest, each of the kind that was given. */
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
    checkOptions(options, "curve.at", CURVE_AT.options);
    const curve = this[STATE]();
    if (!isKey(y)) return run(CURVE_AT, curve, options, y);
    checkNoOutputs(CURVE_AT, options);
    if (curve.refuses) checkTarget(curve, y);
    return kernelsAt(curve.source, y)._curveAtOne(curve.source.address, SCRATCH);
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
  checkNoOutputs(CURVE_AT, options);
  if (curve.refuses) checkTarget(curve, y);
  const { kernels, address } = builtAt(curve.source, y);
  return kernels._curveAtOne(address, SCRATCH);
}
