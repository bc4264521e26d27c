// The inverse of a curve.

import { LINE_BYTES, Method } from "../../../assembly/core/protocol.js";
import { declare, From } from "../../call/operation.js";
import { linkOf } from "../../call/point.js";
import { precheckBy } from "../../call/precheck.js";
import type { Image } from "../../memory/image.js";
import { type MonotoneOption, monotoneFrom, periodError, turnError } from "../axis/monotone.js";
import { METHODS } from "../axis/options.js";
import { FLAGS, VALUES } from "../axis/outputs.js";
import type { CurveAtOptions } from "./at.js";
import type { CurveState } from "./build.js";
import { type ExtendedCurve, extend, passExtension } from "./extend.js";

export interface CurveSolveOptions<Out = Float64Array>
  extends Pick<CurveAtOptions<Out>, "out">,
    MonotoneOption {
  /** Filled with 1 for a value that would lie below the axis, 2 for one above it, and otherwise 0. */
  flags?: Int32Array | undefined;
}

/** @internal */
export interface SolvableCurve extends ExtendedCurve {
  /** The position, in ascending order, from which the values take their first wrong step. It is negative if none. */
  readonly turn: number;
}

/** @internal */
export const CURVE_SOLVE = /* @__PURE__ */ declare<SolvableCurve, MonotoneOption>({
  options: ["monotone"],
  parameters: passExtension,
  inputs: [{ name: "values", from: From.First }],
  checkTable: checkMonotone,
  outputs: [VALUES, FLAGS],
  precheck: /* @__PURE__ */ precheckBy({
    kernel: "_checkLevels",
    error: (_, { inputs: [values] }, at, where) =>
      new RangeError(`values: expected one that the curve reaches${where}, got ${values.array[at]}`),
  }),
  kernel: "_solveCurve",
});

/** @internal */
export function checkMonotone(
  { turn, descends, length }: SolvableCurve,
  options: MonotoneOption | undefined,
): void {
  if (!monotoneFrom(options) || turn < 0) return;
  const index = descends ? length - 2 - turn : turn;
  throw turnError("curve.solve", "", `from index ${index} to ${index + 1}`);
}

/** @internal The curve, with an index of its values. */
export function withLevels(curve: CurveState<Image>): SolvableCurve {
  const { source, method, length, algorithm } = curve;
  if (method > Method.Linear && method < Method.Rational) {
    throw new RangeError(
      `curve.solve: expected a method that is no step, got "${METHODS[method]}"; use "linear"`,
    );
  }
  if (curve.periodic) throw periodError("curve.solve");
  const turn = -1 - linkOf(source).kernels._curveTraits(source.address, 1);
  const extended = extend(curve, {
    room: (kernels) => LINE_BYTES + (kernels._indexRoom(length) >>> 0),
    write: ({ kernels, address }, at) => kernels._buildLevels(address, at, algorithm),
  });
  return { ...extended, turn };
}
