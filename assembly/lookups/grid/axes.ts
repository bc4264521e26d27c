// Builds the axes of a grid's image, one after another: `startAxis`, perhaps `repeatGridAxis`, and `finishAxis`.

import { floatBelow } from "../../core/arithmetic";
import { AUTO, MANY_TARGETS, Method, Outside } from "../../core/protocol";
import { acceptKnots, build } from "../../search/build";
import { f64At, knotsOf, wholeLines } from "../../search/layout";
import { spanAxis } from "../axis/axis";
import { logRatio } from "../axis/logarithm";
import { repeatAxis } from "../axis/period";
import { fitRuler } from "../axis/ruler";
import { splitBetween } from "../axis/split";
import { findSpacing } from "./even";
import { axisOf, Grid, GridAxis, halfOf, halvesOf, indexOf, rulerOf } from "./layout";
import { HALVES_BYTES } from "./protocol";

function writeHalves(grid: Grid, k: i32, knots: usize): void {
  const axis = axisOf(grid, k);
  const last = axis.length - 1;
  for (let rank = 0; rank <= 2 * last + 1; rank++) {
    const near = (axis.spacing && rank < 2 * last ? max(rank - 1, 0) : rank) >> 1;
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
function splitCells(axis: GridAxis, knots: usize): void {
  const length = axis.length;
  let next = f64At(knots, length - 1);
  store<f64>(knots + ((<usize>(length - 1)) << 4), floatAbove(next));
  for (let cell = length - 2; cell >= 0; cell--) {
    const knot = f64At(knots, cell);
    store<f64>(knots + ((<usize>cell) << 4), knot);
    const isLastEven = axis.spacing !== 0 && cell === length - 2;
    store<f64>(
      knots + ((<usize>cell) << 4),
      isLastEven ? next : floatAbove(splitBetween(knot, next, axis.logarithmic)),
      8,
    );
    next = knot;
  }
}

/** Describes axis k, whose index starts `indexAt` bytes into the image and holds accepted knots. */
export function startAxis(
  grid: Grid,
  k: i32,
  indexAt: u32,
  rule: Outside,
  constant: f64,
  logarithmic: bool,
): void {
  const axis = axisOf(grid, k);
  grid.axes = k + 1;
  axis.indexAt = indexAt;
  axis.belowRule = axis.aboveRule = rule;
  axis.below = axis.above = constant;
  axis.logarithmic = logarithmic;
  const index = indexOf(grid, k);
  axis.givenLength = index.length;
  axis.reversed = index.descending;
  spanAxis(axis, index);
}

export function repeatGridAxis(grid: Grid, k: i32, period: f64, distinct: i32, margin: i32): void {
  axisOf(grid, k).margin = margin;
  repeatAxis(axisOf(grid, k), indexOf(grid, k), period, distinct, margin);
}

/** Writes the halves before the index, builds that, and returns its end. */
export function finishAxis(grid: Grid, k: i32, stride: u32, method: Method, algorithm: i32): u32 {
  const axis = axisOf(grid, k);
  const index = indexOf(grid, k);
  const knots = knotsOf(index);
  const length = index.length;
  grid.method = method;
  grid.fields = stride >> 3;
  axis.length = length;
  axis.stride = stride;
  axis.step = length > 1 ? stride : 0;
  axis.halvesAt = axis.indexAt - HALVES_BYTES * length;
  axis.extrapolates = axis.belowRule === Outside.Extrapolate && length > 1;
  findSpacing(axis, knots, method);
  writeHalves(grid, k, knots);
  splitCells(axis, knots);
  acceptKnots(index, 2 * length - 1, 0);
  rulerOf(grid, k).perStep = 0;
  if (algorithm === AUTO) fitRuler(rulerOf(grid, k), index);
  return axis.indexAt + wholeLines(build(index, algorithm, MANY_TARGETS));
}
