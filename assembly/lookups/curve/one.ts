// A single target. It gets the bits that a batch gives.

import { blockIn, roomOf } from "../../core/block";
import { floatKey, highOfKey, isFloatKey, lowOfKey, resultOf } from "../../core/point";
import { Outside } from "../../core/protocol";
import { rankKey } from "../../search/keys";
import { addressOf } from "../../search/layout";
import { rankOne } from "../../search/rank";
import { hasRule } from "../axis/axis";
import { wrapExactly, wrapOne } from "../axis/wrap";
import { slopeOnPiece, valueOnPiece } from "./careful";
import { dropAlong } from "./formulas";
import { Curve, indexOf, Line, NARROW } from "./layout";
import { Room } from "./lookup";
import { isKeyAbove, keyWraps } from "./mapping";
import { pieceAt } from "./pieces";

enum Wanted {
  Value,
  Slope,
}

/** @inline */
function wrapped(curve: Curve, target: f64): f64 {
  return hasRule(curve, Outside.Wrap) ? wrapOne(curve, target) : target;
}

/** For any key, on any curve. */
function atKey(curve: Curve, scratch: usize, wanted: Wanted): f64 {
  let target = highOfKey(scratch, 0);
  let remainder = lowOfKey(scratch, 0);
  let isAbove: bool;
  if (isFloatKey(scratch, 0) && !curve.hasKeys) {
    target = wrapped(curve, target);
    isAbove = target > curve.greatest;
  } else if (keyWraps(curve, target, remainder)) {
    store<f64>(resultOf(scratch), 0);
    target = wrapExactly(curve, target, remainder, resultOf(scratch));
    remainder = load<f64>(resultOf(scratch));
    isAbove = false;
  } else isAbove = isKeyAbove(curve, target, remainder);
  const position = rankKey(indexOf(curve), target, remainder, true) + <i32>isAbove;
  const piece = pieceAt(curve, position, roomOf(blockIn(scratch)) + <usize>Room.Pieces);
  if (wanted === Wanted.Slope) return slopeOnPiece(curve, position, piece, target, remainder);
  return valueOnPiece(curve, position, piece, target, remainder);
}

/** A float on a plain line takes one straight path. @inline */
function atOne(curve: Curve, scratch: usize, wanted: Wanted): f64 {
  if (curve.linesAt && isFloatKey(scratch, 0)) {
    const target = wrapped(curve, floatKey(scratch, 0));
    const position = rankOne(indexOf(curve), target, true) + <i32>(target > curve.greatest);
    const line = changetype<Line>(addressOf(curve) + curve.linesAt + position * NARROW);
    const drop = dropAlong<f64>(line.safeSlope, target - line.knot);
    if (isFinite(drop)) return wanted === Wanted.Slope ? line.slope : line.value - drop;
  }
  return atKey(curve, scratch, wanted);
}

export function curveAtOne(curve: Curve, scratch: usize): f64 {
  return atOne(curve, scratch, Wanted.Value);
}

export function curveSlopeAtOne(curve: Curve, scratch: usize): f64 {
  return atOne(curve, scratch, Wanted.Slope);
}
