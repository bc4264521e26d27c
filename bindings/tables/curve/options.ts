// The options of a curve, and their checks.

import { Method, SplineEnd } from "../../../assembly/core/protocol.js";
import { describe, unknownChoice } from "../../input/errors.js";
import type { TableOptions } from "../../input/options.js";
import { type OutsideRule, type Rule, ruleFrom } from "../axis/options.js";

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
  | "spline";

/** What holds at an end of a spline. A number is the slope there. */
type SplineEndRule = "not-a-knot" | "natural" | number;

export interface CurveOptions extends TableOptions {
  /** The default is "linear". */
  method?: CurveMethod | undefined;
  /** For a spline: one rule for both ends, or those of the least knot and the greatest. The default is "not-a-knot". */
  ends?: SplineEndRule | readonly [SplineEndRule, SplineEndRule] | undefined;
  /** What to interpolate in the logarithm of. It must be positive and finite. */
  log?: readonly ("x" | "values")[] | undefined;
  /** One rule for both ends, or one each below the least knot and above the greatest. The default is "clamp". */
  outside?: OutsideRule | { below?: OutsideRule | undefined; above?: OutsideRule | undefined } | undefined;
}

/** @internal The rules below the least knot and above the greatest. */
export function sidesFrom(outside: CurveOptions["outside"]): [Rule, Rule] {
  if (typeof outside !== "object" || outside === null || Array.isArray(outside)) {
    const rule = ruleFrom("outside", outside);
    return [rule, rule];
  }
  for (const key of Object.keys(outside)) {
    if (key !== "below" && key !== "above") throw unknownChoice("outside", ["below", "above"], key);
  }
  return [ruleFrom("outside.below", outside.below), ruleFrom("outside.above", outside.above)];
}

function endFrom(name: string, end: unknown): [SplineEnd, number] {
  if (end === "not-a-knot") return [SplineEnd.NotAKnot, 0];
  if (end === "natural") return [SplineEnd.Natural, 0];
  if (Number.isFinite(end)) return [SplineEnd.Slope, end as number];
  throw unknownChoice(name, ["not-a-knot", "natural", "a finite slope"], end);
}

/** @internal The kind and the slope at the least knot, then at the greatest. */
export function endsFrom(ends: unknown, method: Method): [SplineEnd, number, SplineEnd, number] {
  if (ends === undefined) return [SplineEnd.NotAKnot, 0, SplineEnd.NotAKnot, 0];
  if (method !== Method.Spline) {
    throw new RangeError(`ends: expected none unless method is "spline", got ${describe(ends)}`);
  }
  if (!Array.isArray(ends)) return [...endFrom("ends", ends), ...endFrom("ends", ends)];
  if (ends.length !== 2)
    throw new RangeError(`ends: expected one rule or a pair, got ${ends.length} in an array`);
  return [...endFrom("ends[0]", ends[0]), ...endFrom("ends[1]", ends[1])];
}

/** @internal */
export const CURVE_KEYS = ["method", "ends", "log", "outside", "algorithm", "build"];
