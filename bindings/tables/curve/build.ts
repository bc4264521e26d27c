// Checks and builds what a Curve holds.

import {
  Element,
  HEADER_BYTES,
  MANY_TARGETS,
  MAX_KNOTS,
  Method,
  Outside,
} from "../../../assembly/core/protocol.js";
import { CurveSetting } from "../../../assembly/lookups/curve/protocol.js";
import { type Builder, type Source, writeColumn } from "../../call/building.js";
import { ONE_AXIS, type Table } from "../../call/operation.js";
import type { Kernels } from "../../generated/kernels.js";
import { checkLength, timeOf } from "../../input/columns.js";
import { keyColumn } from "../../input/keys.js";
import { checkArray, checkTableLength, numberColumn } from "../../input/numbers.js";
import { algorithmFrom, buildFrom } from "../../input/options.js";
import type { Key, Keys, Numbers } from "../../input/types.js";
import { INTERPOLATION } from "../../loading/binaries.js";
import { programFor } from "../../loading/programs.js";
import { writeAxis } from "../axis/axis.js";
import { Breaks, checkFinite, checkPositive, logFrom, METHODS, methodFrom } from "../axis/options.js";
import { cycleFrom } from "../axis/period.js";
import { type CurveOptions, endsFrom, sidesFrom } from "./options.js";

/** Straight lines are nearly as fast without pieces, so those repay only where this many targets share each. */
const TARGETS_PER_LINE = 4;

/** @internal */
export interface CurveState<From extends Source = Source> extends Table {
  readonly source: From;
  /** The number of the caller's knots, and the two at the ends. */
  readonly length: number;
  readonly least: Key;
  readonly greatest: Key;
  /** Whether the caller's knots do. */
  readonly descends: boolean;
  readonly method: Method;
  readonly algorithm: number;
  /** Whether `log` names the axis or the values. */
  readonly hasLogarithms: boolean;
  readonly periodic: boolean;
  /** Below the one or above the other, a target is an error. */
  readonly lower: number | bigint;
  readonly upper: number | bigint;
}

/** @internal A Date can be changed, so a curve keeps its own. */
export function copyOf(key: Key): Key {
  return typeof key === "object" ? new Date(timeOf(key)) : key;
}

/** Whether to fit every piece ahead. The wide pieces of the longest curves would take 2 GiB. */
function repaysPieces(length: number, method: Method, hasPlainLines: boolean, targets: number): boolean {
  if (targets === MANY_TARGETS) return method < Method.Rational || length <= MAX_KNOTS / 2;
  const perPiece = hasPlainLines ? TARGETS_PER_LINE : 1;
  return targets > perPiece * length && length <= MAX_KNOTS / 2;
}

/** @internal A curve, for about `targets` look-ups. It is yet to be built. */
export function describeCurve(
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
  const [leastEnd, greatestEnd] = endsFrom(options, method);
  const [logX, logValues] = logFrom(options?.log, ["x", "values"]);
  const [below, above] = sidesFrom(options?.outside);
  const cycle = cycleFrom("period", options?.period, knots, { logarithmic: logX, margin: 0 });
  const algorithm = algorithmFrom(options);
  const descends = x[0] > x[length - 1];
  const [least, greatest] = descends ? [x[length - 1], x[0]] : [x[0], x[length - 1]];
  // Smaller integers are floats like any others.
  const hasKeys =
    typeof least === "bigint" && Math.max(-Number(least), Number(greatest)) > Number.MAX_SAFE_INTEGER;
  const lengthWithSeam = cycle ? cycle.distinct + 1 : length;
  const hasPlainLines = method === Method.Linear && !(logX || logValues || hasKeys);
  const keepsPieces = +repaysPieces(length, method, hasPlainLines, targets);
  const indexAt = (kernels: Kernels): number => kernels._curveIndexAt(lengthWithSeam, method, keepsPieces);
  const workAt = (kernels: Kernels): number => indexAt(kernels) + (kernels._indexRoom(lengthWithSeam) >>> 0);
  const source: Builder = {
    program: programFor(buildFrom(options), INTERPOLATION),
    columns: [knots, heights],
    room: (kernels) => workAt(kernels) + kernels._curveWorkBytes(lengthWithSeam, method, cycle ? 1 : 0),
    write(site) {
      const { arena, kernels, address } = site;
      writeAxis(site, indexAt(kernels), knots, logX, Breaks.Allowed);
      writeColumn(arena, address + HEADER_BYTES, heights);
      if (logValues || method >= Method.Rational) {
        const copy = new Float64Array(arena.buffer, address + HEADER_BYTES, length);
        if (logValues) checkPositive("values", copy, Breaks.Allowed);
        else checkFinite("values", copy, `method "${options?.method}"`, Breaks.Allowed);
      }
      const work = address + workAt(kernels);
      const floats = arena.view(Element.Float64);
      const set = (setting: CurveSetting, value: number): void => {
        floats[work / 8 + setting] = value;
      };
      set(CurveSetting.Length, lengthWithSeam);
      set(CurveSetting.Method, method);
      set(CurveSetting.KeepsPieces, keepsPieces);
      set(CurveSetting.HasKeys, +hasKeys);
      set(CurveSetting.LogX, +logX);
      set(CurveSetting.LogValues, +logValues);
      set(CurveSetting.Period, cycle?.period ?? 0);
      set(CurveSetting.BelowRule, below[0]);
      set(CurveSetting.Below, below[1]);
      set(CurveSetting.AboveRule, above[0]);
      set(CurveSetting.Above, above[1]);
      set(CurveSetting.LeastEnd, leastEnd[0]);
      set(CurveSetting.LeastSlope, leastEnd[1]);
      set(CurveSetting.GreatestEnd, greatestEnd[0]);
      set(CurveSetting.GreatestSlope, greatestEnd[1]);
      kernels._fitCurve(address, work);
      return indexAt(kernels) + kernels._build(address + indexAt(kernels), algorithm, targets);
    },
  };
  const refusesBelow = !cycle && below[0] === Outside.Error;
  const refusesAbove = !cycle && above[0] === Outside.Error;
  return {
    source,
    refuses: refusesBelow || refusesAbove,
    plans: ONE_AXIS,
    length,
    least: copyOf(least),
    greatest: copyOf(greatest),
    descends,
    method,
    algorithm,
    hasLogarithms: logX || logValues,
    periodic: cycle !== undefined,
    lower: refusesBelow ? least.valueOf() : -Infinity,
    upper: refusesAbove ? greatest.valueOf() : Infinity,
  };
}
