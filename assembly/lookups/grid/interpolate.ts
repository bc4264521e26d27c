// From located points to their values and slopes, in the caller's units.

import { constant, greater, read, write } from "../../core/arithmetic";
import { Method } from "../../core/protocol";
import { f64At } from "../../search/layout";
import { timesExps } from "../axis/exponential";
import { NO_SLOPE, redoNonFinite } from "./careful";
import { blendCubic } from "./cubic";
import { axisOf, hasLogValues, heightsOf, valuesOf } from "./layout";
import { blend } from "./outer";
import { coordinatesOf, halfAt, measure, Points, spareOf } from "./points";
import { birational } from "./rational";
import { bilinearWithSlopes } from "./slopes";

/** The offset of the values at the nearer knot on every axis. @inline */
function nearestCorner(points: Points, point: i32): usize {
  let corner: usize = 0;
  for (let k = 0; k < points.grid.axes; k++) corner += halfAt(points, k, point).nearAt;
  return corner;
}

/** A result of 0 takes its sign from its nearest corner, if that is 0 too. */
function signZeros(points: Points, out: usize): void {
  const stride = (<usize>points.grid.fields) << 3;
  for (let point = 0; point < points.count; point++) {
    for (let field: usize = 0; field !== stride; field += 8, out += 8) {
      if (load<f64>(out) !== 0) continue;
      const corner = load<f64>(valuesOf(points.grid) + nearestCorner(points, point) + field);
      if (corner === 0) store<f64>(out, corner);
    }
  }
}

/** Each value is a multiple of its nearest corner, so that knots and flat cells are exact. */
function leaveLogarithms<T>(points: Points, out: usize): void {
  const grid = points.grid;
  const stride = (<usize>grid.fields) << 3;
  for (let field: usize = 0; field !== stride; field += 8) {
    for (let point = 0; point < points.count; point++) {
      const corner = nearestCorner(points, point) + field;
      const power = load<f64>(out + stride * point + field) - load<f64>(heightsOf(grid) + corner);
      store<f64>(spareOf(points, 0) + 8 * point, load<f64>(valuesOf(grid) + corner));
      store<f64>(spareOf(points, 1) + 8 * point, power);
    }
    timesExps<T>(spareOf(points, 0), spareOf(points, 1), spareOf(points, 2), points.count);
    for (let point = 0; point < points.count; point++) {
      store<f64>(out + stride * point + field, f64At(spareOf(points, 2), point));
    }
  }
}

/** Applies the chain rule for any logarithms. */
function leaveLogSlopes<T>(points: Points, k: i32, values: usize, slopes: usize): void {
  const axis = axisOf(points.grid, k);
  const logValues = hasLogValues(points.grid);
  if (!logValues && !axis.logarithmic) return;
  const targets = coordinatesOf(points, k).targets;
  // Where a target of 0 or less is clamped, its slope stays 0.
  const least = constant<T>(axis.extrapolates ? 0 : axis.least);
  for (let at: usize = 0; at < (<usize>points.count) << 3; at += sizeof<T>()) {
    let slope = read<T>(slopes + at);
    if (logValues) slope = slope * read<T>(values + at);
    if (axis.logarithmic) slope = slope / greater<T>(read<T>(targets + at), least);
    write<T>(slopes + at, slope);
  }
}

/** Makes the positions finite where an axis holds its end, so that such a point keeps its bend along the others. */
function measureAll<T>(points: Points): void {
  for (let k = 0; k < points.grid.axes; k++) measure<T>(points, k);
}

/** The linear, nearest or rational method. Returns whether the fast path served every point. @inline */
function blendCells<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): bool {
  if (points.grid.method !== Method.Rational) {
    const sum = slopesX ? bilinearWithSlopes<T>(points, out, slopesX, slopesY) : blend<T>(points, out);
    if (isFinite(sum)) return true;
  } else {
    if (isFinite(birational<T>(points, out, slopesX, slopesY))) return true;
    measureAll<T>(points);
    birational<T>(points, out, slopesX, slopesY);
  }
  redoNonFinite(points, out, NO_SLOPE);
  for (let k = 0; slopesX && k < 2; k++) redoNonFinite(points, k ? slopesY : slopesX, k);
  return false;
}

/** Returns whether every result was finite. */
function blendCubics<T>(points: Points, out: usize, slopesX: usize, slopesY: usize, careful: bool): bool {
  let sum = blendCubic<T>(points, out, NO_SLOPE, careful);
  for (let k = 0; slopesX && k < 2; k++) sum += blendCubic<T>(points, k ? slopesY : slopesX, k, careful);
  return isFinite(sum);
}

/**
 * A rule that gives a number counts as "clamp" here. Both slopes are 0 if neither is wanted. Returns false
 * if a target may have been NaN.
 */
export function interpolate<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): bool {
  const grid = points.grid;
  const isCubic = grid.method === Method.Cubic;
  let trusted = isCubic && !grid.holdsNonFinite && blendCubics<T>(points, out, slopesX, slopesY, false);
  if (!trusted) {
    trusted = blendCells<T>(points, out, slopesX, slopesY);
    if (isCubic) {
      // The linear results stay wherever the cubic's are not finite.
      if (!trusted) measureAll<T>(points);
      blendCubics<T>(points, out, slopesX, slopesY, true);
    }
  }
  if (grid.holdsNegativeZero) signZeros(points, out);
  if (hasLogValues(grid)) leaveLogarithms<T>(points, out);
  for (let k = 0; slopesX && k < 2; k++) leaveLogSlopes<T>(points, k, out, k ? slopesY : slopesX);
  return trusted;
}
