// The image of a grid. A surface is a grid of two axes and one field.
//
//   Grid | MAX_AXES records | MAX_AXES rulers | for each axis: halves, index | values | logarithms? | bends or shapes?
//
// Every axis ascends, and the values are row-major with the fields last. An axis's index holds its knots
// and the midpoints between them, so a target's rank names half a cell, and with it the nearer knot.
// Following each line from its nearer end is exact on the knots, and keeps two stages within 8 ulp.
//
//   knots        x0            x1            x2
//   halves    0  |   1  :  2   |   3  :  4   |  5
//
// The greatest knot belongs to its cell, so the index holds the next float in its place. A periodic axis is
// an ordinary one here, with copies of some knots and their values. See even.ts for the halves of an even one.

import { MAX_AXES, Method } from "../../core/protocol";
import { addressOf, f64At, Index, knotsOf } from "../../search/layout";
import { Axis } from "../axis/axis";
import { RULER_BYTES, Ruler } from "../axis/ruler";
import { GRID_HEADER_BYTES, RECORD_BYTES } from "./protocol";

/** Fields that end in `At` are offsets from here. */
@unmanaged
export class Grid {
  axes: i32;
  fields: i32;
  method: Method;
  holdsNegativeZero: bool;
  /** Whether any value is NaN or infinite. */
  holdsNonFinite: bool;
  /** Whether any value is infinite, or so large that a blend within a cell may overflow. */
  holdsVast: bool;
  /** On any axis, or of the values. */
  hasLogarithms: bool;
  /** Whether a finite linear blend is the result: there are no bends, no logarithms and no -0. */
  blendIsFinal: bool;
  /** Whether even.ts serves it. */
  isEven: bool;
  /** The caller's values. */
  valuesAt: u32;
  /** What is interpolated: those values, or their logarithms. */
  heightsAt: u32;
  /** For a rational surface, a `Bends` at four times the offset of each value. */
  bendsAt: u32;
}

@unmanaged
export class GridAxis extends Axis {
  /** On an even axis, the width of a cell, and its reciprocal. Otherwise both are 0. */
  spacing: f64;
  perSpacing: f64;
  /** The knots in the image, and those that the caller gave. They differ on a periodic axis. */
  length: i32;
  givenLength: i32;
  /** There, the copies past either end of the period. */
  margin: i32;
  /** Bytes between the values of two knots. */
  stride: u32;
  /** The same, but 0 where there is only one knot. */
  step: u32;
  halvesAt: u32;
  indexAt: u32;
  /** For the cubic method. See stencil.ts. */
  shapesAt: u32;
  /** Whether the caller's axis descends. */
  reversed: bool;
  /** An axis of one knot does not, whatever its rule. */
  extrapolates: bool;
}

@unmanaged
export class Half {
  /** The nearer knot, or 0 on a logarithmic axis, where targets come already measured from it. */
  origin: f64;
  /** From there to the other knot. It is infinite where the nearer knot's value holds, and NaN on overflow. */
  width: f64;
  /** What the nearer knot, the other one and the lesser of the cell add to the offset of a value. */
  nearAt: u32;
  farAt: u32;
  lowAt: u32;
  cell: i32;
}

/** The `left` and `right` of bend.ts, for the two edges that lead from a knot to greater x and greater y. */
export const BENDS_SHIFT = 2;
export const EDGE_BYTES: usize = 16;

export const HALF_SHIFT = 5;

const RULERS_AT = (1 + MAX_AXES) * RECORD_BYTES;
if (<i32>offsetof<GridAxis>() > RECORD_BYTES || RULERS_AT + MAX_AXES * RULER_BYTES > GRID_HEADER_BYTES)
  ERROR("a grid's records overflow its header");

/** @inline */
export function axisOf(grid: Grid, k: i32): GridAxis {
  return changetype<GridAxis>(addressOf(grid) + <usize>((1 + k) * RECORD_BYTES));
}

/** For the entries of the axis's index. @inline */
export function rulerOf(grid: Grid, k: i32): Ruler {
  return changetype<Ruler>(addressOf(grid) + <usize>(RULERS_AT + k * RULER_BYTES));
}

/** @inline */
export function halvesOf(grid: Grid, k: i32): usize {
  return addressOf(grid) + axisOf(grid, k).halvesAt;
}

/** @inline */
export function halfOf(halves: usize, rank: i32): Half {
  return changetype<Half>(halves + ((<usize>rank) << HALF_SHIFT));
}

/** @inline */
export function indexOf(grid: Grid, k: i32): Index {
  return changetype<Index>(addressOf(grid) + axisOf(grid, k).indexAt);
}

export function knotOf(grid: Grid, k: i32, position: i32): f64 {
  const axis = axisOf(grid, k);
  return position < axis.length - 1 ? f64At(knotsOf(indexOf(grid, k)), 2 * position) : axis.greatest;
}

/** The width of a cell, in the logarithm if its axis is. @inline */
export function widthOf(grid: Grid, k: i32, cell: i32): f64 {
  return halfOf(halvesOf(grid, k), 2 * cell + 1).width;
}

/** @inline */
export function valuesOf(grid: Grid): usize {
  return addressOf(grid) + grid.valuesAt;
}

/** @inline */
export function heightsOf(grid: Grid): usize {
  return addressOf(grid) + grid.heightsAt;
}

/** The edges along axis k. @inline */
export function bendsOf(grid: Grid, k: i32): usize {
  return addressOf(grid) + grid.bendsAt + EDGE_BYTES * k;
}

/** @inline */
export function hasLogValues(grid: Grid): bool {
  return grid.heightsAt !== grid.valuesAt;
}

/** Bit 0 below the axis, and bit 1 above it. A seam counts as above. @inline */
export function sideOf(axis: Axis, target: f64): i32 {
  return <i32>(target < axis.least) + 2 * <i32>(target > axis.greatestWithin);
}
