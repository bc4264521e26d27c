// The value and the slope on a piece. `a` and `b` are the pieces of the two lanes.

import {
  constant,
  firstOf,
  gather,
  greater,
  ifLess,
  lesser,
  nanWhere,
  secondOf,
} from "../../core/arithmetic";
import { Method } from "../../core/protocol";
import { bendOf, bendSlope, bendWeight } from "../axis/bend";
import { Bent, isCubic, isStep, Line, Step } from "./layout";

export enum Shape {
  Line,
  Cubic,
  Rational,
  Step,
}

/** @inline */
export function shapeOf(method: Method): Shape {
  if (method === Method.Linear) return Shape.Line;
  return isCubic(method) ? Shape.Cubic : isStep(method) ? Shape.Step : Shape.Rational;
}

const SAFE_SLOPE = offsetof<Line>("safeSlope");
const SLOPE = offsetof<Line>("slope");
const FIRST = offsetof<Bent>("first");
const FLOOR = offsetof<Bent>("floor");
const BEFORE = offsetof<Step>("before");

/** What to subtract from a value. It is never -0, so a value of -0 survives on its knot. @inline */
export function dropAlong<T>(slope: T, distance: T): T {
  return constant<T>(0) - slope * distance;
}

/** Rounding can take the part just past 1, where a rational piece has a pole nearby. @inline */
function rationalPart<T>(part: T): T {
  return lesser<T>(part, constant<T>(1));
}

/** The drop from the piece's value. It is not finite where the piece or the distance needs more care. @inline */
export function dropOn<T>(shape: Shape, a: usize, b: usize, distance: T): T {
  if (shape === Shape.Line) return dropAlong<T>(gather<T>(a + SAFE_SLOPE, b + SAFE_SLOPE), distance);
  const slope = firstOf<T>(a + SAFE_SLOPE, b + SAFE_SLOPE);
  const part = distance * secondOf<T>(a + SAFE_SLOPE, b + SAFE_SLOPE);
  const first = firstOf<T>(a + FIRST, b + FIRST);
  const second = secondOf<T>(a + FIRST, b + FIRST);
  if (shape === Shape.Cubic) {
    return dropAlong<T>(slope, distance) - distance * part * (first + part * second);
  }
  const within = rationalPart<T>(part);
  const bend = bendOf<T>(bendWeight<T>(within, first, second), first, second);
  return dropAlong<T>(slope + (within - constant<T>(1)) * bend, distance);
}

/** `start` is the piece's value, or 0 where the result is the logarithm of a ratio to that. @inline */
export function valueOn<T>(shape: Shape, a: usize, b: usize, start: T, drop: T): T {
  const value = start - drop;
  if (shape !== Shape.Cubic) return value;
  return lesser<T>(greater<T>(value, firstOf<T>(a + FLOOR, b + FLOOR)), secondOf<T>(a + FLOOR, b + FLOOR));
}

/** @inline */
export function stepOn<T>(a: usize, b: usize, target: T, remainder: T): T {
  const past = target - firstOf<T>(a, b);
  const allowed = secondOf<T>(a, b) - remainder;
  if (isVector<T>()) {
    const value = ifLess<T>(
      allowed,
      past,
      secondOf<T>(a + BEFORE, b + BEFORE),
      firstOf<T>(a + BEFORE, b + BEFORE),
    );
    return nanWhere<T>(target, value);
  } else return nanWhere<T>(target, load<f64>(a + BEFORE + ((<usize>(allowed < past)) << 3)));
}

/** @inline */
export function slopeOn<T>(shape: Shape, a: usize, b: usize, distance: T): T {
  if (shape === Shape.Line) return gather<T>(a + SLOPE, b + SLOPE);
  const slope = firstOf<T>(a + SAFE_SLOPE, b + SAFE_SLOPE);
  const part = distance * secondOf<T>(a + SAFE_SLOPE, b + SAFE_SLOPE);
  const first = firstOf<T>(a + FIRST, b + FIRST);
  const second = secondOf<T>(a + FIRST, b + FIRST);
  if (shape === Shape.Cubic) {
    return slope + part * (first + first + part * (second * constant<T>(3)));
  }
  const within = rationalPart<T>(part);
  return slope + bendSlope<T>(within, bendWeight<T>(within, first, second), first, second);
}
