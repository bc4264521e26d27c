// Multilinear interpolation, on the fast path. Each kernel takes the last three axes or fewer, and returns
// the sum of what it wrote: that is finite only if every result can be trusted.
//
// With one field, the lanes are two points. Neighbours on the last axis are then one 16-byte load, so that
// axis is blended last. With several fields, the lanes are two fields of one point.

import { add, constant, firstOf, mul, read, secondOf, sub, total, write } from "../../core/arithmetic";
import { readAhead } from "../../core/block";
import { Half, halfOf, halvesOf } from "./layout";
import { COORDINATES_BYTES, coordinatesOf, Points, partIn, ranksOn, widthIn } from "./points";

/** The most axes that a kernel takes. */
export const INNER_AXES = 3;

/** The sum with 0 lets a `near` of -0 survive at its knot. @inline */
export function lerp<T>(part: T, near: T, far: T): T {
  return sub<T>(near, add<T>(mul<T>(part, sub<T>(near, far)), constant<T>(0)));
}

/** What the lanes take from their addresses. */
enum Lanes {
  First,
  Second,
  Fields,
}

/** @inline */
function corner<T>(lanes: Lanes, a: usize, b: usize): T {
  if (lanes === Lanes.Fields) return read<T>(a);
  return lanes === Lanes.First ? firstOf<T>(a, b) : secondOf<T>(a, b);
}

/** @inline */
function alongX<T>(lanes: Lanes, axes: i32, a: usize, b: usize, xA: Half, xB: Half, x: T): T {
  if (axes < 3) return corner<T>(lanes, a, b);
  return lerp<T>(
    x,
    corner<T>(lanes, a + xA.nearAt, b + xB.nearAt),
    corner<T>(lanes, a + xA.farAt, b + xB.farAt),
  );
}

/** Blends the axes before the last, of which there are up to two: x, then y. @inline */
function alongXY<T>(
  lanes: Lanes,
  axes: i32,
  a: usize,
  b: usize,
  xA: Half,
  xB: Half,
  x: T,
  yA: Half,
  yB: Half,
  y: T,
): T {
  if (axes < 2) return corner<T>(lanes, a, b);
  const near = alongX<T>(lanes, axes, a + yA.nearAt, b + yB.nearAt, xA, xB, x);
  return lerp<T>(y, near, alongX<T>(lanes, axes, a + yA.farAt, b + yB.farAt, xA, xB, x));
}

/** `lerp` between a cell's two ends, from whichever the sign of the width says is nearer. @inline */
function lerpEnds(part: v128, width: v128, low: v128, high: v128): v128 {
  const swap = v128.and(v128.xor(low, high), f64x2.lt(width, f64x2.splat(0)));
  return lerp<v128>(part, v128.xor(low, swap), v128.xor(high, swap));
}

/**
 * The last axes are called x, y and z, however few they are. `offsets` is what any earlier axes add for
 * each point. A point's results are `bytes` long, and `outStride` apart. @inline
 */
function blendBlock<T, Part>(
  axes: i32,
  byFields: bool,
  points: Points,
  heights: usize,
  offsets: usize,
  out: usize,
  outStride: usize,
  bytes: usize,
): f64 {
  const last = points.grid.axes - 1;
  const xHalves = axes > 2 ? halvesOf(points.grid, last - 2) : 0;
  const yHalves = axes > 1 ? halvesOf(points.grid, last - 1) : 0;
  const zHalves = halvesOf(points.grid, last);
  const xs = axes > 2 ? coordinatesOf(points, last - 2).positions : 0;
  const ys = axes > 1 ? coordinatesOf(points, last - 1).positions : 0;
  const zs = coordinatesOf(points, last).positions;
  const ahead = points.aheadBytes;
  const end = (<usize>points.count) << 3;
  let ranks = ranksOn(points, last + 1 - axes);
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    if (axes > 2) readAhead(xs + at, ahead);
    if (axes > 1) readAhead(ys + at, ahead);
    readAhead(zs + at, ahead);
    const yRanks = axes > 2 ? ranks + COORDINATES_BYTES : ranks;
    const zRanks = ranks + COORDINATES_BYTES * (axes - 1);
    const zA = halfOf(zHalves, load<i32>(zRanks));
    const zB = isVector<Part>() ? halfOf(zHalves, load<i32>(zRanks, 4)) : zA;
    const yA = axes > 1 ? halfOf(yHalves, load<i32>(yRanks)) : zA;
    const yB = axes > 1 && isVector<Part>() ? halfOf(yHalves, load<i32>(yRanks, 4)) : yA;
    const xA = axes > 2 ? halfOf(xHalves, load<i32>(ranks)) : zA;
    const xB = axes > 2 && isVector<Part>() ? halfOf(xHalves, load<i32>(ranks, 4)) : xA;
    const z = spread<T, Part>(partIn<Part>(zA, zB, read<Part>(zs + at)));
    const y = axes > 1 ? spread<T, Part>(partIn<Part>(yA, yB, read<Part>(ys + at))) : z;
    const x = axes > 2 ? spread<T, Part>(partIn<Part>(xA, xB, read<Part>(xs + at))) : z;
    let a = heights;
    let b = heights;
    if (axes > 2 && offsets) {
      a += load<u32>(offsets + (at >> 1));
      if (isVector<Part>()) b += load<u32>(offsets + (at >> 1), 4);
    }
    if (isVector<Part>()) {
      a += zA.lowAt;
      b += zB.lowAt;
      const low = alongXY<T>(Lanes.First, axes, a, b, xA, xB, x, yA, yB, y);
      const high = alongXY<T>(Lanes.Second, axes, a, b, xA, xB, x, yA, yB, y);
      const result = lerpEnds(z, widthIn<T>(zA, zB), low, high);
      write<T>(out + at, result);
      sum = add<T>(sum, result);
    } else {
      // From the last fields to the first. If their number is odd, one is done twice.
      for (let field = byFields ? bytes - sizeof<T>() : 0; ; field = max<isize>(field - sizeof<T>(), 0)) {
        const near = alongXY<T>(Lanes.Fields, axes, a + field + zA.nearAt, 0, xA, xA, x, yA, yA, y);
        const far = alongXY<T>(Lanes.Fields, axes, a + field + zA.farAt, 0, xA, xA, x, yA, yA, y);
        const result = lerp<T>(z, near, far);
        write<T>(out + field, result);
        sum = add<T>(sum, result);
        if (!field) break;
      }
      out += outStride;
    }
    at += sizeof<Part>();
    ranks += sizeof<Part>() / 2;
  } while (at !== end);
  return total<T>(sum);
}

/** @inline */
function spread<T, Part>(part: Part): T {
  if (isVector<Part>()) return part;
  else return constant<T>(part);
}

function linear<T>(points: Points, heights: usize, out: usize): f64 {
  return blendBlock<T, T>(1, false, points, heights, 0, out, 8, 8);
}

function bilinear<T>(points: Points, heights: usize, out: usize): f64 {
  return blendBlock<T, T>(2, false, points, heights, 0, out, 8, 8);
}

function trilinear<T>(points: Points, heights: usize, offsets: usize, out: usize): f64 {
  return blendBlock<T, T>(3, false, points, heights, offsets, out, 8, 8);
}

function linearFields<T>(points: Points, heights: usize, out: usize, bytes: usize): f64 {
  return blendBlock<T, f64>(1, true, points, heights, 0, out, bytes, bytes);
}

function bilinearFields<T>(points: Points, heights: usize, out: usize, bytes: usize): f64 {
  return blendBlock<T, f64>(2, true, points, heights, 0, out, bytes, bytes);
}

function trilinearFields<T>(
  points: Points,
  heights: usize,
  offsets: usize,
  out: usize,
  outStride: usize,
  bytes: usize,
): f64 {
  return blendBlock<T, f64>(3, true, points, heights, offsets, out, outStride, bytes);
}

/** Only a grid of more than INNER_AXES has offsets, or blends some of its fields at a time. @inline */
export function blendInner<T>(
  points: Points,
  heights: usize,
  offsets: usize,
  out: usize,
  outStride: usize,
  bytes: usize,
): f64 {
  const axes = points.grid.axes;
  if (bytes === 8) {
    if (axes === 2) return bilinear<T>(points, heights, out);
    return axes === 1 ? linear<T>(points, heights, out) : trilinear<T>(points, heights, offsets, out);
  }
  if (axes > 2) return trilinearFields<T>(points, heights, offsets, out, outStride, bytes);
  return axes === 1
    ? linearFields<T>(points, heights, out, bytes)
    : bilinearFields<T>(points, heights, out, bytes);
}
