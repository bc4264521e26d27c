// The look-ups of a grid. A batch's columns are the targets on each axis, and then those of `Output`.

import { columnOf, nextBlock, refusal, startBatch } from "../../core/batch";
import { Block } from "../../core/block";
import { Outside } from "../../core/protocol";
import { f64At } from "../../search/layout";
import { fillBeyond, firstRefused, flagTargets } from "../axis/beyond";
import { wrapTargets } from "../axis/wrap";
import { blendEvenly } from "./even";
import { interpolate } from "./interpolate";
import { axisOf, Grid, sideOf } from "./layout";
import { coordinatesOf, locate, Points, pointsOf, spareOf, wrappedOn } from "./points";

enum Output {
  Values,
  Flags,
  SlopesX,
  SlopesY,
}

function fillFields(points: Points, out: usize, point: i32, value: f64): void {
  const stride = (<usize>points.grid.fields) << 3;
  for (let field: usize = 0; field !== stride; field += 8) store<f64>(out + stride * point + field, value);
}

/** Applies the rules that give a number, to values or to slopes. The first axis wins, and a NaN target wins over all. */
export function fillConstants<T>(points: Points, out: usize, isSlope: bool, mayHoldNaN: bool): void {
  const grid = points.grid;
  let filled = false;
  for (let k = grid.axes - 1; k >= 0; k--) {
    const axis = axisOf(grid, k);
    if (axis.belowRule !== Outside.Constant) continue;
    filled = true;
    const targets = coordinatesOf(points, k).targets;
    const value = isSlope ? NaN : axis.below;
    if (grid.fields === 1) fillBeyond<T>(axis, targets, out, points.count, value, value);
    for (let point = 0; grid.fields > 1 && point < points.count; point++) {
      if (sideOf(axis, f64At(targets, point))) fillFields(points, out, point, value);
    }
  }
  for (let k = 0; filled && mayHoldNaN && k < grid.axes; k++) {
    const targets = coordinatesOf(points, k).targets;
    for (let point = 0; point < points.count; point++) {
      if (isNaN(f64At(targets, point))) fillFields(points, out, point, NaN);
    }
  }
}

function atBlock<T>(grid: Grid, block: Block): void {
  const points = pointsOf(block, grid, <i32>(block.wordBytes >> 2));
  const out = columnOf(block, grid.axes + Output.Values);
  const flags = columnOf(block, grid.axes + Output.Flags);
  let slopesX = columnOf(block, grid.axes + Output.SlopesX);
  let slopesY = columnOf(block, grid.axes + Output.SlopesY);
  // A slope that is not wanted, beside one that is, goes to a spare array.
  if (slopesY && !slopesX) slopesX = spareOf(points, 2);
  if (slopesX && !slopesY) slopesY = spareOf(points, 2);
  points.aheadBytes = block.aheadBytes;
  for (let k = 0; k < grid.axes; k++) {
    const axis = axisOf(grid, k);
    const targets = columnOf(block, k);
    if (flags) flagTargets(axis, k, targets, flags, points.count);
    coordinatesOf(points, k).targets = wrapTargets<T>(axis, targets, wrappedOn(points, k), points.count);
  }
  if (isVector<T>()) {
    if (grid.isEven && !slopesX && blendEvenly(points, out)) {
      fillConstants<T>(points, out, false, true);
      return;
    }
  }
  for (let k = 0; k < grid.axes; k++) locate<T>(points, block, k, coordinatesOf(points, k).targets);
  fillConstants<T>(points, out, false, !interpolate<T>(points, out, slopesX, slopesY));
  if (!slopesX) return;
  fillConstants<T>(points, slopesX, true, false);
  fillConstants<T>(points, slopesY, true, false);
}

export function gridAt(grid: Grid, scratch: usize): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    if (ASC_FEATURE_SIMD) atBlock<v128>(grid, block);
    else atBlock<f64>(grid, block);
  }
}

/** Refuses the first point that lies beyond an axis whose rule is Error. */
export function checkPoints(grid: Grid, scratch: usize): usize {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    let first = u32.MAX_VALUE;
    for (let k = 0; k < grid.axes; k++) {
      first = min(first, <u32>firstRefused(axisOf(grid, k), columnOf(block, k), <i32>(block.wordBytes >> 2)));
    }
    if (first !== u32.MAX_VALUE) return refusal(block, first);
  }
  return 0;
}
