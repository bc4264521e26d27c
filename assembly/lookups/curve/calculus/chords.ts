// Where a piece's formula fails, it may be no more than the straight line between two knots.

import { lineAt } from "../../axis/line";
import { knotAt, lacksLogarithm, valueAt } from "../intervals";
import { Bent, Curve, isCubic } from "../layout";
import { intervalOf, pieceWidth } from "../pieces";

/** Whether a piece is level, or is such a line in the caller's own units. It is not asked of a rational bend. */
export function followsChord(curve: Curve, position: i32, piece: Bent): bool {
  if (pieceWidth(curve, position) === 0) return true;
  if (isCubic(curve.method) && !isNaN(piece.safeSlope)) return false;
  return !(curve.logarithmic || curve.logValues) || lacksLogarithm(curve, intervalOf(curve, position));
}

/** Where the straight line between an interval's knots has a value. It is NaN if the line is level or not finite. */
export function crossingOfChord(curve: Curve, interval: i32, value: f64): f64 {
  const from = valueAt(curve, interval);
  const to = valueAt(curve, interval + 1);
  if (!isFinite(from) || !isFinite(to) || from === to) return NaN;
  const sign: f64 = to < from ? -1 : 1;
  return lineAt(sign * value, sign * from, sign * to, knotAt(curve, interval), knotAt(curve, interval + 1));
}
