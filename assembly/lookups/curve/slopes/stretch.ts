// A slope rule sees one stretch of knots between jumps, numbered from 0 to `last`. It reads the widths
// and the chords' slopes of the `last` intervals, and writes a slope for each knot.
//
// No rule multiplies a slope by a slope or a width, so none overflows before its answer does.

import { f64At } from "../../../search/layout";

/** @inline */
export function setF64(array: usize, position: i32, value: f64): void {
  store<f64>(array + ((<usize>position) << 3), value);
}

/** The share of one interval in the width of two. */
export function shareOf(widths: usize, interval: i32, other: i32): f64 {
  const width = f64At(widths, interval);
  const sum = width + f64At(widths, other);
  return sum < Infinity ? width / sum : 1 / (1 + f64At(widths, other) / width);
}
