// One target at a time, for any float64. The passes hand over the targets whose result is not finite.
//
// `place` is the target itself, or with `measured` its distance from the knot of its piece.

import { addressOf } from "../../search/layout";
import { lineAt } from "../axis/line";
import { dropOn, Shape, shapeOf, valueOn } from "./formulas";
import { carefulChord, heightOf, knotAt } from "./intervals";
import { anchorOf, Bent, Curve } from "./layout";
import { intervalOf, pieceWidth } from "./pieces";

/** `a + b c`, where a `c` of 0 cancels even an infinite `b`. */
function plusTerm(a: f64, b: f64, c: f64): f64 {
  return c === 0 ? a : a + b * c;
}

/** Whether a piece is a sound cubic, which fails only by being followed too far. @inline */
function isSoundCubic(curve: Curve, piece: Bent): bool {
  return shapeOf(curve.method) === Shape.Cubic && !isNaN(piece.safeSlope);
}

/** @inline */
function startOf(curve: Curve, piece: Bent): f64 {
  return curve.logValues ? 0 : piece.value;
}

/** A piece whose formula overflows is taken as straight. */
function valueBeyondFormula(curve: Curve, position: i32, piece: Bent, place: f64, measured: bool): f64 {
  const distance = measured ? place : place - piece.knot;
  const width = pieceWidth(curve, position);
  if (isNaN(place)) return NaN;
  if (width === 0 || distance === 0) return startOf(curve, piece);
  if (isSoundCubic(curve, piece)) {
    const part = distance * piece.reciprocal;
    return plusTerm(
      startOf(curve, piece),
      distance,
      plusTerm(piece.safeSlope, part, plusTerm(piece.first, part, piece.second)),
    );
  }
  const interval = intervalOf(curve, position);
  const anchor = anchorOf(curve, position);
  const from = heightOf(curve, interval, anchor);
  const to = heightOf(curve, interval + 1, anchor);
  if (measured && width < Infinity) {
    const start = anchor === interval ? 0 : -width;
    return lineAt(distance, start, start + width, from, to);
  }
  return lineAt(
    measured ? place + piece.knot : place,
    knotAt(curve, interval),
    knotAt(curve, interval + 1),
    from,
    to,
  );
}

/** The value on a piece that is not a Step. */
export function carefulValue(curve: Curve, position: i32, piece: Bent, place: f64, measured: bool): f64 {
  const shape = shapeOf(curve.method);
  const drop = dropOn<f64>(shape, addressOf(piece), 0, measured ? place : place - piece.knot);
  return isFinite(drop)
    ? valueOn<f64>(shape, addressOf(piece), 0, startOf(curve, piece), drop)
    : valueBeyondFormula(curve, position, piece, place, measured);
}

/** The slope on a Bent where `slopeOn` gave none that is finite, at a place that is not NaN. */
export function carefulSlope(curve: Curve, position: i32, piece: Bent, place: f64, measured: bool): f64 {
  const width = pieceWidth(curve, position);
  if (width === 0) return 0;
  if (!isSoundCubic(curve, piece)) return carefulChord(curve, intervalOf(curve, position), width);
  const part = (measured ? place : place - piece.knot) * piece.reciprocal;
  return plusTerm(piece.safeSlope, part, plusTerm(2 * piece.first, part, 3 * piece.second));
}
