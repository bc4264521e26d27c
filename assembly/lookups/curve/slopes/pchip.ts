// The monotone slopes of Fritsch and Butland (1984), with the end rule of Moler's pchip.

import { f64At } from "../../../search/layout";
import { setF64, shareOf } from "./stretch";

/** A weighted harmonic mean, and 0 at a peak or a trough. `share` is that of the interval before. @inline */
function innerSlope(share: f64, before: f64, after: f64): f64 {
  const monotone = (before > 0 && after > 0) || (before < 0 && after < 0);
  return monotone ? 3 / ((2 - share) / before + (1 + share) / after) : 0;
}

/** The slope of the parabola through three knots, held between 0 and three times the end chord. */
function endSlope(widths: usize, chords: usize, end: i32, next: i32): f64 {
  const chord = f64At(chords, end);
  const slope = chord + shareOf(widths, end, next) * (chord - f64At(chords, next));
  return min(max(slope, min(3 * chord, 0)), max(3 * chord, 0));
}

export function pchipSlopes(widths: usize, chords: usize, slopes: usize, last: i32): void {
  setF64(slopes, 0, endSlope(widths, chords, 0, 1));
  for (let knot = 1; knot < last; knot++) {
    setF64(
      slopes,
      knot,
      innerSlope(shareOf(widths, knot - 1, knot), f64At(chords, knot - 1), f64At(chords, knot)),
    );
  }
  setF64(slopes, last, endSlope(widths, chords, last - 1, last - 2));
}
