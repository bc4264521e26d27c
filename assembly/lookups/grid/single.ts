// The look-up of one point, without the fixed cost of a batch, and with the same bits.

import { constant, write } from "../../core/arithmetic";
import { blockIn } from "../../core/block";
import { floatKey, resultOf } from "../../core/point";
import { Method, Outside } from "../../core/protocol";
import { rankOne } from "../../search/rank";
import { wrapOne } from "../axis/wrap";
import { fillConstants } from "./at";
import { blendInner, INNER_AXES, lerp, MOST_FIELDS } from "./blend";
import { interpolate } from "./interpolate";
import { axisOf, Grid, halfOf, halvesOf, indexOf, sideOf, valuesOf } from "./layout";
import { firstHalfOn, halvesOn, partIn, place, pointsOf, wrappedOn } from "./points";

/** A pass whose lanes are points needs the one point in all of them. @inline */
function copiesFor(grid: Grid): i32 {
  if (!ASC_FEATURE_SIMD) return 1;
  return grid.fields === 1 ? 4 : 1 + <i32>(grid.hasLogarithms || grid.method === Method.Cubic);
}

/** @inline */
function atPoint<T>(grid: Grid, scratch: usize, out: usize): i32 {
  const points = pointsOf(blockIn(scratch), grid, copiesFor(grid));
  let flags = 0;
  for (let k = 0; k < grid.axes; k++) {
    const axis = axisOf(grid, k);
    let target = floatKey(scratch, k);
    const side = sideOf(axis, target);
    if (!axis.periodic) flags |= side << (2 * k);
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
  const bytes = (<usize>grid.fields) << 3;
  const isDirect = grid.blendIsFinal && !flags && grid.axes <= INNER_AXES && grid.fields <= MOST_FIELDS;
  if (isDirect && isFinite(blendInner<T>(points, valuesOf(grid), 0, out, bytes, bytes))) return 0;
  const trusted = interpolate<T>(points, out, 0, 0);
  if (flags) fillConstants<T>(points, out, false, !trusted);
  return flags;
}

/** Writes the point's fields at `out`, and returns its flags. It needs room for them twice. */
export function gridAtOne(grid: Grid, scratch: usize, out: usize): i32 {
  if (ASC_FEATURE_SIMD) return atPoint<v128>(grid, scratch, out);
  return atPoint<f64>(grid, scratch, out);
}

/** The halves clamp and extrapolate of themselves. @inline */
function needsRule(grid: Grid, k: i32, target: f64): bool {
  return axisOf(grid, k).belowRule > Outside.Extrapolate && sideOf(axisOf(grid, k), target) !== 0;
}

export function surfaceAtOne(grid: Grid, scratch: usize): f64 {
  const x = floatKey(scratch, 0);
  const y = floatKey(scratch, 1);
  if (grid.blendIsFinal) {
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
  gridAtOne(grid, scratch, resultOf(scratch));
  return load<f64>(resultOf(scratch));
}
