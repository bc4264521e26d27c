// Completes the image of a grid whose axes are built: its values, and what follows from them.

import { Method } from "../../core/protocol";
import { wholeLines } from "../../search/layout";
import { bendToward } from "../axis/bend";
import { logRatio } from "../axis/logarithm";
import { servesEvenly } from "./even";
import { axisOf, BENDS_SHIFT, bendsOf, Grid, GridAxis, heightsOf, valuesOf, widthOf } from "./layout";
import { writeShapes } from "./stencil";

/** A line is the values along an axis, with those of all later axes. */
function reverseLine(axis: GridAxis, line: usize): void {
  const stride = <usize>axis.stride;
  for (
    let front = line, back = line + stride * (axis.givenLength - 1);
    front < back;
    front += stride, back -= stride
  ) {
    for (let at: usize = 0; at !== stride; at += 8) {
      const swapped = load<u64>(front + at);
      store<u64>(front + at, load<u64>(back + at));
      store<u64>(back + at, swapped);
    }
  }
}

/** Moves a line to its place, with the values of the knots that a period copies. */
function repeatLine(axis: GridAxis, from: usize, to: usize): void {
  const stride = <usize>axis.stride;
  const period = stride * (axis.length - 1 - 2 * axis.margin);
  const least = to + stride * axis.margin;
  memory.copy(least, from, period);
  for (let at = least + period; at !== to + stride * axis.length; at += stride)
    memory.copy(at, at - period, stride);
  memory.copy(to, to + period, least - to);
}

/** From the caller's order to the image's, in place. Lines only grow, so the last axis and the last line go first. */
function arrangeValues(grid: Grid): void {
  for (let k = grid.axes - 1; k >= 0; k--) {
    const axis = axisOf(grid, k);
    let lines = 1;
    for (let earlier = 0; earlier < k; earlier++) lines *= axisOf(grid, earlier).givenLength;
    while (lines-- && (axis.reversed || axis.periodic)) {
      const line = valuesOf(grid) + axis.stride * axis.givenLength * lines;
      if (axis.reversed) reverseLine(axis, line);
      if (axis.periodic) repeatLine(axis, line, valuesOf(grid) + axis.stride * axis.length * lines);
    }
  }
}

/** How the chord from `height` to the next knot turns into that of the cell `step` cells on, if there is one. */
function bendInto(grid: Grid, k: i32, cell: i32, step: i32, height: usize): f64 {
  const axis = axisOf(grid, k);
  if (max(cell, cell + step) >= axis.length - 1 || cell + step < 0) return 0;
  // In units of this cell's width, the scale of the axis cannot overflow anything.
  const otherWidth = widthOf(grid, k, cell + step) / widthOf(grid, k, cell);
  const other = height + axis.stride * step;
  const otherRise = load<f64>(other + axis.stride) - load<f64>(other);
  return bendToward(
    1,
    load<f64>(height + axis.stride) - load<f64>(height),
    otherWidth,
    otherRise / otherWidth,
  );
}

function writeBends(grid: Grid, k: i32, bytes: usize): void {
  const axis = axisOf(grid, k);
  for (let at: usize = 0; at !== bytes; at += 8) {
    const cell = <i32>(at / axis.stride) % axis.length;
    const edge = bendsOf(grid, k) + (at << BENDS_SHIFT);
    store<f64>(edge, -bendInto(grid, k, cell, -1, heightsOf(grid) + at));
    store<f64>(edge, bendInto(grid, k, cell, 1, heightsOf(grid) + at), 8);
  }
}

/** Up to this, no blend within a cell overflows. */
const VAST: f64 = 1e300;

function surveyValues(grid: Grid, bytes: usize): void {
  grid.holdsNegativeZero = grid.holdsNonFinite = grid.holdsVast = false;
  for (let at = valuesOf(grid), end = at + bytes; at !== end; at += 8) {
    if (load<i64>(at) === i64.MIN_VALUE) grid.holdsNegativeZero = true;
    if (abs(load<f64>(at)) <= VAST) continue;
    if (!isFinite(load<f64>(at))) grid.holdsNonFinite = true;
    if (!isNaN(load<f64>(at))) grid.holdsVast = true;
  }
}

/**
 * On a greatest knot, even.ts reads the cell beyond it. The cubic reads one more at either end. This surrounds the
 * values with zeros for that, and returns their end.
 */
function padValues(grid: Grid, bytes: u32): u32 {
  const cell = wholeLines(axisOf(grid, 0).stride + axisOf(grid, 1).stride);
  const margin = grid.method === Method.Cubic ? cell : 0;
  if (margin) memory.copy(valuesOf(grid) + margin, valuesOf(grid), bytes);
  memory.fill(valuesOf(grid), 0, margin);
  grid.valuesAt += margin;
  grid.heightsAt = grid.valuesAt;
  memory.fill(valuesOf(grid) + bytes, 0, cell + margin);
  return grid.valuesAt + wholeLines(bytes) + cell + margin;
}

/** The values follow the axes, in the caller's order. Returns the size of the image. */
export function buildGrid(grid: Grid, valuesAt: u32, logValues: bool): u32 {
  const bytes = axisOf(grid, 0).stride * axisOf(grid, 0).length;
  grid.valuesAt = valuesAt;
  grid.heightsAt = logValues ? valuesAt + wholeLines(bytes) : valuesAt;
  // Where the last axis has one knot, the kernels read one value too many, and its bends.
  store<f64>(heightsOf(grid) + bytes, 0);
  grid.bendsAt = grid.heightsAt + wholeLines(bytes + 8);
  grid.hasLogarithms = logValues;
  for (let k = 0; k < grid.axes; k++) {
    if (axisOf(grid, k).logarithmic) grid.hasLogarithms = true;
  }
  arrangeValues(grid);
  surveyValues(grid, bytes);
  grid.blendIsFinal = grid.method <= Method.Nearest && !grid.hasLogarithms && !grid.holdsNegativeZero;
  for (let at: usize = 0; logValues && at !== bytes; at += 8) {
    store<f64>(heightsOf(grid) + at, logRatio(load<f64>(valuesOf(grid) + at), 1));
  }
  grid.isEven = servesEvenly(grid);
  let end = grid.isEven ? padValues(grid, bytes) : grid.bendsAt;
  for (let k = 0; grid.method === Method.Cubic && k < grid.axes; k++) end = writeShapes(grid, k, end);
  if (grid.method !== Method.Rational) return end;
  for (let k = 0; k < 2; k++) writeBends(grid, k, bytes);
  memory.fill(bendsOf(grid, 0) + (bytes << BENDS_SHIFT), 0, 8 << BENDS_SHIFT);
  return grid.bendsAt + ((bytes + 8) << BENDS_SHIFT);
}
