// Checks and builds what a Curve holds.

import { HEADER_BYTES, MANY_TARGETS, MAX_KNOTS, Method, Outside } from "../../../assembly/core/protocol.js";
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
import { checkFinite, checkPositive, logFrom, METHODS, methodFrom } from "../axis/options.js";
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
  /** Below the one or above the other, a target is an error. */
  readonly lower: number | bigint;
  readonly upper: number | bigint;
}

/** @internal A Date can be changed, so a curve keeps its own. */
export function copyOf(key: Key): Key {
  return typeof key === "object" ? new Date(timeOf(key)) : key;
}

/** Whether to fit every piece ahead. The wide pieces of the longest curves would take 2 GiB. */
function repaysPieces(length: number, method: Method, isPlain: boolean, targets: number): boolean {
  if (targets === MANY_TARGETS) return method < Method.Rational || length <= MAX_KNOTS / 2;
  const perPiece = method === Method.Linear && isPlain ? TARGETS_PER_LINE : 1;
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
  const [refusesBelow, refusesAbove] = [below[0] === Outside.Error, above[0] === Outside.Error];
  return {
    source,
    refuses: refusesBelow || refusesAbove,
    plans: ONE_AXIS,
    length,
    least: copyOf(least),
    greatest: copyOf(greatest),
    lower: refusesBelow ? least.valueOf() : -Infinity,
    upper: refusesAbove ? greatest.valueOf() : Infinity,
  };
}
