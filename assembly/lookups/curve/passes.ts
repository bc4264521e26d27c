// The passes that evaluate a block on its pieces. One that returns true may have left results that need more care.

import {
  add,
  constant,
  firstOf,
  nanWhere,
  read,
  secondOf,
  sub,
  total,
  unlessNaN,
  write,
} from "../../core/arithmetic";
import { lowWords } from "../../core/lanes";
import { dropOn, Shape, slopeOn, stepOn, valueOn } from "./formulas";
import { NARROW, WIDE } from "./layout";
import { ARRAY_BYTES, arrayOf, entryOf, Lookup, Room } from "./lookup";

const POWERS_TO_ANCHORS: usize = (Room.Powers - Room.Anchors) * ARRAY_BYTES;

/** @inline */
function fourPositions(targets: usize, ranks: usize, greatest: v128): v128 {
  const above = lowWords(f64x2.gt(v128.load(targets), greatest), f64x2.gt(v128.load(targets, 16), greatest));
  return i32x4.sub(v128.load(ranks), above);
}

/** Makes each target's slot its rank, or the next if it is above the axis. */
export function separateAbove(lookup: Lookup, greatest: f64): void {
  const end = lookup.standIns + lookup.bytes;
  let targets = lookup.standIns;
  let ranks = arrayOf(lookup, Room.Ranks);
  let slots = arrayOf(lookup, Room.Slots);
  lookup.slots = slots;
  do {
    if (ASC_FEATURE_SIMD) {
      v128.store(slots, fourPositions(targets, ranks, f64x2.splat(greatest)));
      v128.store(slots, fourPositions(targets + 32, ranks + 16, f64x2.splat(greatest)), 16);
    } else store<i32>(slots, load<i32>(ranks) + <i32>(load<f64>(targets) > greatest));
    targets += ASC_FEATURE_SIMD ? 64 : 8;
    ranks += ASC_FEATURE_SIMD ? 32 : 4;
    slots += ASC_FEATURE_SIMD ? 32 : 4;
  } while (targets !== end);
}

/** @inline */
function isBent(shape: Shape): bool {
  return shape === Shape.Cubic || shape === Shape.Rational;
}

/** @inline */
function distanceOn<T>(a: usize, b: usize, place: T, measured: bool): T {
  if (measured) return place;
  return sub<T>(place, firstOf<T>(a, b));
}

/** Writes the values of one set of lanes, and returns their drops. @inline */
function writeValue<T>(
  shape: Shape,
  measured: bool,
  logValues: bool,
  pieces: usize,
  slots: usize,
  place: T,
  out: usize,
): T {
  const a = entryOf<T>(pieces, slots, 0, isBent(shape) ? WIDE : NARROW);
  const b = entryOf<T>(pieces, slots, 1, isBent(shape) ? WIDE : NARROW);
  const drop = dropOn<T>(shape, a, b, distanceOn<T>(a, b, place, measured));
  let start = secondOf<T>(a, b);
  if (logValues) {
    write<T>(out - POWERS_TO_ANCHORS, start);
    start = constant<T>(0);
  }
  write<T>(out, valueOn<T>(shape, a, b, start, drop));
  return drop;
}

/** Writes two sets of lanes, and returns the sum of their drops. That of a NaN is no cause for doubt. @inline */
function writeTwoValues<T>(
  shape: Shape,
  measured: bool,
  logValues: bool,
  expectsNaN: bool,
  pieces: usize,
  slots: usize,
  places: usize,
  out: usize,
): T {
  const step = sizeof<T>();
  const nearPlace = read<T>(places);
  const farPlace = read<T>(places + step);
  const near = writeValue<T>(shape, measured, logValues, pieces, slots, nearPlace, out);
  const far = writeValue<T>(shape, measured, logValues, pieces, slots + step / 2, farPlace, out + step);
  if (expectsNaN) return add<T>(unlessNaN<T>(nearPlace, near), unlessNaN<T>(farPlace, far));
  return add<T>(near, far);
}

/** The `plain` form knows no logarithms or keys. @inline */
function valuesOfShape<T>(shape: Shape, plain: bool, lookup: Lookup, out: usize): f64 {
  const step = 2 * sizeof<T>();
  const stride = plain && shape === Shape.Line ? 2 * step : step;
  const measured = !plain && lookup.measured;
  const logValues = !plain && lookup.logValues;
  const expectsNaN = lookup.expectsNaN;
  const pieces = lookup.pieces;
  const end = out + lookup.bytes;
  let slots = lookup.slots;
  let places = lookup.places;
  let sum = constant<T>(0);
  do {
    sum = add<T>(sum, writeTwoValues<T>(shape, measured, logValues, expectsNaN, pieces, slots, places, out));
    if (stride !== step) {
      sum = add<T>(
        sum,
        writeTwoValues<T>(
          shape,
          false,
          false,
          expectsNaN,
          pieces,
          slots + step / 2,
          places + step,
          out + step,
        ),
      );
    }
    slots += stride / 2;
    places += stride;
    out += stride;
  } while (out !== end);
  return total<T>(sum);
}

/** With `logValues`, `out` is the Powers, and the Anchors get the factors of their exponentials. */
export function writeValues<T>(shape: Shape, lookup: Lookup, out: usize): bool {
  const plain = !lookup.measured && !lookup.logValues;
  let sum: f64;
  if (shape === Shape.Rational) sum = valuesOfShape<T>(Shape.Rational, false, lookup, out);
  else if (shape === Shape.Line && plain) sum = valuesOfShape<T>(Shape.Line, true, lookup, out);
  else if (shape === Shape.Line) sum = valuesOfShape<T>(Shape.Line, false, lookup, out);
  else if (plain) sum = valuesOfShape<T>(Shape.Cubic, true, lookup, out);
  else sum = valuesOfShape<T>(Shape.Cubic, false, lookup, out);
  if (isFinite(sum)) return false;
  lookup.expectsNaN = true;
  return true;
}

export function writeSteps<T>(lookup: Lookup, out: usize): void {
  const targets = lookup.targets;
  const remainders = lookup.remainders;
  const pieces = lookup.pieces;
  const bytes = lookup.bytes;
  let slots = lookup.slots;
  let at: usize = 0;
  do {
    const a = entryOf<T>(pieces, slots, 0, NARROW);
    const b = entryOf<T>(pieces, slots, 1, NARROW);
    const remainder = remainders ? read<T>(remainders + at) : constant<T>(0);
    write<T>(out + at, stepOn<T>(a, b, read<T>(targets + at), remainder));
    at += sizeof<T>();
    slots += sizeof<T>() / 2;
  } while (at !== bytes);
}

/** @inline */
function slopesOfShape<T>(shape: Shape, lookup: Lookup, out: usize): bool {
  const measured = lookup.measured;
  const pieces = lookup.pieces;
  const end = out + lookup.bytes;
  let slots = lookup.slots;
  let places = lookup.places;
  let sum = constant<T>(0);
  do {
    const a = entryOf<T>(pieces, slots, 0, isBent(shape) ? WIDE : NARROW);
    const b = entryOf<T>(pieces, slots, 1, isBent(shape) ? WIDE : NARROW);
    const place = read<T>(places);
    const slope = slopeOn<T>(shape, a, b, isBent(shape) ? distanceOn<T>(a, b, place, measured) : place);
    write<T>(out, nanWhere<T>(place, slope));
    if (isBent(shape)) sum = add<T>(sum, unlessNaN<T>(place, slope));
    slots += sizeof<T>() / 2;
    places += sizeof<T>();
    out += sizeof<T>();
  } while (out !== end);
  return !isFinite(total<T>(sum));
}

export function writeSlopes<T>(shape: Shape, lookup: Lookup, out: usize): bool {
  if (shape === Shape.Line) return slopesOfShape<T>(Shape.Line, lookup, out);
  if (shape === Shape.Cubic) return slopesOfShape<T>(Shape.Cubic, lookup, out);
  if (shape === Shape.Rational) return slopesOfShape<T>(Shape.Rational, lookup, out);
  return slopesOfShape<T>(Shape.Step, lookup, out);
}
