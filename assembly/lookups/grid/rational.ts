// The birational method, on the fast path: bilinear interpolation, plus the bends of the cell's four edges.
// Beyond an axis its bends are 0 of themselves, since the end cells are straight.

import {
  add,
  addProduct,
  constant,
  div,
  magnitude,
  mul,
  read,
  sub,
  total,
  write,
} from "../../core/arithmetic";
import { readAhead } from "../../core/block";
import { LINE_BYTES } from "../../core/protocol";
import { addressOf } from "../../search/layout";
import { bendAt, bendSlope, bendWeight } from "../axis/bend";
import { lerpEnds } from "./blend";
import { axisOf, BENDS_SHIFT, bendsOf, heightsOf } from "./layout";
import { firsts, otherPairAt, pairAt, seconds } from "./pairs";
import {
  COORDINATES_BYTES,
  coordinatesOf,
  FLOATS_BYTES,
  halfFrom,
  halvesOn,
  Points,
  spareOf,
  WORDS_BYTES,
} from "./points";

/** A part that counts from the nearer knot, as one that counts from the lesser. @inline */
export function fromLesser<T>(part: T, width: T): T {
  if (isVector<T>()) return f64x2.add(part, v128.and(f64x2.lt(width, f64x2.splat(0)), f64x2.splat(1)));
  else return part + <f64>(<i32>(width < 0));
}

/** The bend of an edge, from the pair in each lane. @inline */
export function bendOf<T>(part: T, a: T, b: T): T {
  const left = firsts<T>(a, b);
  const right = seconds<T>(a, b);
  return bendAt<T>(part, bendWeight<T>(part, left, right), left, right);
}

/** @inline */
function bendSlopeOf<T>(part: T, a: T, b: T): T {
  const left = firsts<T>(a, b);
  const right = seconds<T>(a, b);
  return bendSlope<T>(part, bendWeight<T>(part, left, right), left, right);
}

/** Exact at both ends. @inline */
function mix<T>(part: T, low: T, high: T): T {
  return addProduct<T>(mul<T>(sub<T>(constant<T>(1), part), low), part, high);
}

// The first pass hands on the offset of each cell, and for each axis the part from its lesser knot and its
// width. Those take the spare arrays, and the room of a third axis.
const PARTS_X: usize = 0;
const PARTS_Y = FLOATS_BYTES;
const WIDTHS_X = FLOATS_BYTES * 3 + COORDINATES_BYTES * 2 + WORDS_BYTES + LINE_BYTES;
const WIDTHS_Y = WIDTHS_X + FLOATS_BYTES;
const CELLS = COORDINATES_BYTES * 2;

/** Writes the bilinear values, and their rises across the cell in place of the slopes. */
function writeStraight<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): void {
  const heights = heightsOf(points.grid);
  const nextHeights = heights + axisOf(points.grid, 0).step;
  const xs = coordinatesOf(points, 0).positions;
  const ys = coordinatesOf(points, 1).positions;
  const end = (<usize>points.count) << 3;
  let words = halvesOn(points, 0);
  let floats = spareOf(points, 0);
  let at: usize = 0;
  do {
    const rowA = halfFrom(load<i32>(words));
    const columnA = halfFrom(load<i32>(words, COORDINATES_BYTES));
    const rowB = isVector<T>() ? halfFrom(load<i32>(words, 4)) : rowA;
    const columnB = isVector<T>() ? halfFrom(load<i32>(words, COORDINATES_BYTES + 4)) : columnA;
    const cellA = <usize>(rowA.lowAt + columnA.lowAt);
    const cellB = isVector<T>() ? <usize>(rowB.lowAt + columnB.lowAt) : cellA;
    store<u32>(words, cellA, CELLS);
    if (isVector<T>()) store<u32>(words, cellB, CELLS + 4);
    const xA = pairAt<T>(addressOf(rowA));
    const xB = otherPairAt<T>(addressOf(rowB));
    const widthX = seconds<T>(xA, xB);
    const x = div<T>(sub<T>(read<T>(xs + at), firsts<T>(xA, xB)), magnitude<T>(widthX));
    const u = fromLesser<T>(x, widthX);
    store<T>(floats, u, PARTS_X);
    store<T>(floats, magnitude<T>(widthX), WIDTHS_X);
    const yA = pairAt<T>(addressOf(columnA));
    const yB = otherPairAt<T>(addressOf(columnB));
    const widthY = seconds<T>(yA, yB);
    const y = div<T>(sub<T>(read<T>(ys + at), firsts<T>(yA, yB)), magnitude<T>(widthY));
    const v = fromLesser<T>(y, widthY);
    store<T>(floats, v, PARTS_Y);
    store<T>(floats, magnitude<T>(widthY), WIDTHS_Y);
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
      const dropX = sub<T>(lowLow, highLow);
      const twist = sub<T>(dropX, sub<T>(lowHigh, highHigh));
      write<T>(slopesX + at, sub<T>(mul<T>(v, twist), dropX));
      write<T>(slopesY + at, addProduct<T>(sub<T>(lowHigh, lowLow), u, twist));
    }
    at += sizeof<T>();
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (at !== end);
}

/**
 * Adds the bends of the two edges along axis k to the values and the rises. The last axis also turns the
 * rises into slopes, and returns the sum of all the results. @inline
 */
function addBends<T>(k: i32, points: Points, out: usize, slopesAlong: usize, slopesAcross: usize): f64 {
  const lowEdges = bendsOf(points.grid, k);
  const highEdges = lowEdges + (axisOf(points.grid, 1 - k).step << BENDS_SHIFT);
  const nextTargets = coordinatesOf(points, k).positions + points.aheadBytes;
  const end = (<usize>points.count) << 3;
  let words = halvesOn(points, 0);
  let floats = spareOf(points, 0);
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    readAhead(at, nextTargets);
    const cellA = load<usize>(words, CELLS) << BENDS_SHIFT;
    const cellB = isVector<T>() ? load<usize>(words, CELLS + 4) << BENDS_SHIFT : cellA;
    const along = k ? load<T>(floats, PARTS_Y) : load<T>(floats, PARTS_X);
    const across = k ? load<T>(floats, PARTS_X) : load<T>(floats, PARTS_Y);
    const lowA = pairAt<T>(lowEdges + cellA);
    const lowB = otherPairAt<T>(lowEdges + cellB);
    const highA = pairAt<T>(highEdges + cellA);
    const highB = otherPairAt<T>(highEdges + cellB);
    const low = bendOf<T>(along, lowA, lowB);
    const high = bendOf<T>(along, highA, highB);
    const value = add<T>(read<T>(out + at), mix<T>(across, low, high));
    write<T>(out + at, value);
    if (k) sum = add<T>(sum, value);
    if (slopesAlong) {
      const turn = mix<T>(across, bendSlopeOf<T>(along, lowA, lowB), bendSlopeOf<T>(along, highA, highB));
      let slopeAlong = add<T>(read<T>(slopesAlong + at), turn);
      let slopeAcross = add<T>(read<T>(slopesAcross + at), sub<T>(high, low));
      if (k) {
        // Adding 0 turns the -0 of a clamped axis into 0.
        slopeAlong = add<T>(div<T>(slopeAlong, load<T>(floats, WIDTHS_Y)), constant<T>(0));
        slopeAcross = add<T>(div<T>(slopeAcross, load<T>(floats, WIDTHS_X)), constant<T>(0));
        sum = add<T>(sum, add<T>(slopeAlong, slopeAcross));
      }
      write<T>(slopesAlong + at, slopeAlong);
      write<T>(slopesAcross + at, slopeAcross);
    }
    at += sizeof<T>();
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (at !== end);
  return total<T>(sum);
}

function addBendsX<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): void {
  addBends<T>(0, points, out, slopesX, slopesY);
}

function addBendsY<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): f64 {
  return addBends<T>(1, points, out, slopesY, slopesX);
}

/** Both slopes are 0 if neither is wanted. Returns the sum of all that it wrote. */
export function birational<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): f64 {
  writeStraight<T>(points, out, slopesX, slopesY);
  addBendsX<T>(points, out, slopesX, slopesY);
  return addBendsY<T>(points, out, slopesX, slopesY);
}
