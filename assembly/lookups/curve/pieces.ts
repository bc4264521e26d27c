// Fits pieces. A piece depends on nothing but the curve, so it comes out the same
// whether it is fitted ahead or for one target.

import { floatBelow, roundingOf } from "../../core/arithmetic";
import { Method, Outside } from "../../core/protocol";
import { addressOf, f64At } from "../../search/layout";
import { bendToward } from "../axis/bend";
import { splitBetween } from "../axis/split";
import {
  aroundSeam,
  carefulChord,
  chordOf,
  hasLogWidth,
  heightOf,
  knotAt,
  lacksLogarithm,
  remainderAt,
  underflows,
  valueAt,
  widthOf,
} from "./intervals";
import {
  anchorOf,
  Bent,
  Curve,
  isBounded,
  isContinued,
  isCubic,
  isStep,
  keptPiece,
  knotBefore,
  Line,
  pieceBytesOf,
  Step,
  slopesOf,
} from "./layout";
import { fitLines, hasPlainLines, mayCross, unlessCrossing } from "./lines";

/** From 2^53 on, a 64-bit key can fall between two floats. */
const SPARSE_FLOATS: f64 = 9007199254740992;

/** The interval whose formula a piece follows. It is -1 on a curve of one knot. @inline */
export function intervalOf(curve: Curve, position: i32): i32 {
  return min(knotBefore(position), curve.length - 2);
}

/** The piece of the greatest knot, like those within the axis, follows an interval. @inline */
export function ruleOf(curve: Curve, position: i32): Outside {
  return position === 0 ? curve.belowRule : position > curve.length ? curve.aboveRule : Outside.Extrapolate;
}

/** Whether a piece lies between two knots. @inline */
export function isInner(curve: Curve, position: i32): bool {
  return position !== 0 && position < curve.length;
}

/**
 * The width of a piece's interval, or 0 if the piece is level: it is not continued, or that is a jump, or both its
 * values are a 0 that has no logarithm.
 */
export function pieceWidth(curve: Curve, position: i32): f64 {
  const interval = intervalOf(curve, position);
  const staysZero =
    curve.hasZeros && curve.logValues && valueAt(curve, interval) === 0 && valueAt(curve, interval + 1) === 0;
  return isContinued(ruleOf(curve, position)) && !staysZero ? widthOf(curve, interval) : 0;
}

/** Whether the piece of the greatest knot gives the values above it too. That saves telling the two apart. @inline */
export function topServesAbove(curve: Curve): bool {
  return curve.aboveRule !== Outside.Constant && curve.method !== Method.Rational;
}

/** Whether this is that piece, and it must keep its value though it has a slope. @inline */
function isLevelTop(curve: Curve, position: i32): bool {
  return position === curve.length && !isContinued(curve.aboveRule);
}

/** The value on a piece's knot, or the number that holds beyond it. */
function startValue(curve: Curve, position: i32): f64 {
  if (ruleOf(curve, position) === Outside.Constant) return position === 0 ? curve.below : curve.above;
  return valueAt(curve, anchorOf(curve, position));
}

function splitInMiddle(curve: Curve, interval: i32, step: Step): void {
  const from = knotAt(curve, interval);
  const to = knotAt(curve, interval + 1);
  const fromRemainder = remainderAt(curve, interval);
  const toRemainder = remainderAt(curve, interval + 1);
  const middle = from / 2 + to / 2;
  const hasRemainders = fromRemainder !== 0 || toRemainder !== 0;
  const logarithmic = hasLogWidth(curve, interval);
  step.split = splitBetween(from, to, logarithmic);
  step.splitRemainder = 0;
  if (logarithmic ? !hasRemainders || to > 2 * from : !hasRemainders && abs(middle) < SPARSE_FLOATS) return;
  // Halving a subnormal knot may drop the bit that breaks a tie.
  const dropped = from - 2 * (from / 2) + (to - 2 * (to / 2));
  let rest = roundingOf(from / 2, to / 2) + (fromRemainder + toRemainder) / 2 + dropped;
  if (logarithmic) {
    // The geometric mean is short of the middle by half the square of this.
    const rootGap = (to - from + (toRemainder - fromRemainder)) / (sqrt(from) + sqrt(to));
    rest = min(rest - (rootGap * rootGap) / 2, floatBelow(rest));
  }
  step.split = middle + rest;
  step.splitRemainder = roundingOf(middle, rest);
}

function fitStep(curve: Curve, position: i32, step: Step): void {
  const anchor = anchorOf(curve, position);
  const changes = isInner(curve, position) && curve.method !== Method.Previous;
  step.before = startValue(curve, position);
  step.after = changes ? valueAt(curve, position) : step.before;
  step.split = knotAt(curve, anchor);
  step.splitRemainder = remainderAt(curve, anchor);
  if (changes && curve.method === Method.Nearest) splitInMiddle(curve, anchor, step);
}

/** How a rational piece bends toward a neighbouring interval. It does not past the end of its stretch. */
function bendOfInterval(curve: Curve, neighbour: i32, width: f64, chord: f64): f64 {
  const other = aroundSeam(curve, neighbour);
  const otherWidth = widthOf(curve, other);
  const otherChord = chordOf(curve, other, otherWidth);
  return isNaN(otherChord) ? 0 : bendToward(width, chord, otherWidth, otherChord);
}

/** Completes a piece that has its knot and its value. */
function fitBent(curve: Curve, position: i32, piece: Bent, width: f64, chord: f64): void {
  const interval = intervalOf(curve, position);
  const inner = isInner(curve, position);
  let slope = chord;
  let first: f64 = 0;
  let second: f64 = 0;
  let reciprocal: f64 = 0;
  if (width > 0 && isCubic(curve.method)) {
    // As departures from the chord, so that a straight line stays exactly straight.
    const atStart = f64At(slopesOf(curve), interval) - chord;
    const atFinish = f64At(slopesOf(curve), interval + 1) - chord;
    slope = f64At(slopesOf(curve), anchorOf(curve, position));
    first = position >= curve.length ? atStart + 2 * atFinish : -2 * atStart - atFinish;
    second = atStart + atFinish;
    // The end of a parabola must not grow a cubic term out of rounding, which would rule far beyond the axis.
    if (!inner && abs(second) <= 4 * f64.EPSILON * (abs(chord) + abs(atStart))) second = 0;
    reciprocal = 1 / width;
  } else if (width > 0 && inner) {
    first = -bendOfInterval(curve, interval - 1, width, chord);
    second = bendOfInterval(curve, interval + 1, width, chord);
    reciprocal = 1 / width;
  }
  const size = abs(slope) + 3 * (abs(first) + abs(second));
  const overflows = !(size * width < Infinity && reciprocal < Infinity);
  const isTangent = !inner && (position === 0 ? curve.belowRule : curve.aboveRule) === Outside.Tangent;
  piece.safeSlope = overflows || (width > 0 && underflows(curve, interval, size)) ? NaN : slope;
  piece.reciprocal = reciprocal;
  piece.first = isTangent ? 0 : first;
  piece.second = isTangent ? 0 : second;
  const anchor = anchorOf(curve, position);
  const bounded = (inner && isBounded(curve.method)) || isLevelTop(curve, position);
  const start = bounded ? heightOf(curve, anchor, anchor) : -Infinity;
  const end = !bounded ? Infinity : inner ? heightOf(curve, position, anchor) : start;
  // Engines branch on which is the less, and that is as good as random.
  const swap = (<usize>(end < start)) << 3;
  store<f64>(addressOf(piece) + swap, start, offsetof<Bent>("floor"));
  store<f64>(addressOf(piece) - swap, end, offsetof<Bent>("ceiling"));
}

/** Completes a line that has its knot and its value. */
function fitLine(curve: Curve, position: i32, line: Line, width: f64, chord: f64): void {
  const interval = intervalOf(curve, position);
  if (width > 0 && underflows(curve, interval, abs(chord))) chord = NaN;
  if (ruleOf(curve, position) === Outside.Constant) line.slope = NaN;
  else line.slope = isNaN(chord) ? carefulChord(curve, interval, width) : chord;
  // On logarithms and on keys, a pass keeps each result within its interval.
  if (isInner(curve, position) && abs(chord) > 0 && hasPlainLines(curve)) {
    const endKnot = knotAt(curve, position);
    const endValue = valueAt(curve, position);
    while (
      mayCross(width, endKnot) &&
      isNaN(unlessCrossing<f64>(chord, line.knot, endKnot, line.value, endValue))
    ) {
      chord = copysign(floatBelow(abs(chord)), chord);
    }
  }
  // The passes would take a slope that lacks a logarithm for one that has it.
  line.safeSlope = isLevelTop(curve, position) && !lacksLogarithm(curve, interval) ? 0 : chord;
}

export function fitPiece(curve: Curve, position: i32, piece: usize): void {
  if (isStep(curve.method)) {
    fitStep(curve, position, changetype<Step>(piece));
    return;
  }
  const width = pieceWidth(curve, position);
  const chord = width === 0 ? 0 : chordOf(curve, intervalOf(curve, position), width);
  const line = changetype<Line>(piece);
  line.knot = knotAt(curve, anchorOf(curve, position));
  line.value = startValue(curve, position);
  if (curve.method === Method.Linear) fitLine(curve, position, line, width, chord);
  else fitBent(curve, position, changetype<Bent>(piece), width, chord);
}

/** The piece that the curve keeps, or else one that is fitted in `room`. @inline */
export function pieceAt(curve: Curve, position: i32, room: usize): Bent {
  if (curve.piecesAt) return keptPiece(curve, position);
  fitPiece(curve, position, room);
  return changetype<Bent>(room);
}

/** Whether `fitLines` has left a line to `fitPiece`. @inline */
export function isUnfitted(line: usize): bool {
  return !isFinite(changetype<Line>(line).safeSlope);
}

export function fitAllPieces<T>(curve: Curve): void {
  const plain = hasPlainLines(curve);
  const last = curve.length + 1;
  const bytes = pieceBytesOf(curve.method);
  let piece = addressOf(curve) + curve.piecesAt;
  if (plain) fitLines<T>(curve, 0, last, piece);
  for (let position = 0; position <= last; position++, piece += bytes) {
    if (!plain || position === last || isUnfitted(piece)) fitPiece(curve, position, piece);
  }
}
