// Kerley's rational function method, as EOSPAC applies it: a bend that is added to the straight line.
// It blends the parabola through the knot before an interval with that through the knot after.
//
// `part` is the target's fraction of the interval, from 0 to 1. `left` and `right` are the second-order
// coefficients of the two parabolas, in any one unit.

import { constant, greater, magnitude } from "../../core/arithmetic";

/** `right`, as a slope, from the next interval. From the interval before, it is minus `left`. @inline */
export function bendToward(width: f64, chord: f64, otherWidth: f64, otherChord: f64): f64 {
  return (otherChord - chord) / (1 + otherWidth / width);
}

/** The share of the right parabola. The straighter one has more, and 0 / 0 counts as 0. @inline */
export function bendWeight<T>(part: T, left: T, right: T): T {
  const share = part * magnitude<T>(left);
  const whole = share + (constant<T>(1) - part) * magnitude<T>(right);
  return share / greater<T>(whole, constant<T>(f64.MIN_VALUE));
}

/** The blended coefficient. @inline */
export function bendOf<T>(weight: T, left: T, right: T): T {
  return left + weight * (right - left);
}

/** @inline */
export function bendAt<T>(part: T, weight: T, left: T, right: T): T {
  return part * (part - constant<T>(1)) * bendOf<T>(weight, left, right);
}

/** What the change of the weight adds to `bendSlope`. @inline */
export function bendShift<T>(weight: T, left: T, right: T): T {
  return (weight - constant<T>(1)) * (weight * (right - left));
}

/** The derivative of `bendAt` by `part`. @inline */
export function bendSlope<T>(part: T, weight: T, left: T, right: T): T {
  const one = constant<T>(1);
  const shift = bendShift<T>(weight, left, right);
  return shift + (part + part - one) * bendOf<T>(weight, left, right);
}
