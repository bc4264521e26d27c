// Searches the targets of each axis, once, and writes their pages.

import { columnOf, describeBatch, describeColumn, nextBlock, startBatch } from "../../../core/batch";
import { BLOCK_TARGETS, Block, blockIn, tailOf } from "../../../core/block";
import { Element, LOOKUP_BYTES, Method } from "../../../core/protocol";
import { addressOf, f64At, wholeLines } from "../../../search/layout";
import { wrapOne } from "../../axis/wrap";
import { axisOf, Grid } from "../layout";
import { coordinatesOf, halfAt, locate, measure, Points, PointsRoom, partIn, pointsOf } from "../points";
import { narrowOnKnots, STENCIL_BYTES, Stencil, writeStencils } from "../stencil";
import { entryOf, Resampling, sweepOf, TAG_AT } from "./layout";
import { ARRAY_BYTES, CACHE_BYTES, PAGE_ENTRIES, Page } from "./protocol";

enum WeightsRoom {
  Stencils = PointsRoom.End,
  End = Stencils + STENCIL_BYTES * BLOCK_TARGETS,
}
if (WeightsRoom.End > LOOKUP_BYTES) ERROR("a resampling's stencils overflow the scratch");

/** Negated, and never -0, so that subtracting a rise of nothing leaves a knot's -0 as it is. Returns its magnitude. @inline */
function storeWeight(at: usize, weight: f64): f64 {
  store<f64>(at, 0 - weight);
  return abs(weight);
}

/** Writes an entry for one field of a point, and returns its gain. @inline */
function writeEntry(entry: usize, points: Points, k: i32, point: i32, field: u32): f64 {
  const half = halfAt(points, k, point);
  const position = f64At(coordinatesOf(points, k).positions, point);
  const target = f64At(coordinatesOf(points, k).targets, point);
  store<f64>(entry, target, Page.Targets);
  store<u32>(entry, half.nearAt + field, Page.Near);
  store<u32>(entry, (position === half.origin ? half.nearAt : half.farAt) + field, Page.Far);
  let weights = storeWeight(entry + Page.Chords, partIn<f64>(half, half, position));
  if (points.grid.method === Method.Cubic) {
    const stencil = changetype<Stencil>(addressOf(points) + WeightsRoom.Stencils + STENCIL_BYTES * point);
    store<u32>(entry, stencil.backAt + field, Page.Back);
    store<u32>(entry, stencil.aheadAt + field, Page.Ahead);
    weights += storeWeight(entry + Page.ToFar, stencil.toFar);
    weights += storeWeight(entry + Page.ToBack, stencil.toBack);
    weights += storeWeight(entry + Page.ToAhead, stencil.toAhead);
  }
  return isNaN(target) ? 1 : 1 + 2 * weights;
}

/** @inline */
function locateBlock<T>(points: Points, block: Block, k: i32): void {
  locate<T>(points, block, k, columnOf(block, 0));
  measure<T>(points, k);
  if (points.grid.method !== Method.Cubic) return;
  const stencils = addressOf(points) + WeightsRoom.Stencils;
  writeStencils<T>(points, k, 0, points.count, stencils, false);
  narrowOnKnots(points, k, 0, points.count, stencils);
}

/** Writes the entries of axis k, and as many more as a block's padding gives. Returns their greatest gain. @inline */
function writePages(resampling: Resampling, scratch: usize, k: i32): f64 {
  const grid = resampling.grid;
  const isLast = k === grid.axes - 1;
  const fieldBytes: u32 = isLast ? 8 * grid.fields : 8;
  let written: u32 = 0;
  let gain: f64 = 1;
  describeBatch(scratch, sweepOf(resampling, k).length, 1, tailOf(blockIn(scratch)));
  describeColumn(scratch, 0, sweepOf(resampling, k).targets, Element.Float64);
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const points = pointsOf(block, grid, <i32>(block.wordBytes >> 2));
    if (ASC_FEATURE_SIMD) locateBlock<v128>(points, block, k);
    else locateBlock<f64>(points, block, k);
    for (let point = 0; point < points.count; point++) {
      for (let field: u32 = 0; field !== fieldBytes; field += 8, written++) {
        const entry = entryOf(resampling, k, written);
        gain = max(gain, writeEntry(entry, points, k, point, field));
        if (!isLast || written % PAGE_ENTRIES) continue;
        for (let at = 0; at !== CACHE_BYTES * k; at += ARRAY_BYTES)
          store<u64>(entry + at, 0, Page.End + TAG_AT);
      }
    }
  }
  return gain;
}

/** Takes the targets of each axis in turn, and wraps them. With `hasPages`, there is room for those from the line after them. */
export function startSweep(
  grid: Grid,
  scratch: usize,
  resampling: Resampling,
  k: i32,
  targets: usize,
  length: u32,
  hasPages: bool,
): void {
  const sweep = sweepOf(resampling, k);
  sweep.targets = targets;
  sweep.length = length;
  sweep.entry = sweep.pages = targets + wholeLines(8 * length);
  sweep.entries = k === grid.axes - 1 ? length * grid.fields : length;
  sweep.next = 0;
  for (let at = targets; at !== targets + 8 * length; at += 8)
    store<f64>(at, wrapOne(axisOf(grid, k), load<f64>(at)));
  if (k === 0) {
    resampling.grid = grid;
    resampling.hasPages = hasPages && !grid.holdsVast;
    resampling.gain = 1;
    resampling.listed = 0;
    resampling.plane = 1;
  }
  if (resampling.hasPages) resampling.gain *= writePages(resampling, scratch, k);
}
