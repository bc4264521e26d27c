// The area under part of one piece, in closed form, for any curve that can be integrated.

import { Outside } from "../../../core/protocol";
import { addressOf } from "../../../search/layout";
import { expTail, timesExp } from "../../axis/exponential";
import { logRatio } from "../../axis/logarithm";
import { slopeOnPiece, valueOnPiece } from "../careful";
import { knotAt, lacksLogarithm, remainderAt } from "../intervals";
import { Curve, isCubic, isStep, Step } from "../layout";
import { intervalOf, pieceAt } from "../pieces";
import { End, Integrator, Room } from "./integrator";

/** `expTail` holds up to here. */
const SMALL_POWER: f64 = 0.34;

/** (e^-z - 1 + z) / z^2, for z from 0 up. */
function decayTail(z: f64): f64 {
  return z < SMALL_POWER ? expTail<f64>(-z, z * z) : (1 - meanDecay(z)) / z;
}

/** The mean of e^-t from 0 to z, which is (1 - e^-z) / z. */
function meanDecay(z: f64): f64 {
  return z < SMALL_POWER ? 1 - z * decayTail(z) : (1 - timesExp(1, -z)) / z;
}

/** @inline */
export function distanceBetween(from: End, to: End): f64 {
  return to.float - from.float + (to.remainder - from.remainder);
}

/** Puts an end on a knot. */
export function onKnot(curve: Curve, knot: i32, end: End): End {
  end.float = knotAt(curve, knot);
  end.remainder = remainderAt(curve, knot);
  return end;
}

/** Even where the distance overflows. */
function timesDistance(height: f64, from: End, to: End): f64 {
  const distance = distanceBetween(from, to);
  return isFinite(distance) ? height * distance : height * to.float - height * from.float;
}

/** The mean of a step, whose `before` holds up to its split. A value that holds nowhere in the range does not count. */
function meanOfStep(step: Step, from: End, to: End): f64 {
  const before = step.split - from.float + (step.splitRemainder - from.remainder);
  const after = to.float - step.split + (to.remainder - step.splitRemainder);
  if (after <= 0) return step.before;
  if (before <= 0) return step.after;
  return step.before / (1 + after / before) + step.after / (1 + before / after);
}

/** The mean of a line in logarithms, which runs from `first` to `last`. */
function meanInLogarithms(curve: Curve, slope: f64, from: End, to: End, first: f64, last: f64): f64 {
  const span = curve.logarithmic
    ? logRatio(to.float, from.float) + (to.remainder / to.float - from.remainder / from.float)
    : distanceBetween(from, to);
  if (!curve.logValues) {
    const share = decayTail(span) / meanDecay(span);
    return first * (1 - share) + last * share;
  }
  // By the logarithm of x, a power law times x is an exponential too. Each is taken from its greater end.
  const growth = span * (slope + <f64>curve.logarithmic);
  const mean = (growth > 0 ? last : first) * meanDecay(abs(growth));
  if (!curve.logarithmic) return mean;
  return mean * ((growth > 0 ? to.float : from.float) / distanceBetween(from, to)) * span;
}

/** Both ends are on the piece of this rank, or at its limits. */
export function areaOn(integrator: Integrator, rank: i32, from: End, to: End): f64 {
  const curve = integrator.curve;
  const distance = distanceBetween(from, to);
  if (distance <= 0) return 0;
  if (from.float < curve.leastTarget) return NaN;
  const position = rank + <i32>(rank === curve.length);
  const piece = pieceAt(curve, position, addressOf(integrator) + Room.Piece);
  let mean: f64;
  if (isStep(curve.method)) mean = meanOfStep(changetype<Step>(piece), from, to);
  else {
    const first = valueOnPiece(curve, position, piece, from.float, from.remainder);
    const last = valueOnPiece(curve, position, piece, to.float, to.remainder);
    mean = first / 2 + last / 2;
    if (isCubic(curve.method)) {
      // This correction makes the trapezium exact for a cubic.
      const turn =
        slopeOnPiece(curve, position, piece, from.float, from.remainder) -
        slopeOnPiece(curve, position, piece, to.float, to.remainder);
      if (isFinite(turn) && turn !== 0) mean += (turn / 12) * distance;
    } else if (
      first !== last &&
      (curve.logarithmic || curve.logValues) &&
      !lacksLogarithm(curve, intervalOf(curve, position))
    ) {
      mean = meanInLogarithms(curve, piece.safeSlope, from, to, first, last);
    }
  }
  const isConstant =
    (rank === 0 && curve.belowRule === Outside.Constant) ||
    (rank === curve.length && curve.aboveRule === Outside.Constant);
  return isFinite(mean) || isConstant ? timesDistance(mean, from, to) : NaN;
}
