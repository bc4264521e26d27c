// The look-up of one point, without the fixed cost of a batch, and with the same bits.

import { constant, total, write } from "../../core/arithmetic";
import { blockIn } from "../../core/block";
import { floatKey, resultOf } from "../../core/point";
import { Method, Outside } from "../../core/protocol";
import { rankOne } from "../../search/rank";
import { wrapOne } from "../axis/wrap";
import { fillConstants } from "./at";
import { blendFields, INNER_AXES, lerp } from "./blend";
import { interpolate } from "./interpolate";
import { axisOf, Grid, Half, halfOf, halvesOf, indexOf, sideOf, valuesOf } from "./layout";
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
  const trusted = interpolate<T>(points, out, 0, 0);
  if (flags) fillConstants<T>(points, out, false, !trusted);
  return flags;
}

/** By the passes of a batch, which serve any method and any rule. */
function atAnyPoint(grid: Grid, scratch: usize, out: usize): i32 {
  if (ASC_FEATURE_SIMD) return atPoint<v128>(grid, scratch, out);
  return atPoint<f64>(grid, scratch, out);
}

/** @inline */
function halfHolding(grid: Grid, k: i32, target: f64): Half {
  return halfOf(halvesOf(grid, k), rankOne(indexOf(grid, k), target, true));
}

/** @inline */
function isWithin(grid: Grid, k: i32, target: f64): bool {
  return target >= axisOf(grid, k).least && target <= axisOf(grid, k).greatestWithin;
}

/** Blends a point of up to INNER_AXES. Returns false if it is beyond one, or if a field is not finite. @inline */
function blendPoint<T>(grid: Grid, scratch: usize, out: usize): bool {
  const axes = grid.axes;
  let x = constant<T>(0);
  let y = x;
  let z = x;
  let xHalf = halfOf(0, 0);
  let yHalf = xHalf;
  let zHalf = xHalf;
  for (let k = 0; k < axes; k++) {
    const target = floatKey(scratch, k);
    if (!isWithin(grid, k, target)) return false;
    // However few the axes are, the last is z.
    x = y;
    xHalf = yHalf;
    y = z;
    yHalf = zHalf;
    zHalf = halfHolding(grid, k, target);
    z = constant<T>(partIn<f64>(zHalf, zHalf, target));
  }
  const near = valuesOf(grid) + zHalf.nearAt;
  const far = valuesOf(grid) + zHalf.farAt;
  let sum = constant<T>(0);
  // After an odd number of fields, one lane blends the values that follow, to no purpose.
  for (let field: usize = 0, end = (<usize>grid.fields) << 3; field < end; field += sizeof<T>()) {
    const value = blendFields<T>(axes, near + field, far + field, xHalf, x, yHalf, y, z);
    store<T>(out + field, value);
    sum = sum + value;
  }
  return isFinite(total<T>(sum));
}

/** Writes the point's fields at `out`, and returns its flags. It needs room for them twice. */
export function gridAtOne(grid: Grid, scratch: usize, out: usize): i32 {
  if (grid.blendIsFinal && grid.axes <= INNER_AXES) {
    if (ASC_FEATURE_SIMD ? blendPoint<v128>(grid, scratch, out) : blendPoint<f64>(grid, scratch, out))
      return 0;
  }
  return atAnyPoint(grid, scratch, out);
}

/** The halves clamp and extrapolate of themselves. @inline */
function needsRule(grid: Grid, k: i32, target: f64): bool {
  return axisOf(grid, k).belowRule > Outside.Extrapolate && !isWithin(grid, k, target);
}

export function surfaceAtOne(grid: Grid, scratch: usize): f64 {
  const x = floatKey(scratch, 0);
  const y = floatKey(scratch, 1);
  if (grid.blendIsFinal) {
    const row = halfHolding(grid, 0, x);
    const column = halfHolding(grid, 1, y);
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
  atAnyPoint(grid, scratch, resultOf(scratch));
  return load<f64>(resultOf(scratch));
}
