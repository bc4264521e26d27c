// One target at a time. It gets the bits that a batch gives.

import { blockIn, roomOf } from "../../core/block";
import { floatKey, highOfKey, isFloatKey, lowOfKey, resultOf } from "../../core/point";
import { Method, Outside } from "../../core/protocol";
import { rankKey } from "../../search/keys";
import { addressOf } from "../../search/layout";
import { rankOne } from "../../search/one";
import { hasRule } from "../axis/axis";
import { wrapExactly, wrapOne } from "../axis/wrap";
import { slopeOnPiece, valueOnPiece } from "./careful";
import { dropAlong, dropOn, Shape, slopeOn, valueOn } from "./formulas";
import { Bent, Curve, indexOf, Line, NARROW, WIDE } from "./layout";
import { Room } from "./lookup";
import { isKeyAbove, keyWraps } from "./mapping";
import { pieceAt } from "./pieces";

enum Wanted {
  Value,
  Slope,
}

/** For a target that is already wrapped, on any curve. */
function atWrapped(
  curve: Curve,
  scratch: usize,
  target: f64,
  remainder: f64,
  isAbove: bool,
  wanted: Wanted,
): f64 {
  const position = rankKey(indexOf(curve), target, remainder, true) + <i32>isAbove;
  const piece = pieceAt(curve, position, roomOf(blockIn(scratch)) + <usize>Room.Pieces);
  if (wanted === Wanted.Slope) return slopeOnPiece(curve, position, piece, target, remainder);
  return valueOnPiece(curve, position, piece, target, remainder);
}

/** Where the target or the knots are 64-bit keys. */
function atKey(curve: Curve, scratch: usize, wanted: Wanted): f64 {
  const high = highOfKey(scratch, 0);
  const low = lowOfKey(scratch, 0);
  if (!keyWraps(curve, high, low))
    return atWrapped(curve, scratch, high, low, isKeyAbove(curve, high, low), wanted);
  store<f64>(resultOf(scratch), 0);
  const target = wrapExactly(curve, high, low, resultOf(scratch));
  return atWrapped(curve, scratch, target, load<f64>(resultOf(scratch)), false, wanted);
}

function atFloat(curve: Curve, scratch: usize, target: f64, wanted: Wanted): f64 {
  if (hasRule(curve, Outside.Wrap)) target = wrapOne(curve, target);
  return atWrapped(curve, scratch, target, 0, target > curve.greatest, wanted);
}

/** @inline */
function onLine(line: Line, target: f64, wanted: Wanted): f64 {
  if (wanted === Wanted.Slope) return line.slope;
  return line.value - dropAlong<f64>(line.safeSlope, target - line.knot);
}

/** @inline */
function onCubic(cubic: Bent, target: f64, wanted: Wanted): f64 {
  if (wanted === Wanted.Slope) return slopeOn<f64>(Shape.Cubic, addressOf(cubic), 0, target - cubic.knot);
  const drop = dropOn<f64>(Shape.Cubic, addressOf(cubic), 0, target - cubic.knot);
  return isFinite(drop) ? valueOn<f64>(Shape.Cubic, addressOf(cubic), 0, cubic.value, drop) : drop;
}

/** `atFloat` for a curve that keeps plain lines or cubics. Between two knots, it takes one straight path. @inline */
function atPlainFloat(curve: Curve, scratch: usize, target: f64, wanted: Wanted): f64 {
  const rank = rankOne(indexOf(curve), target, true);
  if (<u32>(rank - 1) < <u32>(curve.length - 1)) {
    const pieces = addressOf(curve) + curve.plainAt;
    if (curve.method === Method.Linear) {
      const result = onLine(changetype<Line>(pieces + rank * NARROW), target, wanted);
      if (isFinite(result)) return result;
    } else {
      const result = onCubic(changetype<Bent>(pieces + rank * WIDE), target, wanted);
      if (isFinite(result)) return result;
    }
  }
  return atFloat(curve, scratch, target, wanted);
}

/** @inline */
function atOne(curve: Curve, scratch: usize, wanted: Wanted): f64 {
  if (isFloatKey(scratch, 0)) {
    if (curve.plainAt) return atPlainFloat(curve, scratch, floatKey(scratch, 0), wanted);
    if (!curve.hasKeys) return atFloat(curve, scratch, floatKey(scratch, 0), wanted);
  }
  return atKey(curve, scratch, wanted);
}

/** The values at a few floats, one by one, on such a curve. */
export function atFewFloats(curve: Curve, scratch: usize, targets: usize, values: usize, bytes: usize): void {
  for (let at: usize = 0; at !== bytes; at += 8)
    store<f64>(values + at, atPlainFloat(curve, scratch, load<f64>(targets + at), Wanted.Value));
}

export function curveAtOne(curve: Curve, scratch: usize): f64 {
  return atOne(curve, scratch, Wanted.Value);
}

export function curveSlopeAtOne(curve: Curve, scratch: usize): f64 {
  return atOne(curve, scratch, Wanted.Slope);
}
