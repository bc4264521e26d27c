// The options of a curve, and their checks.

import { Method, SplineEnd } from "../../../assembly/core/protocol.js";
import { classOf, describe, unknownChoice } from "../../input/errors.js";
import type { TableOptions } from "../../input/options.js";
import { CURVE_RULES, type OutsideRule, type Rule, ruleFrom } from "../axis/options.js";

/** How a curve joins its knots. */
export type CurveMethod =
  | "linear"
  | "nearest"
  | "previous"
  | "next"
  | "rational"
  | "pchip"
  | "steffen"
  | "akima"
  | "makima"
  | "spline"
  | "cubic";

/** What holds at an end of a spline. A number is the slope there. */
type SplineEndRule = "not-a-knot" | "natural" | number;

/** A curve may also go on along the straight line with its end's value and slope. */
type CurveRule = OutsideRule | "tangent";

export interface CurveOptions extends TableOptions {
  /** The default is "linear". */
  method?: CurveMethod | undefined;
  /** For a spline: one rule for both ends, or those of the least knot and the greatest. The default is "not-a-knot". */
  ends?: SplineEndRule | readonly [SplineEndRule, SplineEndRule] | undefined;
  /** What to interpolate in the logarithm of. It must not be negative or infinite. An interval with an end of 0 takes none. */
  log?: readonly ("x" | "values")[] | undefined;
  /** One rule for both ends, or one each below the least knot and above the greatest. The default is "clamp". */
  outside?: CurveRule | { below?: CurveRule | undefined; above?: CurveRule | undefined } | undefined;
  /** The table repeats at this distance, which the axis spans at most. No target is then beyond it. */
  period?: number | undefined;
}

/** @internal The rules below the least knot and above the greatest. */
export function sidesFrom(outside: CurveOptions["outside"]): [Rule, Rule] {
  if (typeof outside !== "object" || outside === null || Array.isArray(outside)) {
    const rule = ruleFrom("outside", outside, CURVE_RULES);
    return [rule, rule];
  }
  // A Map, for one, has no keys of its own, and would pass for an empty object.
  if (classOf(outside) !== "Object") {
    throw new TypeError(
      `outside: expected a rule or a plain object { below, above }, got ${describe(outside)}`,
    );
  }
  for (const key of Object.keys(outside)) {
    if (key !== "below" && key !== "above") throw unknownChoice("outside", ["below", "above"], key);
  }
  return [
    ruleFrom("outside.below", outside.below, CURVE_RULES),
    ruleFrom("outside.above", outside.above, CURVE_RULES),
  ];
}

/** What holds at an end of a spline, and its slope. */
type End = readonly [SplineEnd, number];

const NOT_A_KNOT: End = [SplineEnd.NotAKnot, 0];

function endFrom(name: string, end: unknown): End {
  if (end === "not-a-knot") return NOT_A_KNOT;
  if (end === "natural") return [SplineEnd.Natural, 0];
  if (Number.isFinite(end)) return [SplineEnd.Slope, end as number];
  throw unknownChoice(name, ["not-a-knot", "natural", "a finite slope"], end);
}

/** @internal That of the least knot, and that of the greatest. */
export function endsFrom(options: CurveOptions | undefined, method: Method): [End, End] {
  const ends: unknown = options?.ends;
  if (ends === undefined) return [NOT_A_KNOT, NOT_A_KNOT];
  if (method !== Method.Spline || options?.period !== undefined) {
    const reason =
      method === Method.Spline ? "with a period, which joins the two ends" : 'unless method is "spline"';
    throw new RangeError(`ends: expected none ${reason}, got ${describe(ends)}`);
  }
  if (!Array.isArray(ends)) return [endFrom("ends", ends), endFrom("ends", ends)];
  if (ends.length !== 2)
    throw new RangeError(`ends: expected one rule or a pair, got ${ends.length} in an array`);
  return [endFrom("ends[0]", ends[0]), endFrom("ends[1]", ends[1])];
}

/** @internal */
export const CURVE_KEYS = ["method", "ends", "log", "outside", "period", "algorithm", "build"];
