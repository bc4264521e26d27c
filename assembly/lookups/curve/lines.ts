// Straight lines through plain numbers, in lanes: when `value + slope * distance` can be trusted, how to fit
// many such pieces, and how to do without them.

import {
  constant,
  firstOf,
  greater,
  lesser,
  magnitude,
  read,
  secondOf,
  total,
  write,
} from "../../core/arithmetic";
import { firstHalves, secondHalves } from "../../core/lanes";
import { Method } from "../../core/protocol";
import { knotsOf } from "../../search/layout";
import { dropAlong } from "./formulas";
import { Curve, indexOf, isPlain, Line, valuesOf } from "./layout";
import { arrayOf, entryOf, Lookup, Room } from "./lookup";

/** @inline */
export function hasPlainLines(curve: Curve): bool {
  return curve.method === Method.Linear && isPlain(curve);
}

/** A float less this share of itself is the float below it, or else is unchanged. */
const HALF_EPSILON = f64.EPSILON / 2;

/** `rise / width`, or NaN where that underflows. @inline */
function chordUnlessTiny<T>(rise: T, width: T): T {
  const chord = rise / width;
  if (isVector<T>()) {
    const tiny = f64x2.lt(f64x2.abs(chord), f64x2.splat(f64.MIN_NORMAL_VALUE));
    return v128.or(chord, v128.and(tiny, f64x2.ne(rise, f64x2.splat(0))));
  } else return abs<f64>(chord) < f64.MIN_NORMAL_VALUE && rise !== 0 ? NaN : chord;
}

/**
 * Whether rounding could take a line past its end value. In a narrower interval every distance is exact, and
 * the last float falls short of the end by more than the three roundings of the rest. @inline
 */
export function mayCross(width: f64, endKnot: f64): bool {
  return 4 * width > abs(endKnot);
}

/** The slope, or NaN if it does so. The formula is monotone, so the last float of the interval tells. @inline */
export function unlessCrossing<T>(slope: T, knot: T, endKnot: T, value: T, endValue: T): T {
  const last = endKnot - magnitude<T>(endKnot) * constant<T>(HALF_EPSILON);
  const reached = value + slope * (last - knot);
  if (isVector<T>()) {
    const past = v128.xor(f64x2.sub(reached, endValue), v128.and(slope, f64x2.splat(-0.0)));
    return v128.or(slope, f64x2.gt(past, f64x2.splat(0)));
  } else return (reached - endValue) * copysign<f64>(1, slope) > 0 ? NaN : slope;
}

/** Where the interval of rank 0 would start among the knots. Beyond either end, the values are NaN. @inline */
function intervalsOf(curve: Curve): usize {
  return knotsOf(indexOf(curve)) - 8;
}

/**
 * Fits a line for each of `count` ranks, or if `ranks` is 0 for each from 0 up. It may fit one more. A line that
 * needs more than its chord, or has an outer rank, gets a `safeSlope` that is not finite, and is for `fitPiece`.
 */
export function fitLines<T>(curve: Curve, ranks: usize, count: i32, lines: usize): void {
  const knots = intervalsOf(curve);
  const toValues = valuesOf(curve) - 8 - knots;
  let done = 0;
  do {
    const a = ranks ? entryOf<T>(knots, ranks + (done << 2), 0, 8) : knots + (done << 3);
    const b = ranks ? entryOf<T>(knots, ranks + (done << 2), 1, 8) : a + 8;
    const knot = firstOf<T>(a, b);
    const endKnot = secondOf<T>(a, b);
    const value = firstOf<T>(a + toValues, b + toValues);
    const endValue = secondOf<T>(a + toValues, b + toValues);
    const chord = chordUnlessTiny<T>(endValue - value, endKnot - knot);
    const safeSlope = unlessCrossing<T>(chord, knot, endKnot, value, endValue);
    if (isVector<T>()) {
      v128.store(lines, firstHalves(knot, value));
      v128.store(lines, firstHalves(safeSlope, chord), 16);
      v128.store(lines, secondHalves(knot, value), 32);
      v128.store(lines, secondHalves(safeSlope, chord), 48);
    } else {
      const line = changetype<Line>(lines);
      line.knot = knot;
      line.value = value;
      line.safeSlope = safeSlope;
      line.slope = chord;
    }
    lines += 4 * sizeof<T>();
    done += <i32>sizeof<T>() / 8;
  } while (done < count);
}

/** @inline */
function leastOf<T>(lanes: T): f64 {
  if (isVector<T>()) return min(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1));
  else return lanes;
}

/** A magnitude that is one less in its bits. That makes 0 a NaN, which never counts as the lesser. @inline */
function justBelow<T>(value: T): T {
  if (isVector<T>()) return i64x2.add(f64x2.abs(value), i64x2.splat(-1));
  else return reinterpret<f64>(reinterpret<i64>(abs<f64>(value)) - 1);
}

/** It stays -0 while every distance is from 0 up to less than its width, and then turns to 0. @inline */
function stillInside<T>(inside: T, distance: T, width: T): T {
  if (isVector<T>()) return v128.and(inside, v128.andnot(i64x2.sub(distance, width), distance));
  else return reinterpret<u64>(distance) < reinterpret<u64>(width) ? inside : 0;
}

/**
 * Follows each target's chord, with no piece and no check. Returns whether the block's extremes show that no
 * check was needed, and so that the results are those of its pieces. With `checksRanks`, a wrong rank fails too.
 */
export function followChords<T>(curve: Curve, lookup: Lookup, checksRanks: bool): bool {
  const knots = intervalsOf(curve);
  const toValues = valuesOf(curve) - 8 - knots;
  let out = lookup.values;
  const end = out + lookup.bytes;
  let targets = lookup.targets;
  let ranks = arrayOf(lookup, Room.Ranks);
  let sum = constant<T>(0);
  let widest = sum;
  let inside = constant<T>(-0.0);
  let leastKnot = constant<T>(Infinity);
  let leastRise = leastKnot;
  do {
    const a = entryOf<T>(knots, ranks, 0, 8);
    const b = entryOf<T>(knots, ranks, 1, 8);
    const knot = firstOf<T>(a, b);
    const endKnot = secondOf<T>(a, b);
    const value = firstOf<T>(a + toValues, b + toValues);
    const width = endKnot - knot;
    const rise = secondOf<T>(a + toValues, b + toValues) - value;
    const distance = read<T>(targets) - knot;
    const drop = dropAlong<T>(rise / width, distance);
    write<T>(out, value - drop);
    sum = sum + drop;
    if (checksRanks) inside = stillInside<T>(inside, distance, width);
    widest = greater<T>(widest, width);
    leastKnot = lesser<T>(leastKnot, magnitude<T>(endKnot));
    leastRise = lesser<T>(leastRise, justBelow<T>(rise));
    ranks += sizeof<T>() / 2;
    targets += sizeof<T>();
    out += sizeof<T>();
  } while (out !== end);
  // The lanes' sum is no less than the greater of them.
  const width = total<T>(widest);
  const mayUnderflow = leastOf<T>(leastRise) / width < f64.MIN_NORMAL_VALUE;
  return (
    reinterpret<i64>(total<T>(inside)) < 0 &&
    isFinite(total<T>(sum)) &&
    !mayUnderflow &&
    !mayCross(width, leastOf<T>(leastKnot))
  );
}
