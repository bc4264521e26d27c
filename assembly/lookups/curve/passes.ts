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
import { ARRAY_BYTES, arrayOf, Lookup, Room, secondWord } from "./lookup";

const POWERS_TO_ANCHORS: usize = (Room.Powers - Room.Anchors) * ARRAY_BYTES;

/** @inline */
function fourEntries(targets: usize, ranks: usize, greatest: v128, table: v128, size: v128): v128 {
  const above = lowWords(f64x2.gt(v128.load(targets), greatest), f64x2.gt(v128.load(targets, 16), greatest));
  return i32x4.add(i32x4.mul(i32x4.sub(v128.load(ranks), above), size), table);
}

/** Writes the address of each target's piece, whose position is its rank, or the next if it is above the axis. */
export function writeEntries(lookup: Lookup, greatest: f64, table: usize, width: i32): void {
  const toEntries = arrayOf(lookup, Room.Entries) - arrayOf(lookup, Room.Ranks);
  const end = lookup.standIns + lookup.bytes;
  let targets = lookup.standIns;
  let ranks = arrayOf(lookup, Room.Ranks);
  do {
    if (ASC_FEATURE_SIMD) {
      const top = f64x2.splat(greatest);
      // Engines set up a shift by a variable again on every turn.
      const sizes = i32x4.splat(1 << width);
      const tables = i32x4.splat(<i32>table);
      v128.store(ranks + toEntries, fourEntries(targets, ranks, top, tables, sizes));
      v128.store(ranks + toEntries, fourEntries(targets + 32, ranks + 16, top, tables, sizes), 16);
    } else {
      const position = load<i32>(ranks) + <i32>(load<f64>(targets) > greatest);
      store<usize>(ranks + toEntries, table + (position << width));
    }
    targets += ASC_FEATURE_SIMD ? 64 : 8;
    ranks += ASC_FEATURE_SIMD ? 32 : 4;
  } while (targets !== end);
}

/** @inline */
function distanceOn<T>(a: usize, b: usize, place: T, measured: bool): T {
  if (measured) return place;
  return sub<T>(place, firstOf<T>(a, b));
}

/** Writes the values of the `step`th lanes, and returns their drops. @inline */
function writeValue<T>(
  shape: Shape,
  plain: bool,
  step: usize,
  entries: usize,
  places: usize,
  measured: bool,
  logValues: bool,
  out: usize,
): T {
  const a = load<usize>(entries + (step * sizeof<T>()) / 2);
  const b = secondWord<T>(entries + (step * sizeof<T>()) / 2);
  const place = read<T>(places + step * sizeof<T>());
  const drop = dropOn<T>(shape, a, b, distanceOn<T>(a, b, place, !plain && measured));
  let start = secondOf<T>(a, b);
  if (!plain && logValues) {
    write<T>(out + step * sizeof<T>() - POWERS_TO_ANCHORS, start);
    start = constant<T>(0);
  }
  write<T>(out + step * sizeof<T>(), valueOn<T>(shape, a, b, start, drop));
  return drop;
}

/** The drop of a NaN is no cause for doubt. @inline */
function dropsOfNumbers<T>(places: usize, first: T, second: T): T {
  return add<T>(unlessNaN<T>(read<T>(places), first), unlessNaN<T>(read<T>(places + sizeof<T>()), second));
}

/** The `plain` form knows no logarithms or keys. @inline */
function valuesOfShape<T>(shape: Shape, plain: bool, lookup: Lookup, out: usize): f64 {
  const isLong = plain && shape === Shape.Line;
  const stride = (isLong ? 4 : 2) * sizeof<T>();
  const measured = lookup.measured;
  const logValues = lookup.logValues;
  const expectsNaN = lookup.expectsNaN;
  const end = out + lookup.bytes;
  let entries = arrayOf(lookup, Room.Entries);
  let places = lookup.places;
  let sum = constant<T>(0);
  do {
    const a = writeValue<T>(shape, plain, 0, entries, places, measured, logValues, out);
    const b = writeValue<T>(shape, plain, 1, entries, places, measured, logValues, out);
    if (isLong) {
      const c = writeValue<T>(shape, plain, 2, entries, places, measured, logValues, out);
      const d = writeValue<T>(shape, plain, 3, entries, places, measured, logValues, out);
      if (expectsNaN)
        sum = add<T>(
          sum,
          add<T>(dropsOfNumbers<T>(places, a, b), dropsOfNumbers<T>(places + stride / 2, c, d)),
        );
      else sum = add<T>(sum, add<T>(add<T>(a, b), add<T>(c, d)));
    } else if (expectsNaN) sum = add<T>(sum, dropsOfNumbers<T>(places, a, b));
    else sum = add<T>(sum, add<T>(a, b));
    entries += stride / 2;
    places += stride;
    out += stride;
  } while (out !== end);
  return total<T>(sum);
}

/** With `logValues`, `out` is the Powers, and the Anchors get the values that they are powers on. */
export function writeValues<T>(shape: Shape, lookup: Lookup, out: usize): bool {
  const plain = !lookup.measured && !lookup.logValues;
  let sum: f64;
  if (shape === Shape.Rational) sum = valuesOfShape<T>(Shape.Rational, false, lookup, out);
  else if (shape === Shape.Line)
    sum = plain
      ? valuesOfShape<T>(Shape.Line, true, lookup, out)
      : valuesOfShape<T>(Shape.Line, false, lookup, out);
  else
    sum = plain
      ? valuesOfShape<T>(Shape.Cubic, true, lookup, out)
      : valuesOfShape<T>(Shape.Cubic, false, lookup, out);
  if (isFinite(sum)) return false;
  lookup.expectsNaN = true;
  return true;
}

export function writeSteps<T>(lookup: Lookup, out: usize): void {
  const targets = lookup.targets;
  const remainders = lookup.remainders;
  const bytes = lookup.bytes;
  let entries = arrayOf(lookup, Room.Entries);
  let at: usize = 0;
  do {
    const remainder = remainders ? read<T>(remainders + at) : constant<T>(0);
    write<T>(
      out + at,
      stepOn<T>(load<usize>(entries), secondWord<T>(entries), read<T>(targets + at), remainder),
    );
    at += sizeof<T>();
    entries += sizeof<T>() / 2;
  } while (at !== bytes);
}

/** @inline */
function slopesOfShape<T>(shape: Shape, lookup: Lookup, out: usize): bool {
  const measured = lookup.measured;
  const end = out + lookup.bytes;
  let entries = arrayOf(lookup, Room.Entries);
  let places = lookup.places;
  let sum = constant<T>(0);
  do {
    const a = load<usize>(entries);
    const b = secondWord<T>(entries);
    const place = read<T>(places);
    const isBent = shape === Shape.Cubic || shape === Shape.Rational;
    const slope = slopeOn<T>(shape, a, b, isBent ? distanceOn<T>(a, b, place, measured) : place);
    write<T>(out, nanWhere<T>(place, slope));
    if (isBent) sum = add<T>(sum, unlessNaN<T>(place, slope));
    entries += sizeof<T>() / 2;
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
