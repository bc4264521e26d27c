// The passes that evaluate a block on its pieces.

import { constant, firstOf, nanWhere, read, secondOf, total, unlessNaN, write } from "../../core/arithmetic";
import { lowWords } from "../../core/lanes";
import { dropOn, Shape, slopeOn, stepOn, valueOn } from "./formulas";
import { NARROW, WIDE } from "./layout";
import { arrayOf, entryOf, Lookup, Room } from "./lookup";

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

/** What a copy of the loop below can do besides the values of plain floats. */
enum Extras {
  None = 0,
  /** Logarithms and keys. */
  Mapping = 1,
  Slopes = 2,
  All = 3,
}

/** What it returns is finite if the results can be trusted. A NaN target is no cause for doubt. @inline */
function heightsOfShape<T>(shape: Shape, extras: Extras, lookup: Lookup): f64 {
  const isBent = shape !== Shape.Line;
  const measured = (extras & Extras.Mapping) !== 0 && lookup.measured;
  const logValues = (extras & Extras.Mapping) !== 0 && lookup.logValues;
  const toSlopes: usize = extras & Extras.Slopes && lookup.slopes ? lookup.slopes - lookup.heights : 0;
  const expectsNaN = lookup.expectsNaN;
  const pieces = lookup.pieces;
  let heights = lookup.heights;
  let slots = lookup.slots;
  let places = lookup.places;
  const end = heights + lookup.bytes;
  let sum = constant<T>(0);
  do {
    const a = entryOf<T>(pieces, slots, 0, isBent ? WIDE : NARROW);
    const b = entryOf<T>(pieces, slots, 1, isBent ? WIDE : NARROW);
    const place = read<T>(places);
    const distance = measured ? place : place - firstOf<T>(a, b);
    let start = secondOf<T>(a, b);
    let checked = dropOn<T>(shape, a, b, distance);
    if (logValues) {
      write<T>(heights + <usize>(Room.Anchors - Room.Powers), start);
      start = constant<T>(0);
    }
    write<T>(heights, valueOn<T>(shape, a, b, start, checked));
    if (toSlopes) {
      const slope = slopeOn<T>(shape, a, b, distance);
      write<T>(heights + toSlopes, nanWhere<T>(place, slope));
      if (isBent) checked = checked + slope;
    }
    if (expectsNaN) checked = unlessNaN<T>(place, checked);
    sum = sum + checked;
    slots += sizeof<T>() / 2;
    places += sizeof<T>();
    heights += sizeof<T>();
  } while (heights !== end);
  return total<T>(sum);
}

/** One set of lanes for the loop below. @inline */
function followLine<T>(lines: usize, slots: usize, targets: usize, values: usize, expectsNaN: bool): T {
  const a = entryOf<T>(lines, slots, 0, NARROW);
  const b = entryOf<T>(lines, slots, 1, NARROW);
  const target = read<T>(targets);
  const drop = dropOn<T>(Shape.Line, a, b, target - firstOf<T>(a, b));
  write<T>(values, secondOf<T>(a, b) - drop);
  if (expectsNaN) return unlessNaN<T>(target, drop);
  return drop;
}

/** `heightsOfShape` for lines with no extras. They take so little work that it pays to unroll the loop. */
function heightsOfPlainLines<T>(lookup: Lookup): f64 {
  const step = sizeof<T>();
  const expectsNaN = lookup.expectsNaN;
  const lines = lookup.pieces;
  let slots = lookup.slots;
  let targets = lookup.targets;
  let values = lookup.values;
  const end = values + lookup.bytes;
  let sum = constant<T>(0);
  do {
    const first = followLine<T>(lines, slots, targets, values, expectsNaN);
    const second = followLine<T>(lines, slots + step / 2, targets + step, values + step, expectsNaN);
    const third = followLine<T>(lines, slots + step, targets + 2 * step, values + 2 * step, expectsNaN);
    const fourth = followLine<T>(
      lines,
      slots + (3 * step) / 2,
      targets + 3 * step,
      values + 3 * step,
      expectsNaN,
    );
    sum = sum + (first + second + (third + fourth));
    slots += 2 * step;
    targets += 4 * step;
    values += 4 * step;
  } while (values !== end);
  return total<T>(sum);
}

/**
 * Writes the heights and any slopes, and returns whether they can all be trusted. With `logValues`, the Anchors
 * get the factors of the heights' exponentials.
 */
export function writeHeights<T>(shape: Shape, lookup: Lookup): bool {
  const mapped = lookup.measured || lookup.logValues;
  let sum: f64;
  // The commonest cases have loops of their own, which test for nothing that they do not need.
  if (shape === Shape.Rational) sum = heightsOfShape<T>(Shape.Rational, Extras.All, lookup);
  else if (shape === Shape.Cubic) {
    if (mapped || lookup.slopes) sum = heightsOfShape<T>(Shape.Cubic, Extras.All, lookup);
    else sum = heightsOfShape<T>(Shape.Cubic, Extras.None, lookup);
  } else if (lookup.slopes) {
    if (mapped) sum = heightsOfShape<T>(Shape.Line, Extras.All, lookup);
    else sum = heightsOfShape<T>(Shape.Line, Extras.Slopes, lookup);
  } else if (mapped) sum = heightsOfShape<T>(Shape.Line, Extras.Mapping, lookup);
  else sum = heightsOfPlainLines<T>(lookup);
  if (isFinite(sum)) return true;
  lookup.expectsNaN = true;
  return false;
}

export function writeSteps<T>(lookup: Lookup): void {
  const targets = lookup.targets;
  const remainders = lookup.remainders;
  const pieces = lookup.pieces;
  const values = lookup.values;
  const slopes = lookup.slopes;
  const bytes = lookup.bytes;
  let slots = lookup.slots;
  let at: usize = 0;
  do {
    const a = entryOf<T>(pieces, slots, 0, NARROW);
    const b = entryOf<T>(pieces, slots, 1, NARROW);
    const remainder = remainders ? read<T>(remainders + at) : constant<T>(0);
    write<T>(values + at, stepOn<T>(a, b, read<T>(targets + at), remainder));
    if (slopes) write<T>(slopes + at, nanWhere<T>(read<T>(targets + at), constant<T>(0)));
    at += sizeof<T>();
    slots += sizeof<T>() / 2;
  } while (at !== bytes);
}
