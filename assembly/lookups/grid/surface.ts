// What only a surface has, on the fast path: slopes, and the bends of the rational method.
//
// A corner is named by its row, then its column: `near` for the nearer knot's, and `far` for the other's.

import {
  add,
  addProduct,
  constant,
  div,
  firstOf,
  gather,
  read,
  secondOf,
  sub,
  total,
  write,
} from "../../core/arithmetic";
import { readAhead } from "../../core/block";
import { bendAt, bendSlope, bendWeight } from "../axis/bend";
import { lerp } from "./blend";
import { BENDS_SHIFT, bendsOf, EDGE_BYTES, halfOf, halvesOf, heightsOf } from "./layout";
import { COORDINATES_BYTES, coordinatesOf, Points, partIn, ranksOn, widthIn } from "./points";

/** 1 or -1. @inline */
export function signOf<T>(value: T): T {
  if (isVector<T>()) return v128.or(v128.and(value, f64x2.splat(-0.0)), f64x2.splat(1));
  else return copysign<f64>(1, value);
}

/** A part that counts from the nearer knot, as one that counts from the lesser. @inline */
export function fromLesser<T>(part: T, sign: T): T {
  return addProduct<T>(addProduct<T>(constant<T>(0.5), constant<T>(-0.5), sign), sign, part);
}

/** @inline */
function weightOn<T>(part: T, a: usize, b: usize): T {
  return bendWeight<T>(part, firstOf<T>(a, b), secondOf<T>(a, b));
}

/** The bend of the edge at each lane's address. Beyond the axis it is 0, since the end cells are straight. @inline */
export function bendOn<T>(part: T, a: usize, b: usize): T {
  return bendAt<T>(part, weightOn<T>(part, a, b), firstOf<T>(a, b), secondOf<T>(a, b));
}

/** @inline */
function bendSlopeOn<T>(part: T, a: usize, b: usize): T {
  return bendSlope<T>(part, weightOn<T>(part, a, b), firstOf<T>(a, b), secondOf<T>(a, b));
}

/** Returns the sum of all that it wrote, which is finite only if all can be trusted. @inline */
function surfaceBlock<T>(rational: bool, points: Points, out: usize, slopesX: usize, slopesY: usize): f64 {
  const heights = heightsOf(points.grid);
  const bends = bendsOf(points.grid, 0);
  const rows = halvesOf(points.grid, 0);
  const columns = halvesOf(points.grid, 1);
  const xs = coordinatesOf(points, 0).positions;
  const ys = coordinatesOf(points, 1).positions;
  const ahead = points.aheadBytes;
  const end = (<usize>points.count) << 3;
  let ranks = ranksOn(points, 0);
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    readAhead(xs + at, ahead);
    readAhead(ys + at, ahead);
    const rowA = halfOf(rows, load<i32>(ranks));
    const columnA = halfOf(columns, load<i32>(ranks, COORDINATES_BYTES));
    const rowB = isVector<T>() ? halfOf(rows, load<i32>(ranks, 4)) : rowA;
    const columnB = isVector<T>() ? halfOf(columns, load<i32>(ranks, COORDINATES_BYTES + 4)) : columnA;
    const widthX = widthIn<T>(rowA, rowB);
    const widthY = widthIn<T>(columnA, columnB);
    const x = partIn<T>(rowA, rowB, read<T>(xs + at));
    const y = partIn<T>(columnA, columnB, read<T>(ys + at));
    const nearA = heights + rowA.nearAt;
    const nearB = heights + rowB.nearAt;
    const nearNear = gather<T>(nearA + columnA.nearAt, nearB + columnB.nearAt);
    const nearFar = gather<T>(nearA + columnA.farAt, nearB + columnB.farAt);
    const farA = heights + rowA.farAt;
    const farB = heights + rowB.farAt;
    const farNear = gather<T>(farA + columnA.nearAt, farB + columnB.nearAt);
    const farFar = gather<T>(farA + columnA.farAt, farB + columnB.farAt);
    let value = lerp<T>(y, lerp<T>(x, nearNear, farNear), lerp<T>(x, nearFar, farFar));
    let riseX = lerp<T>(y, sub<T>(farNear, nearNear), sub<T>(farFar, nearFar));
    let riseY = lerp<T>(x, sub<T>(nearFar, nearNear), sub<T>(farFar, farNear));
    if (rational) {
      const u = fromLesser<T>(x, signOf<T>(widthX));
      const nearXA = bends + ((rowA.lowAt + columnA.nearAt) << BENDS_SHIFT);
      const nearXB = bends + ((rowB.lowAt + columnB.nearAt) << BENDS_SHIFT);
      const farXA = bends + ((rowA.lowAt + columnA.farAt) << BENDS_SHIFT);
      const farXB = bends + ((rowB.lowAt + columnB.farAt) << BENDS_SHIFT);
      const nearX = bendOn<T>(u, nearXA, nearXB);
      const farX = bendOn<T>(u, farXA, farXB);
      const turnX = lerp<T>(y, bendSlopeOn<T>(u, nearXA, nearXB), bendSlopeOn<T>(u, farXA, farXB));
      const v = fromLesser<T>(y, signOf<T>(widthY));
      const nearYA = bends + EDGE_BYTES + ((rowA.nearAt + columnA.lowAt) << BENDS_SHIFT);
      const nearYB = bends + EDGE_BYTES + ((rowB.nearAt + columnB.lowAt) << BENDS_SHIFT);
      const farYA = bends + EDGE_BYTES + ((rowA.farAt + columnA.lowAt) << BENDS_SHIFT);
      const farYB = bends + EDGE_BYTES + ((rowB.farAt + columnB.lowAt) << BENDS_SHIFT);
      const nearY = bendOn<T>(v, nearYA, nearYB);
      const farY = bendOn<T>(v, farYA, farYB);
      const turnY = lerp<T>(x, bendSlopeOn<T>(v, nearYA, nearYB), bendSlopeOn<T>(v, farYA, farYB));
      // Subtracting from 0 lets a value of -0 survive at its knot.
      value = sub<T>(value, sub<T>(sub<T>(constant<T>(0), lerp<T>(y, nearX, farX)), lerp<T>(x, nearY, farY)));
      riseX = add<T>(riseX, addProduct<T>(sub<T>(farY, nearY), signOf<T>(widthX), turnX));
      riseY = add<T>(riseY, addProduct<T>(sub<T>(farX, nearX), signOf<T>(widthY), turnY));
    }
    write<T>(out + at, value);
    sum = add<T>(sum, value);
    if (!rational || slopesX) {
      // Adding `x - x` passes on a NaN target, and turns the -0 of a clamped axis into 0.
      const slopeX = add<T>(div<T>(riseX, widthX), sub<T>(x, x));
      const slopeY = add<T>(div<T>(riseY, widthY), sub<T>(y, y));
      write<T>(slopesX + at, slopeX);
      write<T>(slopesY + at, slopeY);
      sum = add<T>(sum, add<T>(slopeX, slopeY));
    }
    at += sizeof<T>();
    ranks += sizeof<T>() / 2;
  } while (at !== end);
  return total<T>(sum);
}

export function bilinearWithSlopes<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): f64 {
  return surfaceBlock<T>(false, points, out, slopesX, slopesY);
}

/** Both slopes are 0 if neither is wanted. */
export function birational<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): f64 {
  return surfaceBlock<T>(true, points, out, slopesX, slopesY);
}
