// The passes before and after the pieces, for logarithms and for 64-bit keys.

import {
  constant,
  firstOf,
  gather,
  greater,
  ifEqual,
  ifLess,
  lesser,
  read,
  secondOf,
  write,
} from "../../core/arithmetic";
import { Outside } from "../../core/protocol";
import { remainderIn } from "../../search/keys";
import { addressOf, knotsOf } from "../../search/layout";
import { logRatios } from "../axis/logarithm";
import { wrapExactly } from "../axis/wrap";
import { Curve, indexOf, isContinued, knotBefore, valuesOf } from "./layout";
import { arrayOf, countOf, entryOf, Lookup, Room } from "./lookup";

/** A key whose float is that of an end may still be beyond it. Its stand-in is infinite then, and otherwise the least knot. */
export function writeStandIns<T>(curve: Curve, lookup: Lookup): void {
  const least = constant<T>(curve.least);
  const greatest = constant<T>(curve.greatest);
  const leastRemainder = constant<T>(curve.leastRemainder);
  const greatestRemainder = constant<T>(curve.greatestRemainder);
  const targets = lookup.targets;
  const remainders = lookup.remainders;
  const bytes = lookup.bytes;
  const standIns = arrayOf(lookup, Room.StandIns);
  let at: usize = 0;
  do {
    const target = read<T>(targets + at);
    const remainder = read<T>(remainders + at);
    const notBelow = ifLess<T>(
      greatestRemainder - remainder,
      target - greatest,
      constant<T>(Infinity),
      least,
    );
    write<T>(
      standIns + at,
      ifLess<T>(target - least, leastRemainder - remainder, constant<T>(-Infinity), notBelow),
    );
    at += sizeof<T>();
  } while (at !== bytes);
  lookup.standIns = standIns;
}

/** @inline */
export function isKeyAbove(curve: Curve, target: f64, remainder: f64): bool {
  return curve.greatestRemainder - remainder < target - curve.greatest;
}

/** Whether a key is beyond an end whose rule is Wrap, or on a seam. */
export function keyWraps(curve: Curve, target: f64, remainder: f64): bool {
  if (target - curve.least < curve.leastRemainder - remainder) return curve.belowRule === Outside.Wrap;
  if (isKeyAbove(curve, target, remainder)) return curve.aboveRule === Outside.Wrap;
  return curve.periodic && target === curve.greatest && remainder === 0;
}

export function wrapKeys(curve: Curve, lookup: Lookup): void {
  const wrapped = arrayOf(lookup, Room.Wrapped);
  const remainders = arrayOf(lookup, Room.WrappedRemainders);
  for (let at: usize = 0; at !== lookup.bytes; at += 8) {
    const target = load<f64>(lookup.targets + at);
    const remainder = load<f64>(lookup.remainders + at);
    const moves = keyWraps(curve, target, remainder);
    store<f64>(remainders + at, remainder);
    store<f64>(wrapped + at, moves ? wrapExactly(curve, target, remainder, remainders + at) : target);
    if (moves) store<f64>(lookup.standIns + at, curve.least);
  }
  lookup.targets = wrapped;
  lookup.remainders = remainders;
}

/** A curve is level beyond an end that is not continued, so there the end can serve as the target. @inline */
export function lowerHold(curve: Curve): f64 {
  return isContinued(curve.belowRule) && curve.length > 1 ? -Infinity : curve.least;
}

/** @inline */
export function upperHold(curve: Curve): f64 {
  return isContinued(curve.aboveRule) ? Infinity : curve.greatest;
}

/** The position of the knot that a lane's target is measured from. @inline */
function knotOfLane<T>(ranks: usize, lane: usize): i32 {
  return lane === 0 || isVector<T>() ? knotBefore(load<i32>(ranks + 4 * lane)) : 0;
}

/** Writes each target's distance from its knot on a logarithmic axis, as far as their floats tell. */
export function writeLogDistances<T>(curve: Curve, lookup: Lookup): void {
  const lower = constant<T>(lowerHold(curve));
  const upper = constant<T>(upperHold(curve));
  const knots = knotsOf(indexOf(curve));
  const targets = lookup.targets;
  const held = arrayOf(lookup, Room.Held);
  const anchors = arrayOf(lookup, Room.Anchors);
  const bytes = lookup.bytes;
  let ranks = arrayOf(lookup, Room.Ranks);
  let at: usize = 0;
  do {
    write<T>(
      anchors + at,
      gather<T>(knots + (knotOfLane<T>(ranks, 0) << 3), knots + (knotOfLane<T>(ranks, 1) << 3)),
    );
    write<T>(held + at, lesser<T>(greater<T>(read<T>(targets + at), lower), upper));
    ranks += sizeof<T>() / 2;
    at += sizeof<T>();
  } while (at !== bytes);
  logRatios<T>(held, anchors, lookup.places, countOf(lookup));
}

/** @inline */
function remaindersOfKnots<T>(remainders: usize, a: i32, b: i32): T {
  if (isVector<T>()) return f64x2(remainderIn(remainders, a), remainderIn(remainders, b));
  else return remainderIn(remainders, a);
}

/** Writes each key's distance from its knot. On a logarithmic axis, it completes those that are there. */
export function writeKeyDistances<T>(curve: Curve, lookup: Lookup): void {
  const index = indexOf(curve);
  const knots = knotsOf(index);
  const knotRemainders = index.remaindersAt ? addressOf(index) + index.remaindersAt : 0;
  const logarithmic = curve.logarithmic;
  const targets = logarithmic ? arrayOf(lookup, Room.Held) : lookup.targets;
  const remainders = lookup.remainders;
  const distances = lookup.places;
  const bytes = lookup.bytes;
  let ranks = arrayOf(lookup, Room.Ranks);
  let at: usize = 0;
  do {
    const a = knotOfLane<T>(ranks, 0);
    const b = knotOfLane<T>(ranks, 1);
    const knot = gather<T>(knots + (a << 3), knots + (b << 3));
    const knotRemainder = knotRemainders ? remaindersOfKnots<T>(knotRemainders, a, b) : constant<T>(0);
    const target = read<T>(targets + at);
    const remainder = read<T>(remainders + at);
    const distance = logarithmic
      ? read<T>(distances + at) + (remainder / target - knotRemainder / knot)
      : target - knot + (remainder - knotRemainder);
    write<T>(distances + at, distance);
    ranks += sizeof<T>() / 2;
    at += sizeof<T>();
  } while (at !== bytes);
}

/**
 * Takes back what rounding has put past an interval's end value. `a` and `b` hold its two values. Beyond the
 * axis one of them is NaN, which sets no limit. @inline
 */
export function keptInInterval<T>(a: usize, b: usize, result: T): T {
  const to = secondOf<T>(a, b);
  const from = firstOf<T>(a, b) - (to - to);
  // One lane would branch on which value is the greater, and that is as good as random.
  if (!isVector<T>()) {
    if (result > to === from > to) return result;
  }
  return lesser<T>(greater<T>(result, lesser<T>(from, to)), greater<T>(from, to));
}

export function keepInIntervals<T>(curve: Curve, lookup: Lookup): void {
  const values = valuesOf(curve) - 8;
  let out = lookup.values;
  const end = out + lookup.bytes;
  let ranks = arrayOf(lookup, Room.Ranks);
  do {
    const a = entryOf<T>(values, ranks, 0, 8);
    write<T>(out, keptInInterval<T>(a, entryOf<T>(values, ranks, 1, 8), read<T>(out)));
    ranks += sizeof<T>() / 2;
    out += sizeof<T>();
  } while (out !== end);
}

/** Turns slopes between logarithms into the caller's units. What is level stays so, even at 0 or NaN. */
export function restoreSlopes<T>(curve: Curve, lookup: Lookup): void {
  const values = lookup.values;
  const slopes = lookup.slopes;
  const logarithmic = curve.logarithmic;
  const logValues = curve.logValues;
  const held = arrayOf(lookup, Room.Held);
  const bytes = lookup.bytes;
  let at: usize = 0;
  do {
    const slope = read<T>(slopes + at);
    const perDistance = logValues ? slope * read<T>(values + at) : slope;
    const restored = logarithmic ? perDistance / read<T>(held + at) : perDistance;
    write<T>(slopes + at, ifEqual<T>(slope, constant<T>(0), slope, restored));
    at += sizeof<T>();
  } while (at !== bytes);
}
