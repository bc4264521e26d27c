// Measures between knots and between values, in logarithms where the curve has them. Interval i runs
// from knot i to knot i + 1.

import { remainderOf } from "../../search/keys";
import { f64At, knotsOf } from "../../search/layout";
import { slopeBetween } from "../axis/line";
import { logRatio } from "../axis/logarithm";
import { Curve, indexOf, valuesOf } from "./layout";
import { chordUnlessTiny } from "./lines";

/** @inline */
export function knotAt(curve: Curve, knot: i32): f64 {
  return f64At(knotsOf(indexOf(curve)), knot);
}

/** @inline */
export function remainderAt(curve: Curve, knot: i32): f64 {
  return curve.hasKeys ? remainderOf(indexOf(curve), knot) : 0;
}

/** @inline */
export function valueAt(curve: Curve, knot: i32): f64 {
  return f64At(valuesOf(curve), knot);
}

/** 0 for a jump, and for an interval that does not exist. */
export function widthOf(curve: Curve, interval: i32): f64 {
  if (<u32>interval >= <u32>(curve.length - 1)) return 0;
  const from = knotAt(curve, interval);
  const to = knotAt(curve, interval + 1);
  const fromRemainder = remainderAt(curve, interval);
  const toRemainder = remainderAt(curve, interval + 1);
  if (curve.logarithmic) return logRatio(to, from) + (toRemainder / to - fromRemainder / from);
  return to - from + (toRemainder - fromRemainder);
}

/** The value of a knot, as the piece that is anchored at another sees it. @inline */
export function heightOf(curve: Curve, knot: i32, anchor: i32): f64 {
  return curve.logValues ? logRatio(valueAt(curve, knot), valueAt(curve, anchor)) : valueAt(curve, knot);
}

/** @inline */
function riseOf(curve: Curve, interval: i32): f64 {
  return heightOf(curve, interval + 1, interval) - (curve.logValues ? 0 : valueAt(curve, interval));
}

/** The slope of an interval's chord, or NaN if it overflows or underflows. */
export function chordOf(curve: Curve, interval: i32, width: f64): f64 {
  const chord = chordUnlessTiny<f64>(riseOf(curve, interval), width);
  return isFinite(chord) ? chord : NaN;
}

/** The slope of an interval's chord, for any values and any width but 0. */
export function carefulChord(curve: Curve, interval: i32, width: f64): f64 {
  const from = heightOf(curve, interval, interval);
  const to = heightOf(curve, interval + 1, interval);
  if (width < Infinity) return slopeBetween(0, width, from, to);
  return slopeBetween(knotAt(curve, interval), knotAt(curve, interval + 1), from, to);
}
