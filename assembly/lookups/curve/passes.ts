// The passes that evaluate a block on its pieces.

import { constant, firstOf, nanWhere, read, secondOf, total, unlessNaN, write } from "../../core/arithmetic";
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
  return place - firstOf<T>(a, b);
}

/** Writes the values of one set of lanes, and any slopes. What it returns is finite if they can be trusted. @inline */
function writeValue<T>(
  shape: Shape,
  measured: bool,
  logValues: bool,
  toSlopes: usize,
  pieces: usize,
  slots: usize,
  place: T,
  out: usize,
): T {
  const a = entryOf<T>(pieces, slots, 0, isBent(shape) ? WIDE : NARROW);
  const b = entryOf<T>(pieces, slots, 1, isBent(shape) ? WIDE : NARROW);
  const distance = distanceOn<T>(a, b, place, measured);
  const drop = dropOn<T>(shape, a, b, distance);
  let start = secondOf<T>(a, b);
  if (logValues) {
    write<T>(out - POWERS_TO_ANCHORS, start);
    start = constant<T>(0);
  }
  write<T>(out, valueOn<T>(shape, a, b, start, drop));
  if (!toSlopes) return drop;
  const slope = slopeOn<T>(shape, a, b, distance);
  write<T>(out + toSlopes, nanWhere<T>(place, slope));
  return isBent(shape) ? drop + slope : drop;
}

/** Writes two sets of lanes, as `writeValue` does. A NaN is no cause for doubt. @inline */
function writeTwoValues<T>(
  shape: Shape,
  measured: bool,
  logValues: bool,
  toSlopes: usize,
  expectsNaN: bool,
  pieces: usize,
  slots: usize,
  places: usize,
  out: usize,
): T {
  const step = sizeof<T>();
  const nearPlace = read<T>(places);
  const farPlace = read<T>(places + step);
  const near = writeValue<T>(shape, measured, logValues, toSlopes, pieces, slots, nearPlace, out);
  const far = writeValue<T>(
    shape,
    measured,
    logValues,
    toSlopes,
    pieces,
    slots + step / 2,
    farPlace,
    out + step,
  );
  if (expectsNaN) return unlessNaN<T>(nearPlace, near) + unlessNaN<T>(farPlace, far);
  return near + far;
}

/** Unless `mapped`, it knows no logarithms or keys. @inline */
function valuesOfShape<T>(
  shape: Shape,
  mapped: bool,
  sloped: bool,
  lookup: Lookup,
  out: usize,
  slopes: usize,
): f64 {
  const step = 2 * sizeof<T>();
  const stride = shape === Shape.Line && !mapped && !sloped ? 2 * step : step;
  const measured = mapped && lookup.measured;
  const logValues = mapped && lookup.logValues;
  const toSlopes: usize = sloped && slopes ? slopes - out : 0;
  const expectsNaN = lookup.expectsNaN;
  const pieces = lookup.pieces;
  const end = out + lookup.bytes;
  let slots = lookup.slots;
  let places = lookup.places;
  let sum = constant<T>(0);
  do {
    sum =
      sum + writeTwoValues<T>(shape, measured, logValues, toSlopes, expectsNaN, pieces, slots, places, out);
    if (stride !== step) {
      sum =
        sum +
        writeTwoValues<T>(
          shape,
          false,
          false,
          0,
          expectsNaN,
          pieces,
          slots + step / 2,
          places + step,
          out + step,
        );
    }
    slots += stride / 2;
    places += stride;
    out += stride;
  } while (out !== end);
  return total<T>(sum);
}

/**
 * Returns whether some results may need more care. With `logValues`, `out` is the Powers, and the Anchors get
 * the factors of their exponentials.
 */
export function writeValues<T>(shape: Shape, lookup: Lookup, out: usize, slopes: usize): bool {
  const mapped = lookup.measured || lookup.logValues;
  let sum: f64;
  // The commonest cases have loops of their own, which test for nothing that they do not need.
  if (shape === Shape.Rational) sum = valuesOfShape<T>(Shape.Rational, true, true, lookup, out, slopes);
  else if (shape === Shape.Cubic) {
    if (mapped || slopes) sum = valuesOfShape<T>(Shape.Cubic, true, true, lookup, out, slopes);
    else sum = valuesOfShape<T>(Shape.Cubic, false, false, lookup, out, 0);
  } else if (slopes) {
    if (mapped) sum = valuesOfShape<T>(Shape.Line, true, true, lookup, out, slopes);
    else sum = valuesOfShape<T>(Shape.Line, false, true, lookup, out, slopes);
  } else if (mapped) sum = valuesOfShape<T>(Shape.Line, true, false, lookup, out, 0);
  else sum = valuesOfShape<T>(Shape.Line, false, false, lookup, out, 0);
  if (isFinite(sum)) return false;
  lookup.expectsNaN = true;
  return true;
}

export function writeSteps<T>(lookup: Lookup, out: usize, slopes: usize): void {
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
    if (slopes) write<T>(slopes + at, nanWhere<T>(read<T>(targets + at), constant<T>(0)));
    at += sizeof<T>();
    slots += sizeof<T>() / 2;
  } while (at !== bytes);
}
