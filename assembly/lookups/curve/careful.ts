// One target at a time, for any float64 and any key. It gets the bits that the passes give, where those can be
// trusted, and they hand over the others. The target is `target + remainder`, and is already wrapped.

import { floatBelow } from "../../core/arithmetic";
import { Method, Outside } from "../../core/protocol";
import { addressOf } from "../../search/layout";
import { timesExp } from "../axis/exponential";
import { lineAt } from "../axis/line";
import { logRatio } from "../axis/logarithm";
import { dropOn, Shape, shapeOf, slopeOn, stepOn, valueOn } from "./formulas";
import { carefulChord, distanceFrom, knotAt, lacksLogarithm, valueAt } from "./intervals";
import { anchorOf, Bent, Curve, isBounded, valuesOf } from "./layout";
import { keptInInterval, lowerHold, upperHold } from "./mapping";
import { intervalOf, isInner, pieceWidth, ruleOf } from "./pieces";

/** `a + b c`, where a `c` of 0 cancels even an infinite `b`. */
function plusTerm(a: f64, b: f64, c: f64): f64 {
  return c === 0 ? a : a + b * c;
}

/** Whether a piece is a sound cubic, which fails only by being followed too far. @inline */
function isSoundCubic(curve: Curve, piece: Bent): bool {
  return shapeOf(curve.method) === Shape.Cubic && !isNaN(piece.safeSlope);
}

function heldTarget(curve: Curve, target: f64): f64 {
  return min(max(target, lowerHold(curve)), upperHold(curve));
}

function measuredDistance(curve: Curve, position: i32, target: f64, remainder: f64): f64 {
  const logarithmic = curve.logarithmic;
  const place = logarithmic ? heldTarget(curve, target) : target;
  return distanceFrom(curve, anchorOf(curve, position), place, remainder, logarithmic);
}

/** From a piece's knot, as the passes take it: in the curve's own logarithms, whatever the piece lacks. @inline */
function distanceOn(curve: Curve, position: i32, piece: Bent, target: f64, remainder: f64): f64 {
  if (curve.logarithmic || curve.hasKeys) return measuredDistance(curve, position, target, remainder);
  return target - piece.knot + remainder;
}

/** The value on the straight line between the two knots of a piece that is not level. */
function valueOnChord(curve: Curve, position: i32, target: f64, remainder: f64): f64 {
  const interval = intervalOf(curve, position);
  const anchor = anchorOf(curve, position);
  const width = pieceWidth(curve, position);
  const hasLogarithms = !lacksLogarithm(curve, interval);
  const logarithmic = curve.logarithmic && hasLogarithms;
  const logValues = curve.logValues && hasLogarithms;
  const value = valueAt(curve, anchor);
  const distance = distanceFrom(curve, anchor, target, remainder, logarithmic);
  if (distance === 0) return value;
  let from = valueAt(curve, interval);
  let to = valueAt(curve, interval + 1);
  if (logValues) {
    from = logRatio(from, value);
    to = logRatio(to, value);
  }
  let start = knotAt(curve, interval);
  let end = knotAt(curve, interval + 1);
  if ((logarithmic || curve.hasKeys || remainder !== 0) && width < Infinity) {
    start = anchor === interval ? 0 : -width;
    end = start + width;
    // The target is short of the next knot, whatever its distance rounds to.
    target = isInner(curve, position) ? min(distance, floatBelow(width)) : distance;
  }
  const height = lineAt(target, start, end, from, to);
  return logValues ? timesExp(value, height) : height;
}

/** The value on a piece that is not a Step, before it is kept in its interval. @inline */
function unboundedValue(curve: Curve, position: i32, piece: Bent, target: f64, remainder: f64): f64 {
  const shape = shapeOf(curve.method);
  const start = curve.logValues ? 0 : piece.value;
  const distance = distanceOn(curve, position, piece, target, remainder);
  const drop = dropOn<f64>(shape, addressOf(piece), 0, distance);
  let height = valueOn<f64>(shape, addressOf(piece), 0, start, drop);
  if (!isFinite(drop)) {
    if (pieceWidth(curve, position) === 0) return piece.value;
    if (!isSoundCubic(curve, piece)) return valueOnChord(curve, position, target, remainder);
    const part = distance * piece.reciprocal;
    height = plusTerm(
      start,
      distance,
      plusTerm(piece.safeSlope, part, plusTerm(piece.first, part, piece.second)),
    );
  }
  return curve.logValues ? timesExp(piece.value, height) : height;
}

export function valueOnPiece(curve: Curve, position: i32, piece: Bent, target: f64, remainder: f64): f64 {
  if (!(target >= curve.leastTarget)) return NaN;
  if (shapeOf(curve.method) === Shape.Step) return stepOn<f64>(addressOf(piece), 0, target, remainder);
  const value = unboundedValue(curve, position, piece, target, remainder);
  const isKept = curve.logValues ? isBounded(curve.method) : curve.method === Method.Linear;
  return isKept && isInner(curve, position)
    ? keptInInterval<f64>(valuesOf(curve) + ((position - 1) << 3), 0, value)
    : value;
}

export function slopeOnPiece(curve: Curve, position: i32, piece: Bent, target: f64, remainder: f64): f64 {
  const shape = shapeOf(curve.method);
  if (!(target >= curve.leastTarget) || ruleOf(curve, position) === Outside.Constant) return NaN;
  if (shape === Shape.Step) return 0;
  const interval = intervalOf(curve, position);
  const distance = distanceOn(curve, position, piece, target, remainder);
  let slope = slopeOn<f64>(shape, addressOf(piece), 0, distance);
  if (!isFinite(slope)) {
    const width = pieceWidth(curve, position);
    const part = distance * piece.reciprocal;
    if (width === 0) return 0;
    slope = isSoundCubic(curve, piece)
      ? plusTerm(piece.safeSlope, part, plusTerm(2 * piece.first, part, 3 * piece.second))
      : carefulChord(curve, interval, width);
  }
  if (slope === 0 || lacksLogarithm(curve, interval)) return slope;
  if (curve.logValues) slope *= valueOnPiece(curve, position, piece, target, remainder);
  return curve.logarithmic ? slope / target : slope;
}
