// The birational method, on the fast path: bilinear interpolation, plus the bends of the cell's four edges.
// Beyond an axis its bends are 0 of themselves, since the end cells are straight.

import { constant, magnitude, read, total, write } from "../../core/arithmetic";
import { BLOCK_TARGETS, readAhead } from "../../core/block";
import { LOOKUP_BYTES } from "../../core/protocol";
import { addressOf } from "../../search/layout";
import { bendAt, bendOf, bendShift, bendWeight } from "../axis/bend";
import { lerpEnds } from "./blend";
import { axisOf, BENDS_SHIFT, bendsOf, EDGE_BYTES, heightsOf } from "./layout";
import { firsts, otherPairAt, pairAt, seconds } from "./pairs";
import { coordinatesOf, halfFrom, OnAxis, Points, PointsRoom, SURFACE_POINTS_END } from "./points";

/** A part that counts from the nearer knot, as one that counts from the lesser. @inline */
export function fromLesser<T>(part: T, width: T): T {
  if (isVector<T>()) return f64x2.add(part, v128.and(f64x2.lt(width, f64x2.splat(0)), f64x2.splat(1)));
  else return part + <f64>(<i32>(width < 0));
}

// Each of these is of one edge, from the pair in each lane.

/** @inline */
function weightOn<T>(part: T, a: T, b: T): T {
  return bendWeight<T>(part, firsts<T>(a, b), seconds<T>(a, b));
}

/** @inline */
export function bendOn<T>(part: T, a: T, b: T): T {
  return bendAt<T>(part, weightOn<T>(part, a, b), firsts<T>(a, b), seconds<T>(a, b));
}

/** @inline */
function coefficientOn<T>(part: T, a: T, b: T): T {
  return bendOf<T>(weightOn<T>(part, a, b), firsts<T>(a, b), seconds<T>(a, b));
}

/** @inline */
function shiftOn<T>(part: T, a: T, b: T): T {
  return bendShift<T>(weightOn<T>(part, a, b), firsts<T>(a, b), seconds<T>(a, b));
}

/** Exact at both ends. @inline */
function mix<T>(part: T, low: T, high: T): T {
  return (constant<T>(1) - part) * low + part * high;
}

/**
 * What the first pass hands to the second: the address of each cell's edges, and its widths. A layout for a
 * surface that may be rational starts at `End`.
 */
export enum RationalRoom {
  Edges = SURFACE_POINTS_END,
  WidthsX = Edges + 4 * BLOCK_TARGETS,
  WidthsY = WidthsX + 8 * BLOCK_TARGETS,
  End = WidthsY + 8 * BLOCK_TARGETS,
}
if (RationalRoom.End > LOOKUP_BYTES) ERROR("a rational look-up overflows the scratch");

// The parts from the lesser knots take the first two spare arrays.
const PARTS_X = PointsRoom.Spares;
const PARTS_Y = PARTS_X + 8 * BLOCK_TARGETS;

const ROWS = PointsRoom.Axes + OnAxis.Halves;
const COLUMNS = ROWS + OnAxis.End;

/** Writes the bilinear values, and in place of each slope the rise across the cell. */
function writeStraight<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): void {
  const heights = heightsOf(points.grid);
  const edges = bendsOf(points.grid, 0);
  const nextHeights = heights + axisOf(points.grid, 0).step;
  const xs = coordinatesOf(points, 0).positions;
  const ys = coordinatesOf(points, 1).positions;
  const end = (<usize>points.count) << 3;
  let words = addressOf(points);
  let floats = addressOf(points);
  let at: usize = 0;
  do {
    const rowA = halfFrom(load<i32>(words, ROWS));
    const columnA = halfFrom(load<i32>(words, COLUMNS));
    const rowB = isVector<T>() ? halfFrom(load<i32>(words, ROWS + 4)) : rowA;
    const columnB = isVector<T>() ? halfFrom(load<i32>(words, COLUMNS + 4)) : columnA;
    const cellA = <usize>(rowA.lowAt + columnA.lowAt);
    const cellB = isVector<T>() ? <usize>(rowB.lowAt + columnB.lowAt) : cellA;
    store<u32>(words, edges + (cellA << BENDS_SHIFT), RationalRoom.Edges);
    if (isVector<T>()) store<u32>(words, edges + (cellB << BENDS_SHIFT), RationalRoom.Edges + 4);
    const xA = pairAt<T>(addressOf(rowA));
    const xB = otherPairAt<T>(addressOf(rowB));
    const widthX = seconds<T>(xA, xB);
    const x = (read<T>(xs + at) - firsts<T>(xA, xB)) / magnitude<T>(widthX);
    const u = fromLesser<T>(x, widthX);
    store<T>(floats, u, PARTS_X);
    const yA = pairAt<T>(addressOf(columnA));
    const yB = otherPairAt<T>(addressOf(columnB));
    const widthY = seconds<T>(yA, yB);
    const y = (read<T>(ys + at) - firsts<T>(yA, yB)) / magnitude<T>(widthY);
    const v = fromLesser<T>(y, widthY);
    store<T>(floats, v, PARTS_Y);
    const rowLowA = pairAt<T>(heights + cellA);
    const rowLowB = otherPairAt<T>(heights + cellB);
    const rowHighA = pairAt<T>(nextHeights + cellA);
    const rowHighB = otherPairAt<T>(nextHeights + cellB);
    const lowLow = firsts<T>(rowLowA, rowLowB);
    const lowHigh = seconds<T>(rowLowA, rowLowB);
    const highLow = firsts<T>(rowHighA, rowHighB);
    const highHigh = seconds<T>(rowHighA, rowHighB);
    const low = lerpEnds<T>(x, widthX, lowLow, highLow);
    write<T>(out + at, lerpEnds<T>(y, widthY, low, lerpEnds<T>(x, widthX, lowHigh, highHigh)));
    if (slopesX) {
      const dropX = lowLow - highLow;
      const twist = dropX - (lowHigh - highHigh);
      write<T>(slopesX + at, v * twist - dropX);
      write<T>(slopesY + at, lowHigh - lowLow + u * twist);
      store<T>(floats, magnitude<T>(widthX), RationalRoom.WidthsX);
      store<T>(floats, magnitude<T>(widthY), RationalRoom.WidthsY);
    }
    at += sizeof<T>();
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (at !== end);
}

/**
 * Adds the bends to the values, turns the rises into slopes, and returns the sum of them all. Two edges share
 * the factors of `bendAt` and `bendSlope` that depend on the part alone, so those are applied once.
 */
function addBends<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): f64 {
  const toNextRow = (<usize>axisOf(points.grid, 0).step) << BENDS_SHIFT;
  const nextXs = coordinatesOf(points, 0).positions + points.aheadBytes;
  const nextYs = coordinatesOf(points, 1).positions + points.aheadBytes;
  const end = (<usize>points.count) << 3;
  let words = addressOf(points);
  let floats = addressOf(points);
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    readAhead(at, nextXs);
    readAhead(at, nextYs);
    const a = load<usize>(words, RationalRoom.Edges);
    const b = isVector<T>() ? load<usize>(words, RationalRoom.Edges + 4) : a + 8;
    const u = load<T>(floats, PARTS_X);
    const v = load<T>(floats, PARTS_Y);
    const restU = constant<T>(1) - u;
    const restV = constant<T>(1) - v;

    const lowXA = load<T>(a);
    const lowXB = load<T>(b);
    const highXA = load<T>(a, EDGE_BYTES * 2);
    const highXB = load<T>(b, EDGE_BYTES * 2);
    const lowX = coefficientOn<T>(u, lowXA, lowXB);
    const highX = coefficientOn<T>(u, highXA, highXB);
    const alongX = mix<T>(v, lowX, highX);
    const archX = u * restU;
    let value = read<T>(out + at) - archX * alongX;
    let riseX = u;
    let riseY = v;
    if (slopesX) {
      const shift = mix<T>(v, shiftOn<T>(u, lowXA, lowXB), shiftOn<T>(u, highXA, highXB));
      riseX = read<T>(slopesX + at) + (u - restU) * alongX + shift;
      riseY = read<T>(slopesY + at) + archX * (lowX - highX);
    }

    const lowYA = load<T>(a, EDGE_BYTES);
    const lowYB = load<T>(b, EDGE_BYTES);
    const highYA = load<T>(a + toNextRow, EDGE_BYTES);
    const highYB = load<T>(b + toNextRow, EDGE_BYTES);
    const lowY = coefficientOn<T>(v, lowYA, lowYB);
    const highY = coefficientOn<T>(v, highYA, highYB);
    const alongY = mix<T>(u, lowY, highY);
    const archY = v * restV;
    value = value - archY * alongY;
    write<T>(out + at, value);
    if (slopesX) {
      const shift = mix<T>(u, shiftOn<T>(v, lowYA, lowYB), shiftOn<T>(v, highYA, highYB));
      riseX = riseX + archY * (lowY - highY);
      riseY = riseY + (v - restV) * alongY + shift;
      // Adding 0 turns the -0 of a clamped axis into 0.
      const slopeX = riseX / load<T>(floats, RationalRoom.WidthsX) + constant<T>(0);
      const slopeY = riseY / load<T>(floats, RationalRoom.WidthsY) + constant<T>(0);
      write<T>(slopesX + at, slopeX);
      write<T>(slopesY + at, slopeY);
      value = value + (slopeX + slopeY);
    }
    sum = sum + value;
    at += sizeof<T>();
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (at !== end);
  return total<T>(sum);
}

/** Both slopes are 0 if neither is wanted. Returns the sum of all that it wrote. @inline */
export function birational<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): f64 {
  writeStraight<T>(points, out, slopesX, slopesY);
  return addBends<T>(points, out, slopesX, slopesY);
}
