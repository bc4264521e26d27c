// The image of a surface:
//
//   Surface | values, as the caller ordered them | axis x | axis y

import { HEADER_BYTES, LINE_BYTES, Outside } from "../../core/protocol";
import { addressOf, Index, wholeLines } from "../../search/layout";
import { axisIndexAt, halfOf } from "./axis";

@unmanaged
export class Surface {
  rule: Outside;
  constant: f64;
}

/** Where an axis is, and its range. Two of these follow the Surface in its header. */
@unmanaged
export class Axis {
  halvesAt: u32;
  indexAt: u32;
  least: f64;
  greatest: f64;
}

/** Axis 0 is x, and axis 1 is y. @inline */
export function axisOf(surface: Surface, axis: i32): Axis {
  return changetype<Axis>(addressOf(surface) + <usize>((1 + axis) * LINE_BYTES));
}

/** @inline */
export function halvesOf(surface: Surface, axis: Axis): usize {
  return addressOf(surface) + axis.halvesAt;
}

/** @inline */
export function indexOf(surface: Surface, axis: Axis): Index {
  return changetype<Index>(addressOf(surface) + axis.indexAt);
}

/** @inline */
export function valuesOf(surface: Surface): usize {
  return addressOf(surface) + <usize>HEADER_BYTES;
}

/** @inline */
export function isBeyond(axis: Axis, target: f64): bool {
  return target < axis.least || target > axis.greatest;
}

/** Where axis x starts in the image of a surface with this many values. */
export function surfaceAxesAt(values: i32): u32 {
  return HEADER_BYTES + wholeLines(values << 3);
}

function recordAxis(surface: Surface, axis: Axis, halvesAt: u32, length: i32): void {
  axis.halvesAt = halvesAt;
  axis.indexAt = halvesAt + axisIndexAt(length);
  axis.least = halfOf(halvesOf(surface, axis), 0).anchor;
  axis.greatest = halfOf(halvesOf(surface, axis), 2 * length).anchor;
}

/** Completes an image whose values and axes are in place. */
export function buildSurface(
  surface: Surface,
  xAt: u32,
  rows: i32,
  yAt: u32,
  columns: i32,
  rule: Outside,
  constant: f64,
): void {
  surface.rule = rule;
  surface.constant = constant;
  recordAxis(surface, axisOf(surface, 0), xAt, rows);
  recordAxis(surface, axisOf(surface, 1), yAt, columns);
}
