// Interpolation where every axis is even, so that arithmetic finds the cell and nothing is looked up.
//
// An axis is even only if arithmetic gives its very knots, which tenths and thirds it does not. Its cells are
// followed from their lesser knot, by this path and by its halves alike, so that both give the same bits. Only
// the greatest knot counts from itself. That stays within 8 ulp as long as a target's distance from the knot is
// exact, or its division by the spacing is.

import { floatBelow, ROUNDER, roundingOf } from "../../core/arithmetic";
import { firstHalves, lowWords, secondHalves } from "../../core/lanes";
import { Method, Outside } from "../../core/protocol";
import { f64At, i32At, setI32 } from "../../search/layout";
import { firstWithRule } from "../axis/beyond";
import { blendBicubic } from "./bicubic";
import { INNER_AXES, lerp } from "./blend";
import { axisOf, Grid, GridAxis, heightsOf } from "./layout";
import { coordinatesOf, OnAxis, Points, partsOn, spareOf } from "./points";
import { LEAST_EVEN_KNOTS } from "./protocol";

/** @inline */
function isPowerOfTwo(value: f64): bool {
  return reinterpret<i64>(value) << 12 === 0;
}

/** Sets `spacing` and `perSpacing`. The cubic falls back on the linear method, so it counts likewise. */
export function findSpacing(axis: GridAxis, knots: usize, method: Method): void {
  axis.spacing = axis.perSpacing = 0;
  if (axis.length < LEAST_EVEN_KNOTS || axis.logarithmic) return;
  if (method !== Method.Linear && method !== Method.Cubic) return;
  const least = f64At(knots, 0);
  const spacing = f64At(knots, 1) - least;
  if (!(least >= 0 || isPowerOfTwo(spacing)) || !(spacing > 1e-290 && spacing < 1e290)) return;
  let perSpacing = 1 / spacing;
  for (let at = 1; at < axis.length; at++) {
    const knot = f64At(knots, at);
    const before = f64At(knots, at - 1);
    if (knot !== at * spacing + least || knot - before !== spacing || roundingOf(knot, -before)) return;
    // No knot may fall short of its cell.
    while ((knot - least) * perSpacing < at) perSpacing = -floatBelow(-perSpacing);
  }
  axis.spacing = spacing;
  axis.perSpacing = perSpacing;
}

/** With no vast value, even a result that is NaN can be trusted. */
export function servesEvenly(grid: Grid): bool {
  let serves = ASC_FEATURE_SIMD && grid.fields === 1 && grid.axes > 1;
  if (grid.hasLogarithms || grid.holdsNegativeZero || grid.holdsVast) return false;
  for (let k = 0; k < grid.axes; k++) if (!axisOf(grid, k).spacing) serves = false;
  return (
    serves &&
    (grid.method === Method.Cubic ? grid.axes === 2 && !grid.holdsNonFinite : grid.axes <= INNER_AXES)
  );
}

/** The address of each point's least corner. @inline */
function cornersOf(points: Points): usize {
  return spareOf(points, 0);
}

/** Rounding may take a target just below a knot into the knot's cell. This takes it back. */
function stepBack(points: Points, k: i32): void {
  const axis = axisOf(points.grid, k);
  for (let point = 0; point < points.count; point++) {
    if (!(f64At(partsOn(points, k), point) < 0)) continue;
    const target = f64At(coordinatesOf(points, k).targets, point);
    const knot = (floor((target - axis.least) * axis.perSpacing) - 1) * axis.spacing + axis.least;
    store<f64>(partsOn(points, k) + 8 * point, (target - knot) / axis.spacing);
    setI32(cornersOf(points), point, i32At(cornersOf(points), point) - axis.stride);
  }
}

/** Finds the parts on axis k, and adds its cells to the corners. Returns whether every part is positive. */
function placeEvenly(points: Points, k: i32): bool {
  const axis = axisOf(points.grid, k);
  const least = f64x2.splat(axis.least);
  const greatest = f64x2.splat(axis.greatest);
  const spacing = f64x2.splat(axis.spacing);
  const perSpacing = f64x2.splat(axis.perSpacing);
  const isReciprocalExact = isPowerOfTwo(axis.spacing) && axis.perSpacing === 1 / axis.spacing;
  const last = i32x4.splat(axis.length - 1);
  const stride = i32x4.splat(axis.stride);
  const heights = i32x4.splat(<i32>heightsOf(points.grid));
  const toWord = f64x2.splat(ROUNDER);
  let targets = coordinatesOf(points, k).targets;
  let parts = partsOn(points, k);
  let corners = cornersOf(points);
  const end = corners + 4 * points.count;
  let lowest = f64x2.splat(1);
  do {
    const a = f64x2.pmin(f64x2.pmax(v128.load(targets), least), greatest);
    const b = f64x2.pmin(f64x2.pmax(v128.load(targets, 16), least), greatest);
    const cellsA = f64x2.floor((a - least) * perSpacing);
    const cellsB = f64x2.floor((b - least) * perSpacing);
    let partsA = a - (cellsA * spacing + least);
    let partsB = b - (cellsB * spacing + least);
    // Division is the slowest step, and an exact reciprocal gives the same bits.
    if (isReciprocalExact) {
      partsA = partsA * perSpacing;
      partsB = partsB * perSpacing;
    } else {
      partsA = partsA / spacing;
      partsB = partsB / spacing;
    }
    v128.store(parts, partsA);
    v128.store(parts, partsB, 16);
    lowest = f64x2.pmin(f64x2.pmin(lowest, partsA), partsB);
    // A NaN may leave any word.
    const cells = i32x4.min_u(lowWords(cellsA + toWord, cellsB + toWord), last);
    v128.store(corners, i32x4.add(i32x4.mul(cells, stride), k ? v128.load(corners) : heights));
    targets += 32;
    parts += 32;
    corners += 16;
  } while (corners !== end);
  if (v128.any_true(f64x2.lt(lowest, f64x2.splat(0)))) stepBack(points, k);
  return i64x2.all_true(f64x2.gt(lowest, f64x2.splat(0)));
}

/** Blends the axes before the last. The lanes are the two ends of the cell along that. @inline */
function endsOf(axes: i32, corner: usize, toX: usize, toY: usize, parts: usize): v128 {
  const x = v128.load64_splat(parts);
  const low = lerp<v128>(x, v128.load(corner), v128.load(corner + toX));
  if (axes === 2) return low;
  const high = lerp<v128>(x, v128.load(corner + toY), v128.load(corner + toY + toX));
  return lerp<v128>(v128.load64_splat(parts, OnAxis.End), low, high);
}

/** @inline */
function blendCorners(axes: i32, points: Points, out: usize): void {
  const toX = <usize>axisOf(points.grid, 0).stride;
  const toY = <usize>axisOf(points.grid, 1).stride;
  let parts = partsOn(points, 0);
  let corners = cornersOf(points);
  const end = corners + 4 * points.count;
  do {
    const a = endsOf(axes, load<u32>(corners), toX, toY, parts);
    const b = endsOf(axes, load<u32>(corners, 4), toX, toY, parts + 8);
    const z = axes === 2 ? v128.load(parts, OnAxis.End) : v128.load(parts, 2 * OnAxis.End);
    v128.store(out, lerp<v128>(z, firstHalves(a, b), secondHalves(a, b)));
    out += 16;
    parts += 16;
    corners += 8;
  } while (corners !== end);
}

/**
 * Writes the values of points that have their targets. It declines, and returns false, where one is extrapolated,
 * or is on a knot of a table with holes: the hole beside it must not reach it.
 */
export function blendEvenly(points: Points, out: usize): bool {
  const grid = points.grid;
  for (let k = 0; k < grid.axes; k++) {
    const targets = coordinatesOf(points, k).targets;
    if (firstWithRule(axisOf(grid, k), Outside.Extrapolate, targets, points.count) >= 0) return false;
    if (!placeEvenly(points, k) && grid.holdsNonFinite) return false;
  }
  if (grid.method === Method.Cubic) blendBicubic(points, cornersOf(points), out);
  else if (grid.axes === 2) blendCorners(2, points, out);
  else blendCorners(3, points, out);
  return true;
}
