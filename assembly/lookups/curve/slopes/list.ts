// Cuts a curve into stretches, wherever `chordOf` gives none, and gives each to the slope rule of a cubic method.

import { LINE_BYTES, Method, SplineEnd } from "../../../core/protocol";
import { aroundSeam, chordOf, knotAt, valueAt, widthOf } from "../intervals";
import { arrayBytes, Curve, slopesOf } from "../layout";
import { CurveSetting } from "../protocol";
import { codeIn, numberIn } from "../settings";
import { akimaSlopes } from "./akima";
import { parabolaSlopes } from "./parabola";
import { pchipSlopes } from "./pchip";
import { splineSlopes } from "./spline";
import { steffenSlopes } from "./steffen";
import { chordAt, Stretch, setF64, setSlope } from "./stretch";

/**
 * A periodic curve is fitted as an ordinary one that goes on for this many knots past either end. Even in a
 * spline, each knot at least halves what an end has to say, so nothing is left of those ends.
 */
const MARGIN = 128;

/** @inline */
function marginOf(periodic: bool): i32 {
  return periodic ? MARGIN : 0;
}

/** A Stretch, its widths and its chords. Then the leans of a spline, and the slopes of a curve with margins. */
export function slopesWorkBytes(length: i32, method: Method, periodic: bool): u32 {
  const arrays = periodic ? 4 : method === Method.Spline ? 3 : 2;
  return LINE_BYTES + arrays * arrayBytes(length + 2 * marginOf(periodic));
}

/** A slope in the caller's units, as one between logarithms where the curve has them. */
function ownSlope(curve: Curve, knot: i32, slope: f64): f64 {
  return (
    (slope / (curve.logValues ? valueAt(curve, knot) : 1)) * (curve.logarithmic ? knotAt(curve, knot) : 1)
  );
}

function fitStretch(stretch: Stretch, method: Method): void {
  if (stretch.last === 1 && stretch.start !== SplineEnd.Slope && stretch.finish !== SplineEnd.Slope) {
    setSlope(stretch, 0, chordAt(stretch, 0));
    setSlope(stretch, 1, chordAt(stretch, 0));
  } else if (method === Method.Pchip) pchipSlopes(stretch);
  else if (method === Method.Steffen) steffenSlopes(stretch);
  else if (method === Method.Spline) splineSlopes(stretch);
  else if (method === Method.Cubic) parabolaSlopes(stretch);
  else akimaSlopes(stretch, method === Method.Makima);
}

/** Writes the widths and the chords of the stretch that starts at a knot, and has at most so many intervals. */
function measureStretch(stretch: Stretch, curve: Curve, first: i32, most: i32): void {
  let last = 0;
  for (; last < most; last++) {
    const interval = aroundSeam(curve, first + last);
    const width = widthOf(curve, interval);
    const chord = chordOf(curve, interval, width);
    if (isNaN(chord)) break;
    setF64(stretch.widths, last, width);
    setF64(stretch.chords, last, chord);
  }
  stretch.last = last;
}

export function fitSlopes(curve: Curve, settings: usize, work: usize): void {
  const margin = marginOf(curve.periodic);
  const greatest = curve.length - 1;
  const bytes = arrayBytes(curve.length + 2 * margin);
  const stretch = changetype<Stretch>(work);
  stretch.widths = work + LINE_BYTES;
  stretch.chords = stretch.widths + bytes;
  stretch.leans = stretch.chords + bytes;
  const slopes = margin ? stretch.leans + bytes + 8 * MARGIN : slopesOf(curve);
  const leastEnd = codeIn(settings, CurveSetting.LeastEnd);
  const greatestEnd = codeIn(settings, CurveSetting.GreatestEnd);
  const natural = leastEnd === SplineEnd.Natural && greatestEnd === SplineEnd.Natural;
  const innerEnd = natural ? SplineEnd.Natural : SplineEnd.NotAKnot;
  setF64(slopes, 0, ownSlope(curve, 0, numberIn(settings, CurveSetting.LeastSlope)));
  setF64(slopes, greatest, ownSlope(curve, greatest, numberIn(settings, CurveSetting.GreatestSlope)));
  for (let first = -margin; first < greatest + margin; first += stretch.last + 1) {
    measureStretch(stretch, curve, first, greatest + margin - first);
    stretch.slopes = slopes + 8 * first;
    stretch.start = first === 0 ? leastEnd : innerEnd;
    stretch.finish = first + stretch.last === greatest ? greatestEnd : innerEnd;
    if (stretch.last) fitStretch(stretch, curve.method);
  }
  if (margin) memory.copy(slopesOf(curve), slopes, (<usize>curve.length) << 3);
}
