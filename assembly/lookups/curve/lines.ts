// When a straight line may be worked out as `value + slope * distance`, and a pass that does so with no pieces.

import {
  add,
  constant,
  div,
  firstOf,
  magnitude,
  mul,
  read,
  secondOf,
  sub,
  total,
  unlessNaN,
  write,
} from "../../core/arithmetic";
import { knotsOf } from "../../search/layout";
import { dropAlong } from "./formulas";
import { Curve, indexOf, valuesOf } from "./layout";
import { arrayOf, Lookup, Room, secondWord } from "./lookup";

/** A float less this share of itself is the float below it, or else is unchanged. */
const HALF_EPSILON = f64.EPSILON / 2;

/** `rise / width`, or NaN where that underflows. @inline */
export function chordUnlessTiny<T>(rise: T, width: T): T {
  const chord = div<T>(rise, width);
  if (isVector<T>()) {
    const tiny = f64x2.lt(f64x2.abs(chord), f64x2.splat(f64.MIN_NORMAL_VALUE));
    return v128.or(chord, v128.and(tiny, f64x2.ne(rise, f64x2.splat(0))));
  } else return abs<f64>(chord) < f64.MIN_NORMAL_VALUE && rise !== 0 ? NaN : chord;
}

/**
 * The slope, or NaN if rounding takes the line past its end value before its end knot. The formula is
 * monotone, so the last float of the interval tells. @inline
 */
export function unlessCrossing<T>(slope: T, knot: T, endKnot: T, value: T, endValue: T): T {
  const last = sub<T>(endKnot, mul<T>(magnitude<T>(endKnot), constant<T>(HALF_EPSILON)));
  const reached = add<T>(value, mul<T>(slope, sub<T>(last, knot)));
  if (isVector<T>()) {
    const past = v128.xor(f64x2.sub(reached, endValue), v128.and(slope, f64x2.splat(-0.0)));
    return v128.or(slope, f64x2.gt(past, f64x2.splat(0)));
  } else return (reached - endValue) * copysign<f64>(1, slope) > 0 ? NaN : slope;
}

/**
 * Writes the values that Lines would give, straight from the knots and the values. It leaves one that is
 * not finite where a piece would need more than that, and at the outer ranks, which meet a NaN. Returns
 * whether there may be any.
 */
export function writeLines<T>(curve: Curve, lookup: Lookup, out: usize): bool {
  const knots = knotsOf(indexOf(curve)) - 8;
  const toValues = valuesOf(curve) - 8 - knots;
  const end = out + lookup.bytes;
  let targets = lookup.targets;
  let ranks = arrayOf(lookup, Room.Ranks);
  let sum = constant<T>(0);
  do {
    const a = knots + (load<usize>(ranks) << 3);
    const b = knots + (secondWord<T>(ranks) << 3);
    const knot = firstOf<T>(a, b);
    const endKnot = secondOf<T>(a, b);
    const value = firstOf<T>(a + toValues, b + toValues);
    const endValue = secondOf<T>(a + toValues, b + toValues);
    const chord = chordUnlessTiny<T>(sub<T>(endValue, value), sub<T>(endKnot, knot));
    const target = read<T>(targets);
    const drop = dropAlong<T>(unlessCrossing<T>(chord, knot, endKnot, value, endValue), sub<T>(target, knot));
    write<T>(out, sub<T>(value, drop));
    sum = add<T>(sum, unlessNaN<T>(target, drop));
    ranks += sizeof<T>() / 2;
    targets += sizeof<T>();
    out += sizeof<T>();
  } while (out !== end);
  return !isFinite(total<T>(sum));
}
