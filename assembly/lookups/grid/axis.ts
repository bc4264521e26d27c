// An axis of a surface:
//
//   2 * length + 1 halves | index
//
// The index holds the knots and the midpoints between them, so a target's rank names half a cell, and
// with it the nearer knot. Following each line from its nearer end makes the result exact at the
// knots, and keeps the error of two stages within 8 ulp.
//
// Half 0 lies below the axis, halves 2i + 1 and 2i + 2 make up cell i, the next is the greatest knot
// alone, and the last lies above the axis.

import { MANY_TARGETS, Outside } from "../../core/protocol";
import { acceptKnots, build } from "../../search/build";
import { addressOf, f64At, Index, knotsOf, wholeLines } from "../../search/layout";

@unmanaged
export class Half {
  /** The nearer knot. */
  anchor: f64;
  /** The other knot - anchor. It is infinite where the axis is clamped, and NaN where it overflows. */
  width: f64;
  /** What the two knots add to the offset of a value. */
  anchorAt: u32;
  otherAt: u32;
  cell: i32;
}

export const HALF_WIDTH = 5;

/** @inline */
export function halfOf(halves: usize, rank: i32): Half {
  return changetype<Half>(halves + ((<usize>rank) << HALF_WIDTH));
}

/** Where the index starts in an axis of this length. */
export function axisIndexAt(length: i32): u32 {
  return wholeLines((2 * length + 1) << HALF_WIDTH);
}

/**
 * Completes an axis whose index holds accepted knots, and returns its size. `stride` is the number of
 * bytes between the values of two knots.
 */
export function buildAxis(halves: usize, length: i32, stride: u32, rule: Outside, algorithm: i32): u32 {
  const index = changetype<Index>(halves + axisIndexAt(length));
  const knots = knotsOf(index);
  const last = length - 1;
  for (let rank = 0; rank <= 2 * length; rank++) {
    const anchor = min(rank >> 1, last);
    const cell = min(max(rank - 1, 0) >> 1, last - 1);
    const other = 2 * cell + 1 - anchor;
    const width = f64At(knots, other) - f64At(knots, anchor);
    const clamped = rule !== Outside.Extrapolate && (rank === 0 || rank === 2 * length);
    const half = halfOf(halves, rank);
    half.anchor = f64At(knots, anchor);
    half.width = clamped ? Infinity : isFinite(width) ? width : NaN;
    half.anchorAt = stride * (index.descending ? last - anchor : anchor);
    half.otherAt = stride * (index.descending ? last - other : other);
    half.cell = cell;
  }
  for (let cell = 0; cell < last; cell++) {
    const from = halfOf(halves, 2 * cell + 1).anchor;
    const to = halfOf(halves, 2 * cell + 2).anchor;
    const middle = from / 2 + to / 2;
    // Between neighbouring floats there is no midpoint, and a knot must stay its own anchor.
    store<f64>(knots + ((<usize>cell) << 4), middle > from && middle < to ? middle : to, 8);
    store<f64>(knots + ((<usize>cell) << 4), to, 16);
  }
  acceptKnots(index, 2 * length - 1);
  return <u32>(addressOf(index) - halves) + build(index, algorithm, MANY_TARGETS);
}
