// The index of a curve's values, which follows its image:
//
//   Levels | index
//
// The index holds how far the values have come by each knot, on their way from the first to the last. So a value's
// rank is the first knot to reach it, and the piece of that rank crosses it, even where the values turn.

import { LINE_BYTES, MANY_TARGETS } from "../../../core/protocol";
import { acceptKnots, build } from "../../../search/build";
import { addressOf, Index, knotsOf } from "../../../search/layout";
import { Trait, traitsOf } from "../../roots/traits";
import { valueAt, widthOf } from "../intervals";
import { Curve, valuesOf } from "../layout";

@unmanaged
export class Levels {
  /** The values at the two ends of the axis. If either is in a gap, both are NaN. */
  first: f64;
  last: f64;
  /** -1 if the curve falls from the one to the other, and otherwise 1. */
  sign: f64;
  /** What turns a rank in the index into the position of a piece. See `answer`. */
  flip: i32;
  bias: i32;
}

/** @inline */
export function levelsOf(curve: Curve, levelsAt: u32): Levels {
  return changetype<Levels>(addressOf(curve) + levelsAt);
}

/** @inline */
export function indexOfLevels(levels: Levels): Index {
  return changetype<Index>(addressOf(levels) + LINE_BYTES);
}

/** `traitsOf` a curve's values. */
export function curveTraits(curve: Curve, monotone: bool): i32 {
  const bytes = (<usize>curve.length) << 3;
  return traitsOf(valuesOf(curve), bytes, bytes, 8, monotone);
}

/** The last of the knots that equal this one. It has the value that `at` gives there. */
function lastRepeat(curve: Curve, knot: i32): i32 {
  while (knot < curve.length - 1 && widthOf(curve, knot) === 0) knot++;
  return knot;
}

/** Returns their size. They need the room of an index as long as the curve, and a line more. */
export function buildLevels(curve: Curve, levelsAt: u32, algorithm: i32): u32 {
  const levels = levelsOf(curve, levelsAt);
  const index = indexOfLevels(levels);
  // Values that do not turn start from the near side of a jump on the least knot.
  let start = curveTraits(curve, false) & Trait.Turns ? lastRepeat(curve, 0) : 0;
  let end = curve.length;
  const endsInGap = isNaN(valueAt(curve, start)) || isNaN(valueAt(curve, end - 1));
  while (start < end - 1 && isNaN(valueAt(curve, start))) start++;
  while (start < end && isNaN(valueAt(curve, end - 1))) end--;
  const first = valueAt(curve, start);
  const last = valueAt(curve, end - 1);
  const sign: f64 = last < first ? -1 : 1;
  let level = first;
  for (let knot = start, landing = -1; knot < end; knot++) {
    // Before a jump that goes back, the curve comes near its value but never has it.
    if (landing < knot) landing = lastRepeat(curve, knot);
    const reached = min(sign * valueAt(curve, knot), sign * valueAt(curve, landing));
    if (reached > sign * level) level = sign * min(reached, sign * last);
    store<f64>(knotsOf(index) + ((<usize>(knot - start)) << 3), level);
  }
  acceptKnots(index, end - start, 0);
  levels.first = endsInGap ? NaN : first;
  levels.last = endsInGap ? NaN : last;
  levels.sign = sign;
  levels.flip = -(<i32>index.descending);
  levels.bias = start + (levels.flip & (index.length + 1));
  return LINE_BYTES + build(index, algorithm, MANY_TARGETS);
}

/** For a value that is not reached: 1 if it would lie below the axis, and 2 if above. Otherwise 0. @inline */
export function sideOfLevel(levels: Levels, value: f64): i32 {
  const sign = levels.sign;
  return <i32>(sign * value < sign * levels.first) + 2 * <i32>(sign * value > sign * levels.last);
}
