// The image of a surface:
//
//   Surface | values, row by row | index of x | index of y
//
// Both axes ascend and have no repeats, so each index holds its whole axis.

import { reverse } from "../build";
import { addressOf, f64At, Index, knotsOf, wholeLines } from "../layout";
import { HEADER_BYTES, Outside } from "../protocol";

@unmanaged
export class Surface {
  xIndexAt: u32;
  yIndexAt: u32;
  rowBytes: u32;
  rule: Outside;
  constant: f64;
  /** Whether an axis is so long that a cell's width may overflow, which the fast kernel would not notice. */
  vast: bool;
}

/** @inline */
export function xIndexOf(surface: Surface): Index {
  return changetype<Index>(addressOf(surface) + surface.xIndexAt);
}

/** @inline */
export function yIndexOf(surface: Surface): Index {
  return changetype<Index>(addressOf(surface) + surface.yIndexAt);
}

/** @inline */
export function valuesOf(surface: Surface): usize {
  return addressOf(surface) + <usize>HEADER_BYTES;
}

/** @inline */
export function leastOf(axis: Index): f64 {
  return f64At(knotsOf(axis), 0);
}

/** @inline */
export function greatestOf(axis: Index): f64 {
  return f64At(knotsOf(axis), axis.length - 1);
}

/** Where the index of x starts in the image of a surface with this many values. */
export function surfaceIndexAt(values: i32): u32 {
  return HEADER_BYTES + wholeLines(values << 3);
}

/** Completes an image whose values and indexes are in place. */
export function buildSurface(
  surface: Surface,
  xIndexAt: u32,
  yIndexAt: u32,
  rule: Outside,
  constant: f64,
): void {
  surface.xIndexAt = xIndexAt;
  surface.yIndexAt = yIndexAt;
  const x = xIndexOf(surface);
  const y = yIndexOf(surface);
  surface.rowBytes = y.length << 3;
  surface.rule = rule;
  surface.constant = constant;
  surface.vast = !isFinite(greatestOf(x) - leastOf(x)) || !isFinite(greatestOf(y) - leastOf(y));

  // Reversing all the values reverses both axes, and reversing each row then reverses y alone.
  if (x.descending) reverse(valuesOf(surface), x.length * y.length);
  for (let row = 0; x.descending !== y.descending && row < x.length; row++) {
    reverse(valuesOf(surface) + row * surface.rowBytes, y.length);
  }
}
