// Multilinear interpolation, on the fast path. Each kernel takes the last three axes or fewer, and returns
// the sum of what it wrote: that is finite only if every result can be trusted.
//
// With one field, the lanes are two points. Neighbours on the last axis are then one 16-byte load, so that
// axis is blended last. With several fields, the lanes are two fields of one point.

import { constant, total } from "../../core/arithmetic";
import { readAhead } from "../../core/block";
import { firstHalves, secondHalves } from "../../core/lanes";
import { addressOf } from "../../search/layout";
import { Half } from "./layout";
import { coordinatesOf, halfFrom, halvesOn, OnAxis, Points, partIn } from "./points";

/** The most fields that a kernel takes. */
export const MOST_FIELDS = 4;

/** The most axes that a kernel takes. */
export const INNER_AXES = 3;

// They are called x, y and z, however few they are. From the halves of x, these lead to those of the others.
const Y_WORDS = OnAxis.End;
const Z_WORDS = OnAxis.End * 2;

/** Exact on the nearer knot, but for the sign of a zero, and between equal values. @inline */
export function lerp<T>(part: T, near: T, far: T): T {
  return near - part * (near - far);
}

/** `then` in the lanes whose width is negative, where the greater knot is the nearer. @inline */
function ifUpper<T>(width: T, then: T, otherwise: T): T {
  if (isVector<T>()) return v128.bitselect(then, otherwise, f64x2.lt(width, f64x2.splat(0)));
  // Engines branch on a choice between floats.
  else return reinterpret<f64>(select<i64>(reinterpret<i64>(then), reinterpret<i64>(otherwise), width < 0));
}

/** The same bits as `lerp`, from a cell's two ends and a part that grows with the axis. @inline */
export function lerpEnds<T>(part: T, width: T, low: T, high: T): T {
  return ifUpper<T>(width, high, low) - part * (low - high);
}

/** @inline */
function alongX<T>(axes: i32, start: usize, x: T, nearX: usize, farX: usize): T {
  return axes > 2 ? lerp<T>(x, load<T>(start + nearX), load<T>(start + farX)) : load<T>(start);
}

/** Blends the axes before the last, of which there are up to two. The lanes are neighbouring values. @inline */
function alongXY<T>(axes: i32, start: usize, xHalf: Half, x: T, yHalf: Half, y: T): T {
  if (axes < 2) return load<T>(start);
  const nearX = axes > 2 ? <usize>xHalf.nearAt : 0;
  const farX = axes > 2 ? <usize>xHalf.farAt : 0;
  const near = alongX<T>(axes, start + yHalf.nearAt, x, nearX, farX);
  return lerp<T>(y, near, alongX<T>(axes, start + yHalf.farAt, x, nearX, farX));
}

/** One field of two points. `words` leads to their halves, and `a` and `b` to their values. @inline */
function blendPair(axes: i32, words: usize, a: usize, b: usize, xs: v128, ys: v128, zs: v128): v128 {
  const zA = halfFrom(load<i32>(words, Z_WORDS));
  const zB = halfFrom(load<i32>(words, Z_WORDS + 4));
  const yA = axes > 1 ? halfFrom(load<i32>(words, Y_WORDS)) : zA;
  const yB = axes > 1 ? halfFrom(load<i32>(words, Y_WORDS + 4)) : zB;
  const xA = axes > 2 ? halfFrom(load<i32>(words)) : zA;
  const xB = axes > 2 ? halfFrom(load<i32>(words, 4)) : zB;
  const x = axes > 2 ? partIn<v128>(xA, xB, xs) : xs;
  const y = axes > 1 ? partIn<v128>(yA, yB, ys) : ys;
  const endsA = alongXY<v128>(axes, a + zA.lowAt, xA, firstHalves(x, x), yA, firstHalves(y, y));
  const endsB = alongXY<v128>(axes, b + zB.lowAt, xB, secondHalves(x, x), yB, secondHalves(y, y));
  const pairA = v128.load(addressOf(zA));
  const pairB = v128.load(addressOf(zB));
  const width = secondHalves(pairA, pairB);
  const part = f64x2.div(f64x2.sub(zs, firstHalves(pairA, pairB)), f64x2.abs(width));
  return lerpEnds<v128>(part, width, firstHalves(endsA, endsB), secondHalves(endsA, endsB));
}

/** Two pairs a turn. `offsets` is what any earlier axes add for each point. @inline */
function blendPairs(axes: i32, points: Points, heights: usize, offsets: usize, out: usize): f64 {
  const last = points.grid.axes - 1;
  const ahead = points.aheadBytes;
  const end = out + ((<usize>points.count) << 3);
  let zs = coordinatesOf(points, last).positions;
  let ys = axes > 1 ? coordinatesOf(points, last - 1).positions : zs;
  let xs = axes > 2 ? coordinatesOf(points, last - 2).positions : zs;
  let words = halvesOn(points, last - 2);
  let sum = f64x2.splat(0);
  do {
    if (axes > 2) readAhead(xs, ahead);
    if (axes > 1) readAhead(ys, ahead);
    readAhead(zs, ahead);
    let a = heights;
    let b = heights;
    let c = heights;
    let d = heights;
    if (axes > 2 && offsets) {
      a += load<u32>(offsets);
      b += load<u32>(offsets, 4);
      c += load<u32>(offsets, 8);
      d += load<u32>(offsets, 12);
      offsets += 16;
    }
    const near = blendPair(
      axes,
      words,
      a,
      b,
      axes > 2 ? v128.load(xs) : sum,
      axes > 1 ? v128.load(ys) : sum,
      v128.load(zs),
    );
    v128.store(out, near);
    const far = blendPair(
      axes,
      words + 8,
      c,
      d,
      axes > 2 ? v128.load(xs, 16) : sum,
      axes > 1 ? v128.load(ys, 16) : sum,
      v128.load(zs, 16),
    );
    v128.store(out, far, 16);
    sum = f64x2.add(sum, f64x2.add(near, far));
    xs += 32;
    ys += 32;
    zs += 32;
    out += 32;
    words += 16;
  } while (out !== end);
  return total<v128>(sum);
}

/** As many fields as T holds. @inline */
export function blendFields<T>(
  axes: i32,
  near: usize,
  far: usize,
  xHalf: Half,
  x: T,
  yHalf: Half,
  y: T,
  z: T,
): T {
  return lerp<T>(z, alongXY<T>(axes, near, xHalf, x, yHalf, y), alongXY<T>(axes, far, xHalf, x, yHalf, y));
}

/** A point a turn. Its results are `bytes` long, and `outStride` from the next one's. @inline */
function blendPoints<T>(
  axes: i32,
  points: Points,
  heights: usize,
  offsets: usize,
  out: usize,
  outStride: usize,
  bytes: usize,
): f64 {
  const last = points.grid.axes - 1;
  const ahead = points.aheadBytes;
  const lastField = bytes - sizeof<T>();
  let zs = coordinatesOf(points, last).positions;
  let ys = axes > 1 ? coordinatesOf(points, last - 1).positions : zs;
  let xs = axes > 2 ? coordinatesOf(points, last - 2).positions : zs;
  let words = halvesOn(points, last - 2);
  const end = words + 4 * points.count;
  let sum = constant<T>(0);
  do {
    if (axes > 2) readAhead(xs, ahead);
    if (axes > 1) readAhead(ys, ahead);
    readAhead(zs, ahead);
    const zHalf = halfFrom(load<i32>(words, Z_WORDS));
    const yHalf = axes > 1 ? halfFrom(load<i32>(words, Y_WORDS)) : zHalf;
    const xHalf = axes > 2 ? halfFrom(load<i32>(words)) : zHalf;
    const z = constant<T>(partIn<f64>(zHalf, zHalf, load<f64>(zs)));
    const y = axes > 1 ? constant<T>(partIn<f64>(yHalf, yHalf, load<f64>(ys))) : z;
    const x = axes > 2 ? constant<T>(partIn<f64>(xHalf, xHalf, load<f64>(xs))) : z;
    let start = heights;
    if (axes > 2 && offsets) {
      start += load<u32>(offsets);
      offsets += 4;
    }
    const near = start + zHalf.nearAt;
    const far = start + zHalf.farAt;
    const first = blendFields<T>(axes, near, far, xHalf, x, yHalf, y, z);
    store<T>(out, first);
    if (isVector<T>()) {
      // The first two fields and the last two, which overlap if there are fewer than four.
      const final = blendFields<T>(axes, near + lastField, far + lastField, xHalf, x, yHalf, y, z);
      store<T>(out + lastField, final);
      sum = sum + (first + final);
    } else {
      sum = sum + first;
      for (let field = lastField; field; field -= 8) {
        const result = blendFields<T>(axes, near + field, far + field, xHalf, x, yHalf, y, z);
        store<T>(out + field, result);
        sum = sum + result;
      }
    }
    xs += 8;
    ys += 8;
    zs += 8;
    out += outStride;
    words += 4;
  } while (words !== end);
  return total<T>(sum);
}

function linear(points: Points, heights: usize, out: usize): f64 {
  return blendPairs(1, points, heights, 0, out);
}

function bilinear(points: Points, heights: usize, out: usize): f64 {
  return blendPairs(2, points, heights, 0, out);
}

function trilinear(points: Points, heights: usize, offsets: usize, out: usize): f64 {
  return blendPairs(3, points, heights, offsets, out);
}

function linearFields<T>(points: Points, heights: usize, out: usize, outStride: usize, bytes: usize): f64 {
  return blendPoints<T>(1, points, heights, 0, out, outStride, bytes);
}

function bilinearFields<T>(points: Points, heights: usize, out: usize, outStride: usize, bytes: usize): f64 {
  return blendPoints<T>(2, points, heights, 0, out, outStride, bytes);
}

function trilinearFields<T>(
  points: Points,
  heights: usize,
  offsets: usize,
  out: usize,
  outStride: usize,
  bytes: usize,
): f64 {
  return blendPoints<T>(3, points, heights, offsets, out, outStride, bytes);
}

/** Only a grid of more than INNER_AXES has offsets. `bytes` is for MOST_FIELDS at most. @inline */
export function blendInner<T>(
  points: Points,
  heights: usize,
  offsets: usize,
  out: usize,
  outStride: usize,
  bytes: usize,
): f64 {
  const axes = points.grid.axes;
  if (isVector<T>()) {
    if (bytes === 8 && axes > 2) return trilinear(points, heights, offsets, out);
    if (bytes === 8) return axes === 1 ? linear(points, heights, out) : bilinear(points, heights, out);
  }
  if (axes > 2) return trilinearFields<T>(points, heights, offsets, out, outStride, bytes);
  return axes === 1
    ? linearFields<T>(points, heights, out, outStride, bytes)
    : bilinearFields<T>(points, heights, out, outStride, bytes);
}
