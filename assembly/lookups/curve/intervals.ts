// Measures between knots and between values, in logarithms where the curve has them. Interval i runs
// from knot i to knot i + 1.

import { remainderOf } from "../../search/keys";
import { f64At, knotsOf } from "../../search/layout";
import { slopeBetween } from "../axis/line";
import { logRatio } from "../axis/logarithm";
import { Curve, indexOf, valuesOf } from "./layout";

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

/** Where the curve is periodic, intervals are counted on round the seam. @inline */
export function aroundSeam(curve: Curve, interval: i32): i32 {
  const intervals = curve.length - 1;
  return curve.periodic ? ((interval % intervals) + intervals) % intervals : interval;
}

function endsInZero(curve: Curve, interval: i32): bool {
  if (curve.logarithmic && knotAt(curve, interval) === 0) return true;
  return curve.logNamesValues && (valueAt(curve, interval) === 0 || valueAt(curve, interval + 1) === 0);
}

/** Whether an interval has an end of 0 in what `log` names. It is then drawn with no logarithm at all. @inline */
export function lacksLogarithm(curve: Curve, interval: i32): bool {
  return curve.hasZeros && endsInZero(curve, interval);
}

/** Whether distances in an interval are logarithms. @inline */
export function hasLogWidth(curve: Curve, interval: i32): bool {
  return curve.logarithmic && !lacksLogarithm(curve, interval);
}

/** The logarithm of the ratio of `target + remainder` to a knot. */
function logDistanceFrom(curve: Curve, knot: i32, target: f64, remainder: f64): f64 {
  const from = knotAt(curve, knot);
  const distance = logRatio(target, from);
  if (!curve.hasKeys && remainder === 0) return distance;
  return distance + (remainder / target - remainderAt(curve, knot) / from);
}

/** How far `target + remainder` is past a knot. @inline */
export function distanceFrom(curve: Curve, knot: i32, target: f64, remainder: f64, logarithmic: bool): f64 {
  if (logarithmic) return logDistanceFrom(curve, knot, target, remainder);
  return target - knotAt(curve, knot) + (remainder - remainderAt(curve, knot));
}

/** 0 for a jump, and for an interval that does not exist. */
export function widthOf(curve: Curve, interval: i32): f64 {
  if (<u32>interval >= <u32>(curve.length - 1)) return 0;
  const end = interval + 1;
  return distanceFrom(
    curve,
    interval,
    knotAt(curve, end),
    remainderAt(curve, end),
    hasLogWidth(curve, interval),
  );
}

/** The value of a knot, as the piece that is anchored at another sees it. @inline */
export function heightOf(curve: Curve, knot: i32, anchor: i32): f64 {
  return curve.logValues ? logRatio(valueAt(curve, knot), valueAt(curve, anchor)) : valueAt(curve, knot);
}

/** @inline */
function riseOf(curve: Curve, interval: i32): f64 {
  return heightOf(curve, interval + 1, interval) - (curve.logValues ? 0 : valueAt(curve, interval));
}

/**
 * The slope of an interval's chord, or NaN if the interval parts two stretches: it is a jump or a gap, lacks
 * a logarithm, or overflows.
 */
export function chordOf(curve: Curve, interval: i32, width: f64): f64 {
  if (lacksLogarithm(curve, interval)) return NaN;
  const chord = riseOf(curve, interval) / width;
  return isFinite(chord) && width < Infinity ? chord : NaN;
}

/** Whether slopes of this size have lost the digits of an interval's rise. @inline */
export function underflows(curve: Curve, interval: i32, size: f64): bool {
  return size < f64.MIN_NORMAL_VALUE && valueAt(curve, interval) !== valueAt(curve, interval + 1);
}

/** The slope of an interval's chord, for any values and any width but 0. */
export function carefulChord(curve: Curve, interval: i32, width: f64): f64 {
  const logValues = curve.logValues && !lacksLogarithm(curve, interval);
  const from = logValues ? 0 : valueAt(curve, interval);
  const to = logValues ? heightOf(curve, interval + 1, interval) : valueAt(curve, interval + 1);
  if (width < Infinity) return slopeBetween(0, width, from, to);
  return slopeBetween(knotAt(curve, interval), knotAt(curve, interval + 1), from, to);
}
