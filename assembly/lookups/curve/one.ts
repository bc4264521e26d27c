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
import { dropOn, Shape } from "./formulas";
import { Curve, indexOf, keptPiece } from "./layout";
import { hasPlainLines } from "./lines";
import { Room } from "./lookup";
import { isKeyAbove, keyWraps } from "./mapping";
import { pieceAt } from "./pieces";

enum Wanted {
  Value,
  Slope,
}

/** For any key, on any curve. */
function atKey(curve: Curve, scratch: usize, wanted: Wanted): f64 {
  let target = highOfKey(scratch, 0);
  let remainder = lowOfKey(scratch, 0);
  let isAbove: bool;
  if (isFloatKey(scratch, 0) && !curve.hasKeys) {
    target = wrapOne(curve, target);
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

export function curveAtOne(curve: Curve, scratch: usize): f64 {
  if (!isFloatKey(scratch, 0) || curve.hasKeys || !curve.piecesAt) return atKey(curve, scratch, Wanted.Value);
  const given = floatKey(scratch, 0);
  const target = hasRule(curve, Outside.Wrap) ? wrapOne(curve, given) : given;
  const position = rankOne(indexOf(curve), target, true) + <i32>(target > curve.greatest);
  const piece = keptPiece(curve, position);
  if (hasPlainLines(curve)) {
    const drop = dropOn<f64>(Shape.Line, addressOf(piece), 0, target - piece.knot);
    if (isFinite(drop)) return piece.value - drop;
  }
  return valueOnPiece(curve, position, piece, target, 0);
}

export function curveSlopeAtOne(curve: Curve, scratch: usize): f64 {
  return atKey(curve, scratch, Wanted.Slope);
}
