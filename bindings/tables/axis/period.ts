// The `period` of an axis. assembly/lookups/axis/period.ts tells what becomes of its knots.

import type { Column } from "../../input/columns.js";
import { describe } from "../../input/errors.js";
import { showKey } from "../../input/keys.js";

/** @internal How an axis repeats. */
export interface Cycle {
  readonly period: number;
  /** The knots in one period. A greatest knot that is the least again does not count. */
  readonly distinct: number;
}

/** @internal */
export interface CycleOptions {
  readonly logarithmic: boolean;
  /** The knots that are copied past either end of the period: 0 or 1. */
  readonly margin: number;
}

/** @internal Checks a period against the ends of its axis. The order of the knots is checked later. */
export function cycleFrom(
  name: string,
  period: unknown,
  axis: Column,
  { logarithmic, margin }: CycleOptions,
): Cycle | undefined {
  if (period === undefined) return undefined;
  const refusal = (expected: string, Kind = RangeError): Error =>
    new Kind(`${name}: expected ${expected}, got ${describe(period)}`);
  if (typeof period !== "number") throw refusal("a number", TypeError);
  if (!(period > 0 && period < Infinity)) throw refusal("a positive finite number");
  if (logarithmic) throw refusal(`none with log on ${axis.name}, since a period is in the axis's own units`);
  const ends = [axis.array[0], axis.array[axis.length - 1]] as number[];
  if (ends[0] > ends[1]) ends.reverse();
  if (typeof ends[0] === "bigint" && (ends[0] < -(2 ** 53) || ends[1] > 2 ** 53)) {
    throw refusal(`none where ${axis.name} has 64-bit keys beyond 2^53 (subtract an origin from them)`);
  }
  const [least, greatest] = ends.map(Number);
  const span = greatest - least;
  const seam = least + period;
  // An end that is not finite is refused with the knots.
  if (Number.isFinite(least) && Number.isFinite(greatest)) {
    // Either of the two may have been rounded.
    if (span > period && seam < greatest) {
      throw refusal(`at least the span of ${axis.name}, from ${showKey(ends[0])} to ${showKey(ends[1])}`);
    }
    if (seam === least || seam + margin * period === Infinity || least - margin * period === -Infinity) {
      throw refusal(`one that moves ${least} to another finite number (shift or scale ${axis.name})`);
    }
  }
  return { period, distinct: axis.length - +(span >= period || seam <= greatest) };
}
