// Bilinear interpolation with both slopes, on the fast path.
//
// A corner is named by its row, then its column: `near` for the nearer knot's, and `far` for the other's.

import { constant, gather, read, total, write } from "../../core/arithmetic";
import { readAhead } from "../../core/block";
import { addressOf } from "../../search/layout";
import { lerp } from "./blend";
import { heightsOf } from "./layout";
import { firsts, otherPairAt, pairAt, seconds } from "./pairs";
import { coordinatesOf, halfFrom, halvesOn, OnAxis, Points } from "./points";

/** Adding `part - part` passes on a NaN target, and turns the -0 of a clamped axis into 0. @inline */
function slopeOf<T>(rise: T, width: T, part: T): T {
  return rise / width + (part - part);
}

/** Returns the sum of all that it wrote, which is finite only if all can be trusted. */
export function bilinearWithSlopes<T>(points: Points, out: usize, slopesX: usize, slopesY: usize): f64 {
  const heights = heightsOf(points.grid);
  const xs = coordinatesOf(points, 0).positions;
  const ys = coordinatesOf(points, 1).positions;
  const ahead = points.aheadBytes;
  const end = (<usize>points.count) << 3;
  let words = halvesOn(points, 0);
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    readAhead(xs + at, ahead);
    readAhead(ys + at, ahead);
    const rowA = halfFrom(load<i32>(words));
    const columnA = halfFrom(load<i32>(words, OnAxis.End));
    const rowB = isVector<T>() ? halfFrom(load<i32>(words, 4)) : rowA;
    const columnB = isVector<T>() ? halfFrom(load<i32>(words, OnAxis.End + 4)) : columnA;
    const xA = pairAt<T>(addressOf(rowA));
    const xB = otherPairAt<T>(addressOf(rowB));
    const yA = pairAt<T>(addressOf(columnA));
    const yB = otherPairAt<T>(addressOf(columnB));
    const x = (read<T>(xs + at) - firsts<T>(xA, xB)) / seconds<T>(xA, xB);
    const y = (read<T>(ys + at) - firsts<T>(yA, yB)) / seconds<T>(yA, yB);
    const leftA = heights + columnA.nearAt;
    const leftB = heights + columnB.nearAt;
    const rightA = heights + columnA.farAt;
    const rightB = heights + columnB.farAt;
    const nearA = <usize>rowA.nearAt;
    const nearB = <usize>rowB.nearAt;
    const nearNear = gather<T>(nearA + leftA, nearB + leftB);
    const nearFar = gather<T>(nearA + rightA, nearB + rightB);
    const farA = <usize>rowA.farAt;
    const farB = <usize>rowB.farAt;
    const farNear = gather<T>(farA + leftA, farB + leftB);
    const farFar = gather<T>(farA + rightA, farB + rightB);
    const value = lerp<T>(y, lerp<T>(x, nearNear, farNear), lerp<T>(x, nearFar, farFar));
    const slopeX = slopeOf<T>(lerp<T>(y, farNear - nearNear, farFar - nearFar), seconds<T>(xA, xB), x);
    const slopeY = slopeOf<T>(lerp<T>(x, nearFar - nearNear, farFar - farNear), seconds<T>(yA, yB), y);
    write<T>(out + at, value);
    write<T>(slopesX + at, slopeX);
    write<T>(slopesY + at, slopeY);
    sum = sum + (value + (slopeX + slopeY));
    at += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (at !== end);
  return total<T>(sum);
}
