// The fast bilinear kernel. Each line is followed from its nearer end, which makes the result exact
// at the knots and keeps the error of two stages within 8 ulp. Where a result is not finite, cell.ts
// works it out again.

import { Block, ranksOf } from "../block";
import { firstHalves, secondHalves } from "../lanes";
import { f64At, Index, knotsOf } from "../layout";
import { Outside } from "../protocol";
import { rankOne, rankTargets } from "../search";
import { carefulQuantity, Quantity } from "./cell";
import { greatestOf, leastOf, Surface, valuesOf, xIndexOf, yIndexOf } from "./grid";

/** Takes `back` of the way towards lower knots. The sum with 0 lets a value of -0 survive. @inline */
function lerp(fromSecond: bool, back: f64, first: f64, second: f64): f64 {
  const anchor = select(reinterpret<u64>(second), reinterpret<u64>(first), fromSecond);
  return reinterpret<f64>(anchor) - (back * (second - first) + 0.0);
}

/** @inline */
function lerpLanes(fromSecond: v128, back: v128, first: v128, second: v128): v128 {
  const drop = f64x2.add(f64x2.mul(back, f64x2.sub(second, first)), f64x2.splat(0));
  return f64x2.sub(v128.bitselect(second, first, fromSecond), drop);
}

/** A quantity at one point, or something that is not finite. @inline */
function fastQuantity(surface: Surface, quantity: Quantity, i: i32, j: i32, x: f64, y: f64): f64 {
  const x0 = f64At(knotsOf(xIndexOf(surface)), i);
  const x1 = f64At(knotsOf(xIndexOf(surface)), i + 1);
  const y0 = f64At(knotsOf(yIndexOf(surface)), j);
  const y1 = f64At(knotsOf(yIndexOf(surface)), j + 1);
  const insideX = x >= x0 && x <= x1;
  const insideY = y >= y0 && y <= y1;
  if (isNaN(x + y)) return NaN;
  if (!(insideX && insideY) && surface.rule !== Outside.Extrapolate) {
    if (surface.rule === Outside.Constant) return NaN;
    if (quantity === Quantity.SlopeX ? !insideX : quantity === Quantity.SlopeY && !insideY) return 0;
    x = min(max(x, x0), x1);
    y = min(max(y, y0), y1);
  }
  const row = valuesOf(surface) + i * surface.rowBytes;
  const v00 = f64At(row, j);
  const v01 = f64At(row, j + 1);
  const v10 = f64At(row + surface.rowBytes, j);
  const v11 = f64At(row + surface.rowBytes, j + 1);
  const farX = x1 - x < x - x0;
  const farY = y1 - y < y - y0;
  const backX = (f64At(knotsOf(xIndexOf(surface)), i + <i32>farX) - x) / (x1 - x0);
  const backY = (f64At(knotsOf(yIndexOf(surface)), j + <i32>farY) - y) / (y1 - y0);
  if (quantity === Quantity.SlopeX) return lerp(farY, backY, v10 - v00, v11 - v01) / (x1 - x0);
  if (quantity === Quantity.SlopeY) return lerp(farX, backX, v01 - v00, v11 - v10) / (y1 - y0);
  return lerp(farX, backX, lerp(farY, backY, v00, v01), lerp(farY, backY, v10, v11));
}

function quantityAt(surface: Surface, quantity: Quantity, i: i32, j: i32, x: f64, y: f64): f64 {
  const result = fastQuantity(surface, quantity, i, j, x, y);
  return isFinite(result) && !surface.vast ? result : carefulQuantity(surface, quantity, i, j, x, y);
}

/** @inline */
function cellOf(axis: Index, target: f64): i32 {
  return min(max(rankOne(axis, target, true) - 1, 0), axis.length - 2);
}

export function surfaceAtOne(surface: Surface, x: f64, y: f64): f64 {
  const i = cellOf(xIndexOf(surface), x);
  return quantityAt(surface, Quantity.Value, i, cellOf(yIndexOf(surface), y), x, y);
}

/** Writes each target's cell along one axis. */
function findCells(axis: Index, block: Block, targets: usize, cells: usize): void {
  rankTargets(axis, block, targets, cells, -1);
  const last = axis.length - 2;
  const end = cells + block.wordBytes;
  do {
    if (ASC_FEATURE_SIMD) v128.store(cells, i32x4.min_s(v128.load(cells), i32x4.splat(last)));
    else store<i32>(cells, min(load<i32>(cells), last));
    cells += ASC_FEATURE_SIMD ? 16 : 4;
  } while (cells !== end);
}

/** Works point by point: on all of them, or only where `out` holds something that is not finite. */
function pointByPoint(surface: Surface, quantity: Quantity, block: Block, out: usize, all: bool): void {
  for (let at: usize = 0; out && at !== block.wordBytes; at += 4) {
    if (!all && isFinite(load<f64>(out + (at << 1)))) continue;
    const i = load<i32>(ranksOf(block, 0) + at);
    const j = load<i32>(ranksOf(block, 1) + at);
    const x = load<f64>(block.xs + (at << 1));
    const y = load<f64>(block.ys + (at << 1));
    store<f64>(out + (at << 1), quantityAt(surface, quantity, i, j, x, y));
  }
}

/** Returns whether every result can be trusted. `bounded` is for the rules other than extrapolation. @inline */
function inLanes(surface: Surface, block: Block, bounded: bool, withSlopes: bool): bool {
  const xAxis = xIndexOf(surface);
  const yAxis = yIndexOf(surface);
  const xKnots = knotsOf(xAxis);
  const yKnots = knotsOf(yAxis);
  const values = valuesOf(surface);
  const rowBytes = surface.rowBytes;
  const xs = block.xs;
  const ys = block.ys;
  const out = block.results;
  const wordBytes = block.wordBytes;
  const unbounded = bounded ? 0 : Infinity;
  const xLeast = f64x2.splat(leastOf(xAxis) - unbounded);
  const xGreatest = f64x2.splat(greatestOf(xAxis) + unbounded);
  const yLeast = f64x2.splat(leastOf(yAxis) - unbounded);
  const yGreatest = f64x2.splat(greatestOf(yAxis) + unbounded);
  let doubt = i64x2.splat(0);
  let at: usize = 0;
  do {
    const firstI = load<u32>(ranksOf(block, 0) + at);
    const secondI = load<u32>(ranksOf(block, 0) + at, 4);
    const firstJ = load<u32>(ranksOf(block, 1) + at) << 3;
    const secondJ = load<u32>(ranksOf(block, 1) + at, 4) << 3;

    const givenX = v128.load(xs + (at << 1));
    const x = f64x2.pmin(f64x2.pmax(givenX, xLeast), xGreatest);
    const firstXs = v128.load(xKnots + (firstI << 3));
    const secondXs = v128.load(xKnots + (secondI << 3));
    const x0 = firstHalves(firstXs, secondXs);
    const x1 = secondHalves(firstXs, secondXs);
    const farX = f64x2.lt(f64x2.sub(x1, x), f64x2.sub(x, x0));
    const width = f64x2.sub(x1, x0);
    const backX = f64x2.div(f64x2.sub(v128.bitselect(x1, x0, farX), x), width);

    const givenY = v128.load(ys + (at << 1));
    const y = f64x2.pmin(f64x2.pmax(givenY, yLeast), yGreatest);
    const firstYs = v128.load(yKnots + firstJ);
    const secondYs = v128.load(yKnots + secondJ);
    const y0 = firstHalves(firstYs, secondYs);
    const y1 = secondHalves(firstYs, secondYs);
    const farY = f64x2.lt(f64x2.sub(y1, y), f64x2.sub(y, y0));
    const height = f64x2.sub(y1, y0);
    const backY = f64x2.div(f64x2.sub(v128.bitselect(y1, y0, farY), y), height);

    const firstCell = values + firstI * rowBytes + firstJ;
    const secondCell = values + secondI * rowBytes + secondJ;
    const firstLow = v128.load(firstCell);
    const secondLow = v128.load(secondCell);
    const firstHigh = v128.load(firstCell + rowBytes);
    const secondHigh = v128.load(secondCell + rowBytes);
    const v00 = firstHalves(firstLow, secondLow);
    const v01 = secondHalves(firstLow, secondLow);
    const v10 = firstHalves(firstHigh, secondHigh);
    const v11 = secondHalves(firstHigh, secondHigh);

    let sum = lerpLanes(farX, backX, lerpLanes(farY, backY, v00, v01), lerpLanes(farY, backY, v10, v11));
    v128.store(out + (at << 1), sum);
    if (withSlopes) {
      const slopeX = f64x2.div(lerpLanes(farY, backY, f64x2.sub(v10, v00), f64x2.sub(v11, v01)), width);
      const slopeY = f64x2.div(lerpLanes(farX, backX, f64x2.sub(v01, v00), f64x2.sub(v11, v10)), height);
      // The slope is 0 along a clamped axis, and a mask of all ones makes it NaN at a NaN.
      const missing = v128.or(f64x2.ne(x, x), f64x2.ne(y, y));
      const alongX = v128.or(v128.and(slopeX, f64x2.eq(x, givenX)), missing);
      const alongY = v128.or(v128.and(slopeY, f64x2.eq(y, givenY)), missing);
      if (block.slopesX) v128.store(block.slopesX + (at << 1), alongX);
      if (block.slopesY) v128.store(block.slopesY + (at << 1), alongY);
      sum = f64x2.add(sum, f64x2.add(slopeX, slopeY));
    }
    doubt = v128.or(doubt, f64x2.sub(sum, sum));
    at += 8;
  } while (at !== wordBytes);
  return !v128.any_true(doubt);
}

/** Puts `constant` in `out` wherever the point lies beyond an axis and holds no NaN. */
function fillOutside(surface: Surface, block: Block, out: usize, constant: f64): void {
  const xLeast = f64x2.splat(leastOf(xIndexOf(surface)));
  const xGreatest = f64x2.splat(greatestOf(xIndexOf(surface)));
  const yLeast = f64x2.splat(leastOf(yIndexOf(surface)));
  const yGreatest = f64x2.splat(greatestOf(yIndexOf(surface)));
  for (let at: usize = 0; out && at !== block.wordBytes << 1; at += 16) {
    const x = v128.load(block.xs + at);
    const y = v128.load(block.ys + at);
    const beyondX = v128.or(f64x2.lt(x, xLeast), f64x2.gt(x, xGreatest));
    const beyondY = v128.or(f64x2.lt(y, yLeast), f64x2.gt(y, yGreatest));
    const outside = v128.and(v128.or(beyondX, beyondY), v128.and(f64x2.eq(x, x), f64x2.eq(y, y)));
    v128.store(out + at, v128.bitselect(f64x2.splat(constant), v128.load(out + at), outside));
  }
}

function allPointByPoint(surface: Surface, block: Block, all: bool): void {
  pointByPoint(surface, Quantity.Value, block, block.results, all);
  pointByPoint(surface, Quantity.SlopeX, block, block.slopesX, all);
  pointByPoint(surface, Quantity.SlopeY, block, block.slopesY, all);
}

export function surfaceAtPoints(surface: Surface, block: Block): void {
  findCells(xIndexOf(surface), block, block.xs, ranksOf(block, 0));
  findCells(yIndexOf(surface), block, block.ys, ranksOf(block, 1));
  if (ASC_FEATURE_SIMD) {
    if (!surface.vast) {
      const bounded = surface.rule !== Outside.Extrapolate;
      const trusted =
        block.slopesX | block.slopesY
          ? inLanes(surface, block, bounded, true)
          : inLanes(surface, block, bounded, false);
      if (!trusted) allPointByPoint(surface, block, false);
      if (surface.rule === Outside.Constant) {
        fillOutside(surface, block, block.results, surface.constant);
        fillOutside(surface, block, block.slopesX, NaN);
        fillOutside(surface, block, block.slopesY, NaN);
      }
      return;
    }
  }
  allPointByPoint(surface, block, true);
}
