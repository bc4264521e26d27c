// The inverse of one value, for any curve and any float64. The passes hand over those that they cannot vouch for.

import { floatBelow } from "../../../core/arithmetic";
import { Outside } from "../../../core/protocol";
import { timesExp } from "../../axis/exponential";
import { logRatio } from "../../axis/logarithm";
import { Bracket, narrow, nearerBound, TOLERANCE } from "../../roots/bracket";
import { valueOnPiece } from "../careful";
import { knotAt, valueAt } from "../intervals";
import { Bent, Curve, isContinued, isCubic } from "../layout";
import { intervalOf, ruleOf } from "../pieces";
import { crossingOfChord, followsChord } from "./chords";

/** For a value that is not reached, by the rule of the outer piece at this position. */
export function crossingBeyond(curve: Curve, position: i32, piece: Bent, value: f64): f64 {
  const rule = ruleOf(curve, position);
  const end = piece.knot;
  if (rule === Outside.Constant) return piece.value;
  if (!isContinued(rule)) return end;
  if (piece.safeSlope === 0 || (isCubic(curve.method) && rule === Outside.Extrapolate)) return NaN;
  const rise = curve.logValues ? logRatio(value, piece.value) : value - piece.value;
  const distance = rise / piece.safeSlope;
  let crossing = curve.logarithmic ? timesExp(end, distance) : end + distance;
  if (!isFinite(crossing) && followsChord(curve, position, piece))
    crossing = crossingOfChord(curve, intervalOf(curve, position), value);
  return (position ? crossing >= end : crossing <= end) ? crossing : NaN;
}

/** For a value that the piece at this position is the first to reach. The guess may be anything. */
export function crossingWithin(
  curve: Curve,
  position: i32,
  piece: Bent,
  value: f64,
  guess: f64,
  bracket: Bracket,
): f64 {
  const from = valueAt(curve, position - 1);
  const to = valueAt(curve, position);
  const low = knotAt(curve, position - 1);
  const high = knotAt(curve, position);
  if (value === to) return high;
  if (isNaN(from) || isNaN(to) || isNaN(value)) return NaN;
  if (low === high) return high;
  if (isNaN(piece.safeSlope)) guess = crossingOfChord(curve, position - 1, value);
  // The next knot belongs to the next piece.
  guess = guess > low ? min(guess, floatBelow(high)) : low;
  bracket.low = low;
  bracket.high = high;
  bracket.lowMiss = from - value;
  bracket.highMiss = to - value;
  const size = max(abs(from), abs(to));
  const slack = isFinite(size) ? TOLERANCE * size : 0;
  for (let round = 0; !isNaN(guess); round++) {
    const result = valueOnPiece(curve, position, piece, guess, 0);
    if (abs(result - value) <= slack) return guess;
    guess = narrow(bracket, guess, result - value, result < value === from < to, round);
  }
  return nearerBound(bracket);
}
