// The options that curves, surfaces and grids share, and the errors that follow from them.

import { type Method, Outside } from "../../../assembly/core/protocol.js";
import { describe, unknownChoice } from "../../input/errors.js";
import { showKey } from "../../input/keys.js";
import { choiceFrom } from "../../input/options.js";

/**
 * Beyond an axis: hold the end value, continue the end interval, go round as if the axis were one
 * period, throw a RangeError, or give this number.
 */
export type OutsideRule = "clamp" | "extrapolate" | "wrap" | "error" | number;

/** @internal A rule's code in the kernels, and its number. */
export type Rule = [Outside, number];

/** In the order of `Outside`. */
const RULES = ["clamp", "extrapolate", "a number", "wrap", "error"];

/** @internal */
export const CURVE_RULES = /* @__PURE__ */ RULES.concat("tangent");

/** @internal In the order of `Method`. */
export const METHODS = [
  "linear",
  "nearest",
  "previous",
  "next",
  "rational",
  "pchip",
  "steffen",
  "akima",
  "makima",
  "spline",
  "cubic",
] as const;

/** @internal */
export function ruleFrom(name: string, rule: unknown, allowed: readonly string[] = RULES): Rule {
  if (typeof rule === "number") return [Outside.Constant, rule];
  const code = choiceFrom(name, allowed, rule);
  if (code === Outside.Constant) throw unknownChoice(name, allowed, rule);
  return [code, 0];
}

/** @internal One rule for every axis, or an array with one for each. */
export function rulesFrom(outside: unknown, axes: number): Rule[] {
  if (!Array.isArray(outside)) return Array(axes).fill(ruleFrom("outside", outside));
  if (outside.length !== axes) {
    throw new RangeError(`outside: expected one rule, or one for each axis (${axes}), got ${outside.length}`);
  }
  return Array.from(outside, (rule, axis) => ruleFrom(`outside[${axis}]`, rule));
}

/** @internal The first of `allowed` is the default. */
export function methodFrom(method: unknown, allowed: readonly (typeof METHODS)[number][]): Method {
  return METHODS.indexOf(allowed[choiceFrom("method", allowed, method)]);
}

/** @internal For each of `allowed`, whether `log` names it. */
export function logFrom(log: unknown = [], allowed: readonly (string | number)[]): boolean[] {
  if (!Array.isArray(log)) {
    throw new TypeError(`log: expected an array of any of ${allowed.join(", ")}, got ${describe(log)}`);
  }
  for (let at = 0; at < log.length; at++) {
    if (!allowed.includes(log[at])) throw unknownChoice(`log[${at}]`, allowed as string[], log[at]);
  }
  return allowed.map((name) => log.includes(name));
}

/** @internal Whether a table may hold what parts a curve into stretches: a NaN, and a 0 under `log`. */
export enum Breaks {
  Refused,
  Allowed,
}

/** The index of the first number that is infinite, less than `least` or a NaN that is refused, or -1. */
function firstUnfit(array: ArrayLike<unknown>, least: number, breaks: Breaks): number {
  for (let at = 0; at < array.length; at++) {
    const value = array[at] as number;
    if (value >= least ? value === Infinity : value < least || breaks === Breaks.Refused) return at;
  }
  return -1;
}

function unfitError(
  name: string,
  array: ArrayLike<unknown>,
  at: number,
  kind: string,
  why: string,
): RangeError {
  return new RangeError(
    `${name}: expected a ${kind} number at index ${at}, as ${why} needs, got ${array[at]}`,
  );
}

/** @internal `why` is the option that needs it, such as `method "pchip"`. */
export function checkFinite(
  name: string,
  array: ArrayLike<unknown>,
  why: string,
  breaks = Breaks.Refused,
): void {
  const at = firstUnfit(array, -Number.MAX_VALUE, breaks);
  if (at >= 0) throw unfitError(name, array, at, "finite", why);
}

/** @internal */
export function checkPositive(name: string, array: ArrayLike<unknown>, breaks = Breaks.Refused): void {
  const at = firstUnfit(array, breaks === Breaks.Refused ? Number.MIN_VALUE : 0, breaks);
  if (at >= 0) throw unfitError(name, array, at, "positive finite", "log");
}

/** @internal For `outside: "error"`. `where` is what a precheck gets. */
export function beyondError(
  name: string,
  where: string,
  target: unknown,
  { least, greatest }: { least: unknown; greatest: unknown },
): RangeError {
  const [from, to, got] = [least, greatest, target].map(showKey);
  return new RangeError(`${name}: expected a target from ${from} to ${to}${where}, got ${got}`);
}
