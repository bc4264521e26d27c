// A slope rule sees one stretch of knots, numbered from 0 to `last`. It reads the widths and the chords'
// slopes of the `last` intervals, which are all finite, and writes a slope for each knot.
//
// No rule multiplies a slope by a slope or a width, so none overflows before its answer does.

import { SplineEnd } from "../../../core/protocol";
import { f64At } from "../../../search/layout";

@unmanaged
export class Stretch {
  last: i32;
  /** Arrays of f64. Only a spline has the leans, to work in. */
  widths: usize;
  chords: usize;
  slopes: usize;
  leans: usize;
  /** What holds at a spline's ends. A slope that is given is already among the slopes. */
  start: SplineEnd;
  finish: SplineEnd;
}

/** @inline */
export function setF64(array: usize, position: i32, value: f64): void {
  store<f64>(array + ((<usize>position) << 3), value);
}

/** @inline */
export function widthAt(stretch: Stretch, interval: i32): f64 {
  return f64At(stretch.widths, interval);
}

/** @inline */
export function chordAt(stretch: Stretch, interval: i32): f64 {
  return f64At(stretch.chords, interval);
}

/** @inline */
export function slopeAt(stretch: Stretch, knot: i32): f64 {
  return f64At(stretch.slopes, knot);
}

/** @inline */
export function setSlope(stretch: Stretch, knot: i32, slope: f64): void {
  setF64(stretch.slopes, knot, slope);
}

/** The share of one width in the sum of two. @inline */
export function shareIn(width: f64, otherWidth: f64): f64 {
  if (width + otherWidth === Infinity) {
    width /= 2;
    otherWidth /= 2;
  }
  return width / (width + otherWidth);
}

/** The share of one interval in the width of two. */
export function shareOf(stretch: Stretch, interval: i32, other: i32): f64 {
  return shareIn(widthAt(stretch, interval), widthAt(stretch, other));
}
