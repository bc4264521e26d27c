// The slopes of the C2 cubic spline. Each inner knot has the equation
//
//   (1 - share) slope[i - 1] + 2 slope[i] + share slope[i + 1] = 3 ((1 - share) chord[i - 1] + share chord[i])
//
// where `share` is that of the interval before it. Each end has the equation
//
//   own slope[end] + slope[next] = sum, or else a slope that is given.

import { SplineEnd } from "../../../core/protocol";
import { f64At } from "../../../search/layout";
import { setF64, shareOf } from "./stretch";

/** @inline */
function ownFactor(kind: SplineEnd, widths: usize, end: i32, next: i32, parabola: bool): f64 {
  return kind === SplineEnd.Natural ? 2 : parabola ? 1 : shareOf(widths, next, end);
}

function sumAtEnd(kind: SplineEnd, widths: usize, chords: usize, end: i32, next: i32, parabola: bool): f64 {
  const chord = f64At(chords, end);
  if (kind === SplineEnd.Natural) return 3 * chord;
  if (parabola) return 2 * chord;
  const share = shareOf(widths, end, next);
  return (2 + share) * shareOf(widths, next, end) * chord + share * share * f64At(chords, next);
}

/** Solves by elimination, which overwrites the widths. `start` and `finish` are the slopes that ends give. */
export function splineSlopes(
  widths: usize,
  chords: usize,
  slopes: usize,
  last: i32,
  startKind: SplineEnd,
  start: f64,
  finishKind: SplineEnd,
  finish: f64,
): void {
  // Two knots have no inner knot to do without, so such an end takes the chord's slope. Three have only one.
  if (last === 1 && startKind === SplineEnd.NotAKnot) {
    startKind = SplineEnd.Slope;
    start = f64At(chords, 0);
  }
  if (last === 1 && finishKind === SplineEnd.NotAKnot) {
    finishKind = SplineEnd.Slope;
    finish = f64At(chords, 0);
  }
  const parabola = last === 2 && startKind === SplineEnd.NotAKnot && finishKind === SplineEnd.NotAKnot;
  const finishFactor = ownFactor(finishKind, widths, last - 1, max(last - 2, 0), parabola);
  const finishSum = sumAtEnd(finishKind, widths, chords, last - 1, max(last - 2, 0), parabola);

  // Going up, slope[knot] = rest - lean * slope[knot + 1].
  let lean: f64 = 0;
  let rest = start;
  if (startKind !== SplineEnd.Slope) {
    lean = 1 / ownFactor(startKind, widths, 0, 1, parabola);
    rest = lean * sumAtEnd(startKind, widths, chords, 0, 1, parabola);
  }
  for (let knot = 1; knot < last; knot++) {
    const before = shareOf(widths, knot - 1, knot);
    const after = shareOf(widths, knot, knot - 1);
    setF64(widths, knot - 1, lean);
    setF64(slopes, knot - 1, rest);
    const pivot = 2 - after * lean;
    rest = (3 * (after * f64At(chords, knot - 1) + before * f64At(chords, knot)) - after * rest) / pivot;
    lean = before / pivot;
  }
  setF64(widths, last - 1, lean);
  setF64(slopes, last - 1, rest);

  let slope = finishKind === SplineEnd.Slope ? finish : (finishSum - rest) / (finishFactor - lean);
  setF64(slopes, last, slope);
  for (let knot = last - 1; knot >= 0; knot--) {
    slope = f64At(slopes, knot) - f64At(widths, knot) * slope;
    setF64(slopes, knot, slope);
  }
}
