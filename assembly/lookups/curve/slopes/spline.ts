// The slopes of the C2 cubic spline. Each inner knot has the equation
//
//   (1 - share) slope[i - 1] + 2 slope[i] + share slope[i + 1] = 3 ((1 - share) chord[i - 1] + share chord[i])
//
// where `share` is that of the interval before it. Each end starts an elimination with
//
//   slope[knot] = rest - lean * slope[the next knot inward]
//
// A not-a-knot end does so at its second knot. Its own slope then follows from the curvature at the third. To take
// it from the second knot's equation would divide rounding errors by the second interval's share, however small.

import { SplineEnd } from "../../../core/protocol";
import { f64At } from "../../../search/layout";
import { parabolaAtEnd, parabolaBetween, parabolaSlopes } from "./parabola";
import { chordAt, Stretch, setF64, setSlope, shareIn, shareOf, slopeAt, widthAt } from "./stretch";

/** The elimination counts in this unit, in which no finite chord overflows it and so spoils every slope. */
const UNIT: f64 = 16;

/** The interval at the end from which the way `inward` is 1 or -1. @inline */
function endInterval(stretch: Stretch, inward: i32): i32 {
  return inward > 0 ? 0 : stretch.last - 1;
}

/** The knot that is so many steps from that end. @inline */
function knotFromEnd(stretch: Stretch, inward: i32, steps: i32): i32 {
  return inward > 0 ? steps : stretch.last - steps;
}

function leanAtEnd(stretch: Stretch, kind: SplineEnd, inward: i32): f64 {
  const end = endInterval(stretch, inward);
  return kind === SplineEnd.NotAKnot
    ? shareOf(stretch, end, end + inward)
    : kind === SplineEnd.Natural
      ? 0.5
      : 0;
}

function restAtEnd(stretch: Stretch, kind: SplineEnd, inward: i32): f64 {
  if (kind === SplineEnd.Slope) return slopeAt(stretch, knotFromEnd(stretch, inward, 0)) / UNIT;
  const end = endInterval(stretch, inward);
  const chord = chordAt(stretch, end) / UNIT;
  if (kind === SplineEnd.Natural) return 1.5 * chord;
  const next = end + inward;
  const share = shareOf(stretch, next, end);
  return share * share * chord + shareOf(stretch, end, next) * (2 + share) * (chordAt(stretch, next) / UNIT);
}

/** Solves for every slope but that of a not-a-knot end. */
function eliminate(stretch: Stretch): void {
  const first = <i32>(stretch.start === SplineEnd.NotAKnot);
  const final = stretch.last - <i32>(stretch.finish === SplineEnd.NotAKnot);
  const finalLean = leanAtEnd(stretch, stretch.finish, -1);
  const finalRest = restAtEnd(stretch, stretch.finish, -1);
  let lean = leanAtEnd(stretch, stretch.start, 1);
  let rest = restAtEnd(stretch, stretch.start, 1);
  for (let knot = first + 1; ; knot++) {
    setF64(stretch.leans, knot - 1, lean);
    setSlope(stretch, knot - 1, rest);
    if (knot === final) break;
    const before = shareIn(widthAt(stretch, knot - 1), widthAt(stretch, knot));
    const after = shareIn(widthAt(stretch, knot), widthAt(stretch, knot - 1));
    const mean = after * (chordAt(stretch, knot - 1) / UNIT) + before * (chordAt(stretch, knot) / UNIT);
    const pivot = 2 - after * lean;
    rest = (3 * mean - after * rest) / pivot;
    lean = before / pivot;
  }
  let slope = (finalRest - finalLean * rest) / (1 - finalLean * lean);
  setSlope(stretch, final, slope * UNIT);
  for (let knot = final - 1; knot >= first; knot--) {
    slope = slopeAt(stretch, knot) - f64At(stretch.leans, knot) * slope;
    setSlope(stretch, knot, slope * UNIT);
  }
}

/**
 * Fits the one cubic of a not-a-knot end's two intervals. It is the parabola through their three knots, plus a
 * term that is 0 on them, and that makes up the curvature of what lies further in. `other` holds at the other end.
 */
function fitNotAKnot(stretch: Stretch, inward: i32, other: SplineEnd): void {
  const end = endInterval(stretch, inward);
  const next = end + inward;
  const second = knotFromEnd(stretch, inward, 1);
  const share = shareOf(stretch, end, next);
  const width = widthAt(stretch, end);
  // Widths are in units of the end interval's. Three knots have no third interval, but a natural end acts
  // as one that is endless, and a given slope as one of no width.
  const secondWidth = widthAt(stretch, next) / width;
  const hasThird = stretch.last > 2;
  const thirdWidth = hasThird
    ? widthAt(stretch, next + inward) / width
    : other === SplineEnd.Natural
      ? Infinity
      : 0;
  const thirdChord = hasThird ? chordAt(stretch, next + inward) : slopeAt(stretch, second + inward);
  const fourthSlope = hasThird ? slopeAt(stretch, second + 2 * inward) : thirdChord;
  // Four knots with two such ends are one cubic, whose chords tell all.
  const isOneCubic = stretch.last === 3 && other === SplineEnd.NotAKnot;
  let turn = thirdChord - chordAt(stretch, next);
  if (!isOneCubic) turn = 3 * turn + (slopeAt(stretch, second) - fourthSlope);
  const excess = turn / (secondWidth + thirdWidth) - share * (chordAt(stretch, next) - chordAt(stretch, end));
  const term = excess / (1 + share * (isOneCubic ? thirdWidth : secondWidth));
  setSlope(stretch, second - inward, parabolaAtEnd(stretch, end, next) + term);
  if (isOneCubic) setSlope(stretch, second, parabolaBetween(stretch, next, end) - term * share * secondWidth);
}

export function splineSlopes(stretch: Stretch): void {
  const last = stretch.last;
  // Two knots have no inner knot to do without, so such an end takes the chord's slope.
  if (last === 1 && stretch.start === SplineEnd.NotAKnot) {
    stretch.start = SplineEnd.Slope;
    setSlope(stretch, 0, chordAt(stretch, 0));
  }
  if (last === 1 && stretch.finish === SplineEnd.NotAKnot) {
    stretch.finish = SplineEnd.Slope;
    setSlope(stretch, 1, chordAt(stretch, 0));
  }
  const start = stretch.start;
  const finish = stretch.finish;
  if (last > 3 || start !== SplineEnd.NotAKnot || finish !== SplineEnd.NotAKnot) eliminate(stretch);
  else if (last === 2) {
    parabolaSlopes(stretch);
    return;
  }
  if (start === SplineEnd.NotAKnot) fitNotAKnot(stretch, 1, finish);
  if (finish === SplineEnd.NotAKnot) fitNotAKnot(stretch, -1, start);
}
