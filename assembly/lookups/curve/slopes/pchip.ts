// The monotone slopes of Fritsch and Butland (1984), with the end rule of Moler's pchip.

import { parabolaAtEnd } from "./parabola";
import { chordAt, Stretch, setSlope, shareOf } from "./stretch";

/** The reciprocals of chords gentler than this are near overflow, so they are taken in another unit. */
const GENTLEST: f64 = 1e-300;

/** A weighted harmonic mean, and 0 at a peak or a trough. `share` is that of the interval before. @inline */
function innerSlope(share: f64, before: f64, after: f64): f64 {
  const monotone = (before > 0 && after > 0) || (before < 0 && after < 0);
  const unit: f64 = abs(before) < GENTLEST || abs(after) < GENTLEST ? f64.MIN_NORMAL_VALUE : 1;
  return monotone ? (3 * unit) / (((2 - share) * unit) / before + ((1 + share) * unit) / after) : 0;
}

/** The slope of the parabola through three knots, held between 0 and three times the end chord. */
function endSlope(stretch: Stretch, end: i32, next: i32): f64 {
  const limit = 3 * chordAt(stretch, end);
  return min(max(parabolaAtEnd(stretch, end, next), min(limit, 0)), max(limit, 0));
}

export function pchipSlopes(stretch: Stretch): void {
  const last = stretch.last;
  setSlope(stretch, 0, endSlope(stretch, 0, 1));
  for (let knot = 1; knot < last; knot++) {
    const share = shareOf(stretch, knot - 1, knot);
    setSlope(stretch, knot, innerSlope(share, chordAt(stretch, knot - 1), chordAt(stretch, knot)));
  }
  setSlope(stretch, last, endSlope(stretch, last - 1, last - 2));
}
