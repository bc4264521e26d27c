import { HEADER_BYTES, MANY_TARGETS, MAX_KNOTS, Method, Outside } from "../../assembly/core/protocol.js";
import { type Batch, batchOf, type Source } from "../batch/batch.js";
import { type Builder, buildImage, writeColumn } from "../batch/building.js";
import { kernelsOf, run } from "../batch/run.js";
import type { Kernels } from "../generated/kernels.js";
import { checkLength, checkNoOutputs, optionalOutput, resultColumn } from "../input/columns.js";
import { isKey, keyColumn, keysOf, showKey } from "../input/keys.js";
import { checkArray, checkTableLength, numberColumn } from "../input/numbers.js";
import { algorithmFrom, buildFrom, checkOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import type { Key, Keys, Numbers, Result, ValueArray } from "../input/types.js";
import { INTERPOLATION } from "../loading/binaries.js";
import { programFor } from "../loading/programs.js";
import type { Image } from "../memory/image.js";
import { VALUE_ELEMENTS, writeAxis } from "./axis.js";
import {
  beyondError,
  checkFinite,
  checkPositive,
  flagsColumn,
  logFrom,
  METHODS,
  methodFrom,
} from "./axis-options.js";
import { type CurveOptions, endsFrom, sidesFrom } from "./curve-options.js";
import { countOf } from "./knots.js";

export interface CurveAtOptions<Out = Float64Array, Slope = Float64Array> {
  /** Filled and returned. It has exactly one element per target. */
  out?: Out | undefined;
  /** Filled with the slope at each target. */
  slope?: Slope | undefined;
  /** Filled with 1 for a target below the axis, 2 for one above it, and otherwise 0. */
  flags?: Int32Array | undefined;
}

/** @internal */
export const CURVE_AT_KEYS = ["out", "slope", "flags"];
const CURVE_KEYS = ["method", "ends", "log", "outside", "algorithm", "build"];
const INTERP_KEYS = /* @__PURE__ */ CURVE_AT_KEYS.concat(CURVE_KEYS);

/** Straight lines are nearly as fast without pieces, so those repay only where this many targets share each. */
const TARGETS_PER_LINE = 4;

interface CurveState<From extends Source> {
  readonly source: From;
  /** The least knot and the greatest, where a target beyond one is an error. */
  readonly limits: unknown[] | undefined;
  /** Whether a single number can do without a batch. */
  readonly isDirect: boolean;
  /** Below the one or above the other, a number is an error. */
  readonly lower: number;
  readonly upper: number;
}

/** Whether to fit every piece ahead. The wide pieces of the longest curves would take 2 GiB. */
function repaysPieces(length: number, method: Method, isPlain: boolean, targets: number): boolean {
  if (targets === MANY_TARGETS) return method < Method.Rational || length <= MAX_KNOTS / 2;
  const perPiece = method === Method.Linear && isPlain ? TARGETS_PER_LINE : 1;
  return targets > perPiece * length && length <= MAX_KNOTS / 2;
}

/** A curve, for about `targets` look-ups. */
function planCurve(
  x: Keys,
  values: Numbers,
  options: CurveOptions | undefined,
  targets: number,
): CurveState<Builder> {
  checkTableLength("x", x, 1);
  const knots = keyColumn("x", x);
  const { length } = knots;
  checkArray("values", values);
  checkLength("values", values, length);
  const heights = numberColumn("values", values);
  const method = methodFrom(options?.method, METHODS);
  const ends = endsFrom(options?.ends, method);
  const [logX, logValues] = logFrom(options?.log, ["x", "values"]);
  const [below, above] = sidesFrom(options?.outside);
  const algorithm = algorithmFrom(options);
  const [least, greatest] = x[0] > x[length - 1] ? [x[length - 1], x[0]] : [x[0], x[length - 1]];
  // Smaller integers are floats like any others.
  const hasKeys =
    typeof least === "bigint" && Math.max(-Number(least), Number(greatest)) > Number.MAX_SAFE_INTEGER;
  const keepsPieces = +repaysPieces(length, method, !(logX || logValues || hasKeys), targets);
  const indexAt = (kernels: Kernels): number => kernels._curveIndexAt(length, method, keepsPieces);
  const workAt = (kernels: Kernels): number => indexAt(kernels) + (kernels._indexRoom(length) >>> 0);
  const source: Builder = {
    program: programFor(buildFrom(options), INTERPOLATION),
    columns: [knots, heights],
    room: (kernels) => workAt(kernels) + kernels._curveWorkBytes(length, method),
    write(site) {
      const { arena, kernels, address } = site;
      writeAxis(site, indexAt(kernels), knots, logX);
      writeColumn(arena, address + HEADER_BYTES, heights);
      if (logValues || method >= Method.Rational) {
        const copy = new Float64Array(arena.buffer, address + HEADER_BYTES, length);
        if (logValues) checkPositive("values", copy);
        else checkFinite("values", copy, `method "${options?.method}"`);
      }
      kernels._describeCurve(
        address,
        length,
        method,
        keepsPieces,
        +hasKeys,
        +logX,
        +logValues,
        ...below,
        ...above,
      );
      kernels._fitCurve(address, address + workAt(kernels), ...ends);
      return indexAt(kernels) + kernels._build(address + indexAt(kernels), algorithm, targets);
    },
  };
  const refuses = below[0] === Outside.Error || above[0] === Outside.Error;
  return {
    source,
    limits: refuses ? [showKey(least), showKey(greatest)] : undefined,
    isDirect: keepsPieces > 0 && !hasKeys,
    lower: below[0] === Outside.Error ? Number(least) : -Infinity,
    upper: above[0] === Outside.Error ? Number(greatest) : Infinity,
  };
}

function curveBatch(
  { source, limits }: CurveState<Source>,
  y: Keys,
  options: CurveAtOptions<unknown, unknown> | undefined,
  isSingle: boolean = false,
): Batch {
  const targets = keyColumn("y", y);
  const out = resultColumn(options?.out, VALUE_ELEMENTS, targets.length);
  const slope = optionalOutput("slope", options?.slope, VALUE_ELEMENTS, targets.length);
  const flags = flagsColumn(options?.flags, targets.length);
  const batch = batchOf(source, "_curveAt", [], [targets, out, slope, flags]);
  batch.precheck = limits && {
    batch: batchOf(source, "_checkCurveTargets", [], [targets]),
    error: (at) => beyondError("y", isSingle ? undefined : at, showKey(y[at]), limits[0], limits[1]),
  };
  return batch;
}

function lookUp(
  state: CurveState<Source>,
  y: Key | Keys,
  options: CurveAtOptions<unknown, unknown> | undefined,
): number | ValueArray {
  if (!isKey(y)) return run(curveBatch(state, y, options));
  checkNoOutputs(options, CURVE_AT_KEYS);
  return run<Float64Array>(curveBatch(state, keysOf("y", y), undefined, true))[0];
}

/** Interpolation between the points (x[i], values[i]). Both arrays are copied. */
export class Curve {
  /** @internal */
  declare readonly [STATE]: () => CurveState<Image>;

  constructor(x: Keys, values: Numbers, options?: CurveOptions) {
    checkOptions(options, "new Curve", CURVE_KEYS);
    const plan = planCurve(x, values, options, MANY_TARGETS);
    const state = { ...plan, source: buildImage(plan.source) };
    this[STATE] = () => state;
  }

  at(y: Key): number;
  at<Out extends ValueArray | undefined = undefined>(
    y: Keys,
    options?: CurveAtOptions<Out, ValueArray>,
  ): Result<Out, Float64Array>;
  at(y: Key | Keys, options?: CurveAtOptions<unknown, unknown>): number | ValueArray {
    checkOptions(options, "curve.at", CURVE_AT_KEYS);
    const state = this[STATE]();
    if (typeof y !== "number" || !state.isDirect || y < state.lower || y > state.upper)
      return lookUp(state, y, options);
    if (options) checkNoOutputs(options, CURVE_AT_KEYS);
    return kernelsOf(state.source)._curveAtOne(state.source.address, y);
  }

  /** @internal Checks a look-up, for the pool to run. */
  _batch(y: Keys, options: CurveAtOptions<unknown, unknown> | undefined): Batch {
    return curveBatch(this[STATE](), y, options);
  }
}

/** `new Curve(x, values).at(y)`, in the argument order of numpy.interp. */
export function interp(y: Key, x: Keys, values: Numbers, options?: CurveOptions): number;
export function interp<Out extends ValueArray | undefined = undefined>(
  y: Keys,
  x: Keys,
  values: Numbers,
  options?: CurveOptions & CurveAtOptions<Out, ValueArray>,
): Result<Out, Float64Array>;
export function interp(
  y: Key | Keys,
  x: Keys,
  values: Numbers,
  options?: CurveOptions & CurveAtOptions<unknown, unknown>,
): number | ValueArray {
  checkOptions(options, "interp", INTERP_KEYS);
  return lookUp(planCurve(x, values, options, countOf(y)), y, options);
}
