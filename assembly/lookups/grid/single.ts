// The look-up of one point, without the fixed cost of a batch, and with the same bits.

import { constant, write } from "../../core/arithmetic";
import { blockIn, roomOf } from "../../core/block";
import { LOOKUP_BYTES, MAX_AXES, Method, Outside } from "../../core/protocol";
import { f64At } from "../../search/layout";
import { rankOne } from "../../search/rank";
import { wrapOne } from "../axis/wrap";
import { fillConstants } from "./at";
import { lerp } from "./blend";
import { interpolate } from "./interpolate";
import { axisOf, Grid, halfOf, halvesOf, indexOf, sideOf, valuesOf } from "./layout";
import { firstHalfOn, halvesOn, partIn, place, pointsOf, wrappedOn } from "./points";

/** A pass whose lanes are points needs the one point in all of them. @inline */
function copiesFor(grid: Grid): i32 {
  if (!ASC_FEATURE_SIMD) return 1;
  return grid.fields === 1 ? 4 : 1 + <i32>grid.hasLogarithms;
}

/** @inline */
function atPoint<T>(grid: Grid, scratch: usize, out: usize): i32 {
  const points = pointsOf(blockIn(scratch), grid, copiesFor(grid));
  let flags = 0;
  for (let k = 0; k < grid.axes; k++) {
    const axis = axisOf(grid, k);
    let target = f64At(out, k);
    const side = sideOf(axis, target);
    flags |= side << (2 * k);
    if (side) target = wrapOne(axis, target);
    const half = rankOne(indexOf(grid, k), target, true) + firstHalfOn(grid, k);
    write<T>(wrappedOn(points, k), constant<T>(target));
    if (isVector<T>()) {
      v128.store(wrappedOn(points, k), f64x2.splat(target), 16);
      v128.store(halvesOn(points, k), i32x4.splat(half));
    } else {
      store<i32>(halvesOn(points, k), half);
    }
    place<T>(points, k, wrappedOn(points, k));
  }
  const trusted = interpolate<T>(points, out, 0, 0);
  if (flags) fillConstants<T>(points, out, false, !trusted);
  return flags;
}

/** Writes a point's fields to `out`, and returns its flags. It needs room there for them twice, and for MAX_AXES. */
export function gridAtOne(
  grid: Grid,
  scratch: usize,
  out: usize,
  a: f64,
  b: f64,
  c: f64,
  d: f64,
  e: f64,
  f: f64,
): i32 {
  store<f64>(out, a);
  store<f64>(out, b, 8);
  store<f64>(out, c, 16);
  store<f64>(out, d, 24);
  store<f64>(out, e, 32);
  store<f64>(out, f, 40);
  if (ASC_FEATURE_SIMD) return atPoint<v128>(grid, scratch, out);
  return atPoint<f64>(grid, scratch, out);
}

/** The halves clamp and extrapolate of themselves. @inline */
function needsRule(grid: Grid, k: i32, target: f64): bool {
  return axisOf(grid, k).belowRule > Outside.Extrapolate && sideOf(axisOf(grid, k), target) !== 0;
}

export function surfaceAtOne(grid: Grid, scratch: usize, x: f64, y: f64): f64 {
  if (grid.method !== Method.Rational && !grid.hasLogarithms && !grid.holdsNegativeZero) {
    const row = halfOf(halvesOf(grid, 0), rankOne(indexOf(grid, 0), x, true));
    const column = halfOf(halvesOf(grid, 1), rankOne(indexOf(grid, 1), y, true));
    const part = partIn<f64>(row, row, x);
    const near = valuesOf(grid) + row.nearAt;
    const far = valuesOf(grid) + row.farAt;
    const value = lerp<f64>(
      partIn<f64>(column, column, y),
      lerp<f64>(part, load<f64>(near + column.nearAt), load<f64>(far + column.nearAt)),
      lerp<f64>(part, load<f64>(near + column.farAt), load<f64>(far + column.farAt)),
    );
    if (isFinite(value) && !needsRule(grid, 0, x) && !needsRule(grid, 1, y)) return value;
  }
  const out = roomOf(blockIn(scratch)) + LOOKUP_BYTES - 8 * MAX_AXES;
  gridAtOne(grid, scratch, out, x, y, 0, 0, 0, 0);
  return load<f64>(out);
}
