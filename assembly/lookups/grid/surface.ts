// The fast bilinear kernel. Where one of its results is not finite, cell.ts works that one out again.
//
// A corner is named by its row, then its column: `near` for the anchor's, and `far` for the other's.

import { columnOf, nextBlock, startBatch } from "../../core/batch";
import { asideOf, Block, ranksOf, readAhead } from "../../core/block";
import { firstHalves, gatherPair, secondHalves } from "../../core/lanes";
import { Outside } from "../../core/protocol";
import { rankOne, ranksToEntries, rankTargets } from "../../search/rank";
import { HALF_WIDTH, Half, halfOf } from "./axis";
import { carefulQuantity, Quantity } from "./cell";
import { Axis, axisOf, halvesOf, indexOf, isBeyond, Surface, valuesOf } from "./grid";

enum Column {
  Xs,
  Ys,
  Values,
  SlopesX,
  SlopesY,
}

/** The sum with 0 lets a `near` of -0 survive at its knot. @inline */
function lerp(part: f64, near: f64, far: f64): f64 {
  return near - (part * (near - far) + 0.0);
}

/** @inline */
function lerpLanes(part: v128, near: v128, far: v128): v128 {
  return f64x2.sub(near, f64x2.add(f64x2.mul(part, f64x2.sub(near, far)), f64x2.splat(0)));
}

/** The value at one point, or something that is not finite. With `slopes`, it stores those likewise. @inline */
function fastPoint(
  values: usize,
  row: Half,
  column: Half,
  x: f64,
  y: f64,
  slopes: bool,
  slopeX: usize,
  slopeY: usize,
): f64 {
  const partX = (x - row.anchor) / row.width;
  const partY = (y - column.anchor) / column.width;
  const nearNear = load<f64>(values + row.anchorAt + column.anchorAt);
  const nearFar = load<f64>(values + row.anchorAt + column.otherAt);
  const farNear = load<f64>(values + row.otherAt + column.anchorAt);
  const farFar = load<f64>(values + row.otherAt + column.otherAt);
  if (slopes) {
    // Adding `part - part` passes on a NaN target, and turns the -0 of a clamped axis into 0.
    store<f64>(slopeX, lerp(partY, farNear - nearNear, farFar - nearFar) / row.width + (partX - partX));
    store<f64>(slopeY, lerp(partX, nearFar - nearNear, farFar - farNear) / column.width + (partY - partY));
  }
  return lerp(partX, lerp(partY, nearNear, nearFar), lerp(partY, farNear, farFar));
}

function halfAt(surface: Surface, axis: Axis, target: f64): Half {
  const rank = rankOne(indexOf(surface, axis), target, true) + <i32>!(target <= axis.greatest);
  return halfOf(halvesOf(surface, axis), rank);
}

export function surfaceAtOne(surface: Surface, x: f64, y: f64): f64 {
  const row = halfAt(surface, axisOf(surface, 0), x);
  const column = halfAt(surface, axisOf(surface, 1), y);
  const value = fastPoint(valuesOf(surface), row, column, x, y, false, 0, 0);
  const constant = surface.rule === Outside.Constant && (row.width === Infinity || column.width === Infinity);
  return isFinite(value) && !constant ? value : carefulQuantity(surface, Quantity.Value, row, column, x, y);
}

/** `fastPoint` in two lanes. @inline */
function fastLanes(
  values: usize,
  rows: usize,
  columns: usize,
  x: v128,
  y: v128,
  slopes: bool,
  slopeX: usize,
  slopeY: usize,
): v128 {
  const rowA = load<Half>(rows);
  const rowB = load<Half>(rows, 4);
  const columnA = load<Half>(columns);
  const columnB = load<Half>(columns, 4);
  const xA = v128.load(changetype<usize>(rowA));
  const xB = v128.load(changetype<usize>(rowB));
  const yA = v128.load(changetype<usize>(columnA));
  const yB = v128.load(changetype<usize>(columnB));
  const widthX = secondHalves(xA, xB);
  const widthY = secondHalves(yA, yB);
  const partX = f64x2.div(f64x2.sub(x, firstHalves(xA, xB)), widthX);
  const partY = f64x2.div(f64x2.sub(y, firstHalves(yA, yB)), widthY);

  const nearA = values + rowA.anchorAt;
  const nearB = values + rowB.anchorAt;
  const anchorA = columnA.anchorAt;
  const anchorB = columnB.anchorAt;
  const otherA = columnA.otherAt;
  const otherB = columnB.otherAt;
  const nearNear = gatherPair(nearA + anchorA, nearB + anchorB);
  const nearFar = gatherPair(nearA + otherA, nearB + otherB);
  const farA = values + rowA.otherAt;
  const farB = values + rowB.otherAt;
  const farNear = gatherPair(farA + anchorA, farB + anchorB);
  const farFar = gatherPair(farA + otherA, farB + otherB);
  if (slopes) {
    const riseX = lerpLanes(partY, f64x2.sub(farNear, nearNear), f64x2.sub(farFar, nearFar));
    const riseY = lerpLanes(partX, f64x2.sub(nearFar, nearNear), f64x2.sub(farFar, farNear));
    v128.store(slopeX, f64x2.add(f64x2.div(riseX, widthX), f64x2.sub(partX, partX)));
    v128.store(slopeY, f64x2.add(f64x2.div(riseY, widthY), f64x2.sub(partY, partY)));
  }
  return lerpLanes(partX, lerpLanes(partY, nearNear, nearFar), lerpLanes(partY, farNear, farFar));
}

/** Fills the block's outputs, and returns the sum of them all, which is finite only if they all are. @inline */
function fastBlock(values: usize, block: Block, slopes: bool): f64 {
  const xs = columnOf(block, Column.Xs);
  const ys = columnOf(block, Column.Ys);
  const out = columnOf(block, Column.Values);
  // A slope that is not wanted goes to the scratch.
  const slopesX = columnOf(block, Column.SlopesX) ? columnOf(block, Column.SlopesX) : asideOf(block);
  const slopesY = columnOf(block, Column.SlopesY) ? columnOf(block, Column.SlopesY) : asideOf(block);
  const toColumns = ranksOf(block, 1) - ranksOf(block, 0);
  const end = ranksOf(block, 0) + block.wordBytes;
  let rows = ranksOf(block, 0);
  let at: usize = 0;
  if (ASC_FEATURE_SIMD) {
    let sums = f64x2.splat(0);
    const ahead = block.aheadBytes;
    do {
      readAhead(xs + at, ahead);
      readAhead(ys + at, ahead);
      const x = v128.load(xs + at);
      const y = v128.load(ys + at);
      const results = fastLanes(values, rows, rows + toColumns, x, y, slopes, slopesX + at, slopesY + at);
      v128.store(out + at, results);
      sums = f64x2.add(sums, results);
      if (slopes) sums = f64x2.add(sums, f64x2.add(v128.load(slopesX + at), v128.load(slopesY + at)));
      at += 16;
      rows += 8;
    } while (rows !== end);
    return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  }
  let sum: f64 = 0;
  do {
    const row = load<Half>(rows);
    const column = load<Half>(rows + toColumns);
    const x = load<f64>(xs + at);
    const y = load<f64>(ys + at);
    const result = fastPoint(values, row, column, x, y, slopes, slopesX + at, slopesY + at);
    store<f64>(out + at, result);
    sum += slopes ? result + (load<f64>(slopesX + at) + load<f64>(slopesY + at)) : result;
    at += 8;
    rows += 4;
  } while (rows !== end);
  return sum;
}

function fastValues(values: usize, block: Block): f64 {
  return fastBlock(values, block, false);
}

function fastValuesAndSlopes(values: usize, block: Block): f64 {
  return fastBlock(values, block, true);
}

function redoNonFinite(surface: Surface, quantity: Quantity, block: Block, out: usize): void {
  for (let at: usize = 0; at !== block.wordBytes; at += 4) {
    if (isFinite(load<f64>(out + (at << 1)))) continue;
    const row = load<Half>(ranksOf(block, 0) + at);
    const column = load<Half>(ranksOf(block, 1) + at);
    const x = load<f64>(columnOf(block, Column.Xs) + (at << 1));
    const y = load<f64>(columnOf(block, Column.Ys) + (at << 1));
    store<f64>(out + (at << 1), carefulQuantity(surface, quantity, row, column, x, y));
  }
}

/** @inline */
function beyondLanes(axis: Axis, targets: v128): v128 {
  return v128.or(f64x2.lt(targets, f64x2.splat(axis.least)), f64x2.gt(targets, f64x2.splat(axis.greatest)));
}

/** Puts `constant` in `out` wherever the point lies beyond an axis and holds no NaN. */
function fillOutside(surface: Surface, block: Block, out: usize, constant: f64): void {
  for (let at: usize = 0; at !== block.wordBytes << 1; at += ASC_FEATURE_SIMD ? 16 : 8) {
    if (ASC_FEATURE_SIMD) {
      const x = v128.load(columnOf(block, Column.Xs) + at);
      const y = v128.load(columnOf(block, Column.Ys) + at);
      const beyond = v128.or(beyondLanes(axisOf(surface, 0), x), beyondLanes(axisOf(surface, 1), y));
      const outside = v128.and(beyond, v128.and(f64x2.eq(x, x), f64x2.eq(y, y)));
      v128.store(out + at, v128.bitselect(f64x2.splat(constant), v128.load(out + at), outside));
    } else {
      const x = load<f64>(columnOf(block, Column.Xs) + at);
      const y = load<f64>(columnOf(block, Column.Ys) + at);
      const beyond = isBeyond(axisOf(surface, 0), x) || isBeyond(axisOf(surface, 1), y);
      if (beyond && !isNaN(x) && !isNaN(y)) store<f64>(out + at, constant);
    }
  }
}

/** Corrects what the fast kernel wrote to one output, if that is wanted. */
function amend(surface: Surface, quantity: Quantity, block: Block, out: usize, allFinite: bool): void {
  if (!out) return;
  if (!allFinite) redoNonFinite(surface, quantity, block, out);
  if (surface.rule !== Outside.Constant) return;
  fillOutside(surface, block, out, quantity === Quantity.Value ? surface.constant : NaN);
}

function findHalves(surface: Surface, which: i32, block: Block, targets: usize): void {
  const axis = axisOf(surface, which);
  rankTargets(indexOf(surface, axis), block, targets, ranksOf(block, which));
  ranksToEntries(block, axis.greatest, halvesOf(surface, axis), HALF_WIDTH);
}

function surfaceAtBlock(surface: Surface, block: Block): void {
  findHalves(surface, 0, block, columnOf(block, Column.Xs));
  findHalves(surface, 1, block, columnOf(block, Column.Ys));
  const values = valuesOf(surface);
  const sum =
    columnOf(block, Column.SlopesX) | columnOf(block, Column.SlopesY)
      ? fastValuesAndSlopes(values, block)
      : fastValues(values, block);
  amend(surface, Quantity.Value, block, columnOf(block, Column.Values), isFinite(sum));
  amend(surface, Quantity.SlopeX, block, columnOf(block, Column.SlopesX), isFinite(sum));
  amend(surface, Quantity.SlopeY, block, columnOf(block, Column.SlopesY), isFinite(sum));
}

export function surfaceAt(surface: Surface, scratch: usize): void {
  for (const block = startBatch(scratch); nextBlock(block); ) surfaceAtBlock(surface, block);
}
