// Builds the image of a grid: first each axis in turn, then what follows from the values.

import { floatBelow } from "../../core/arithmetic";
import { MANY_TARGETS, Method, Outside } from "../../core/protocol";
import { acceptKnots, build } from "../../search/build";
import { f64At, knotsOf, wholeLines } from "../../search/layout";
import { describeAxis } from "../axis/axis";
import { bendToward } from "../axis/bend";
import { logRatio } from "../axis/logarithm";
import { splitBetween } from "../axis/split";
import {
  axisOf,
  BENDS_SHIFT,
  bendsOf,
  GRID_HEADER_BYTES,
  Grid,
  HALF_SHIFT,
  halfOf,
  halvesOf,
  heightsOf,
  indexOf,
  valuesOf,
} from "./layout";
import { writeShapes } from "./stencil";

export function gridAxesAt(): u32 {
  return GRID_HEADER_BYTES;
}

/** Where the index starts in an axis of this length. */
export function axisIndexAt(length: i32): u32 {
  return wholeLines((2 * length) << HALF_SHIFT);
}

function writeHalves(grid: Grid, k: i32, knots: usize): void {
  const axis = axisOf(grid, k);
  const last = axis.length - 1;
  for (let rank = 0; rank <= 2 * last + 1; rank++) {
    const near = rank >> 1;
    const cell = max(min((rank - 1) >> 1, last - 1), 0);
    const far = min(2 * cell + 1 - near, last);
    const knot = f64At(knots, near);
    const width = axis.logarithmic ? logRatio(f64At(knots, far), knot) : f64At(knots, far) - knot;
    const beyond = rank === 0 || rank > 2 * last;
    const holds = grid.method === Method.Nearest || (beyond && !axis.extrapolates);
    const half = halfOf(halvesOf(grid, k), rank);
    half.origin = axis.logarithmic ? 0 : knot;
    half.width = holds ? (far < near ? -Infinity : Infinity) : isFinite(width) ? width : NaN;
    half.nearAt = axis.stride * near;
    half.farAt = axis.stride * (holds ? near : far);
    half.lowAt = axis.stride * cell;
    half.cell = cell;
  }
}

/** @inline */
function floatAbove(value: f64): f64 {
  return -floatBelow(-value);
}

/** Turns the knots, in place, into the least target of every half but the first. */
function splitCells(knots: usize, length: i32, logarithmic: bool): void {
  let next = f64At(knots, length - 1);
  store<f64>(knots + ((<usize>(length - 1)) << 4), floatAbove(next));
  for (let cell = length - 2; cell >= 0; cell--) {
    const knot = f64At(knots, cell);
    store<f64>(knots + ((<usize>cell) << 4), knot);
    store<f64>(knots + ((<usize>cell) << 4), floatAbove(splitBetween(knot, next, logarithmic)), 8);
    next = knot;
  }
}

/** Completes axis k, which starts `at` bytes into the image and whose index holds accepted knots. Returns its end. */
export function buildAxis(
  grid: Grid,
  method: Method,
  k: i32,
  at: u32,
  length: i32,
  stride: u32,
  rule: Outside,
  constant: f64,
  logarithmic: bool,
  algorithm: i32,
): u32 {
  grid.method = method;
  grid.axes = k + 1;
  grid.fields = stride >> 3;
  const axis = axisOf(grid, k);
  axis.length = length;
  axis.stride = stride;
  axis.step = length > 1 ? stride : 0;
  axis.halvesAt = at;
  axis.indexAt = at + axisIndexAt(length);
  const index = indexOf(grid, k);
  const knots = knotsOf(index);
  axis.reversed = index.descending;
  axis.extrapolates = rule === Outside.Extrapolate && length > 1;
  describeAxis(axis, f64At(knots, 0), f64At(knots, length - 1), rule, constant, rule, constant, logarithmic);
  writeHalves(grid, k, knots);
  splitCells(knots, length, logarithmic);
  acceptKnots(index, 2 * length - 1, 0);
  return axis.indexAt + wholeLines(build(index, algorithm, MANY_TARGETS));
}

function reverseAlong(grid: Grid, k: i32, bytes: usize): void {
  const stride = <usize>axisOf(grid, k).stride;
  const lineBytes = stride * axisOf(grid, k).length;
  for (let line = valuesOf(grid); line !== valuesOf(grid) + bytes; line += lineBytes) {
    for (let front = line, back = line + lineBytes - stride; front < back; front += stride, back -= stride) {
      for (let at: usize = 0; at !== stride; at += 8) {
        const swapped = load<u64>(front + at);
        store<u64>(front + at, load<u64>(back + at));
        store<u64>(back + at, swapped);
      }
    }
  }
}

/** How the chord from `height` to the next knot turns into that of the cell `step` cells on, if there is one. */
function bendInto(grid: Grid, k: i32, cell: i32, step: i32, height: usize): f64 {
  const axis = axisOf(grid, k);
  if (max(cell, cell + step) >= axis.length - 1 || cell + step < 0) return 0;
  const half = halfOf(halvesOf(grid, k), 2 * cell + 1);
  // In units of this cell's width, the scale of the axis cannot overflow anything.
  const otherWidth = halfOf(halvesOf(grid, k), 2 * (cell + step) + 1).width / half.width;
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

/** Completes an image whose axes are built, and whose values follow them in the caller's order. Returns its size. */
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
    if (axisOf(grid, k).reversed) reverseAlong(grid, k, bytes);
  }
  surveyValues(grid, bytes);
  grid.isPlain = grid.method <= Method.Nearest && !grid.hasLogarithms && !grid.holdsNegativeZero;
  for (let at: usize = 0; logValues && at !== bytes; at += 8) {
    store<f64>(heightsOf(grid) + at, logRatio(load<f64>(valuesOf(grid) + at), 1));
  }
  let end = grid.bendsAt;
  for (let k = 0; grid.method === Method.Cubic && k < grid.axes; k++) end = writeShapes(grid, k, end);
  if (grid.method !== Method.Rational) return end;
  for (let k = 0; k < 2; k++) writeBends(grid, k, bytes);
  memory.fill(bendsOf(grid, 0) + (bytes << BENDS_SHIFT), 0, 8 << BENDS_SHIFT);
  return grid.bendsAt + ((bytes + 8) << BENDS_SHIFT);
}
