// The cubic method along one axis, as weights on the four knots around a target:
//
//   back      near   :   far      ahead          or mirrored, where the greater knot is the nearer
//
// The cubic is the chord, plus a bend that blends the parabola through `back` with that through `ahead`. An end
// cell has only one of them. The weights apply to differences of values, so that level stretches stay exactly
// level, and the vast weight beside a narrow cell multiplies only that cell's rise.

import { constant } from "../../core/arithmetic";
import { firstHalves, secondHalves } from "../../core/lanes";
import { addressOf, f64At } from "../../search/layout";
import { axisOf, Grid, halfOf, halvesOf, widthOf } from "./layout";
import { firsts, otherPairAt, pairAt, seconds } from "./pairs";
import { coordinatesOf, halfAt, halfFrom, halvesOn, Points } from "./points";

/** For one target on one axis. A knot that the axis lacks repeats its neighbour, and has no weight. */
@unmanaged
export class Stencil {
  toBack: f64;
  toAhead: f64;
  toFar: f64;
  /** What each knot adds to the offset of a value. */
  nearAt: u32;
  farAt: u32;
  backAt: u32;
  aheadAt: u32;
}

export const STENCIL_BYTES = 40;

/** The value is `near` plus this. With the weights of a slope, the slope is this alone. @inline */
export function riseBy<T>(toFar: T, toBack: T, toAhead: T, near: T, far: T, back: T, ahead: T): T {
  return toFar * (far - near) + toBack * (back - near) + toAhead * (ahead - far);
}

/**
 * For each half of an axis, in twice its size. What the bend adds to a weight is
 * `part (part - 1) (first + part * second)`, from the two f64 of its name.
 */
enum Shape {
  Far = 0,
  Back = Far + 16,
  Ahead = Back + 16,
  /** Those of a stencil. */
  Offsets = Ahead + 16,
  End = Offsets + 16,
}

/** The cell one step before or after another, or -1 if there is none. @inline */
function cellBeside(length: i32, cell: i32, step: i32): i32 {
  return step && cell + step < length - 1 ? cell + step : -1;
}

/** Writes the shapes of axis k, from `at` bytes into the image. Returns their end. */
export function writeShapes(grid: Grid, k: i32, at: u32): u32 {
  const axis = axisOf(grid, k);
  axis.shapesAt = at;
  for (let rank = 0; rank < 2 * axis.length; rank++, at += Shape.End) {
    const half = halfOf(halvesOf(grid, k), rank);
    const toFar = <i32>(half.farAt > half.nearAt) - <i32>(half.farAt < half.nearAt);
    const back = cellBeside(axis.length, half.cell, -toFar);
    const ahead = cellBeside(axis.length, half.cell, toFar);
    // In units of this cell's width, the scale of the axis cannot overflow anything.
    const backWidth = back < 0 ? Infinity : widthOf(grid, k, back) / abs(half.width);
    const aheadWidth = ahead < 0 ? Infinity : widthOf(grid, k, ahead) / abs(half.width);
    const backShare = 1 / (1 + backWidth);
    const aheadShare = 1 / (1 + aheadWidth);
    // With both parabolas, the blend goes from that through `back` to the other.
    const turn = <f64>(<i32>((back | ahead) >= 0));
    const shape = addressOf(grid) + at;
    store<f64>(shape, back < 0 ? -aheadShare : backShare, Shape.Far);
    store<f64>(shape, -turn * (backShare + aheadShare), Shape.Far + 8);
    store<f64>(shape, backShare / backWidth, Shape.Back);
    store<f64>(shape, -turn * (backShare / backWidth), Shape.Back + 8);
    store<f64>(shape, (1 - turn) * (aheadShare / aheadWidth), Shape.Ahead);
    store<f64>(shape, turn * (aheadShare / aheadWidth), Shape.Ahead + 8);
    store<u32>(shape, half.nearAt, Shape.Offsets);
    store<u32>(shape, half.farAt, Shape.Offsets + 4);
    store<u32>(shape, back < 0 ? half.nearAt : axis.stride * (back + <i32>(toFar < 0)), Shape.Offsets + 8);
    store<u32>(shape, ahead < 0 ? half.farAt : axis.stride * (ahead + <i32>(toFar > 0)), Shape.Offsets + 12);
  }
  return at;
}

/** `ofFirst * first + ofSecond * second`, from the pair in each lane. @inline */
function bendFrom<T>(a: usize, b: usize, ofFirst: T, ofSecond: T): T {
  const pairA = pairAt<T>(a);
  const pairB = otherPairAt<T>(b);
  return ofFirst * firsts<T>(pairA, pairB) + ofSecond * seconds<T>(pairA, pairB);
}

/** @inline */
function copyOffsets(stencil: usize, shape: usize): void {
  const to = stencil + offsetof<Stencil>("nearAt");
  if (ASC_FEATURE_SIMD) v128.store(to, v128.load(shape, Shape.Offsets));
  else {
    store<u64>(to, load<u64>(shape, Shape.Offsets));
    store<u64>(to, load<u64>(shape, Shape.Offsets + 8), 8);
  }
}

/** Writes the stencils on axis k of `count` points, from `first` on. They give the value, or else the slope. */
export function writeStencils<T>(
  points: Points,
  k: i32,
  first: i32,
  count: i32,
  stencil: usize,
  isSlope: bool,
): void {
  const shapes = addressOf(points.grid) + axisOf(points.grid, k).shapesAt - 2 * halvesOf(points.grid, k);
  let positions = coordinatesOf(points, k).positions + 8 * first;
  let words = halvesOn(points, k) + 4 * first;
  const end = words + 4 * count;
  const one = constant<T>(1);
  do {
    const a = addressOf(halfFrom(load<i32>(words)));
    const b = isVector<T>() ? addressOf(halfFrom(load<i32>(words, 4))) : a;
    const halfA = pairAt<T>(a);
    const halfB = otherPairAt<T>(b);
    const part = (load<T>(positions) - firsts<T>(halfA, halfB)) / seconds<T>(halfA, halfB);
    let chord = part;
    let ofFirst = part * (part - one);
    let ofSecond = part * ofFirst;
    if (isSlope) {
      chord = one / seconds<T>(halfA, halfB);
      ofSecond = chord * (ofFirst + part * (part + part - one));
      ofFirst = chord * (part + part - one);
    }
    const shapeA = shapes + 2 * a;
    const shapeB = shapes + 2 * b;
    const toFar = chord + bendFrom<T>(shapeA, shapeB, ofFirst, ofSecond);
    const toBack = bendFrom<T>(shapeA + Shape.Back, shapeB + Shape.Back, ofFirst, ofSecond);
    const toAhead = bendFrom<T>(shapeA + Shape.Ahead, shapeB + Shape.Ahead, ofFirst, ofSecond);
    if (isVector<T>()) {
      v128.store(stencil, firstHalves(toBack, toAhead));
      v128.store64_lane(stencil, toFar, 0, offsetof<Stencil>("toFar"));
      copyOffsets(stencil, shapeA);
      stencil += STENCIL_BYTES;
      v128.store(stencil, secondHalves(toBack, toAhead));
      v128.store64_lane(stencil, toFar, 1, offsetof<Stencil>("toFar"));
    } else {
      store<T>(stencil, toBack);
      store<T>(stencil, toAhead, offsetof<Stencil>("toAhead"));
      store<T>(stencil, toFar, offsetof<Stencil>("toFar"));
    }
    copyOffsets(stencil, shapeB);
    stencil += STENCIL_BYTES;
    positions += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (words !== end);
}

/** The value on a knot uses no other. This takes them out of the stencils, as they may not be finite. */
export function narrowOnKnots(points: Points, k: i32, first: i32, count: i32, stencils: usize): void {
  const positions = coordinatesOf(points, k).positions;
  for (let point = first; point < first + count; point++, stencils += STENCIL_BYTES) {
    if (f64At(positions, point) !== halfAt(points, k, point).origin) continue;
    const stencil = changetype<Stencil>(stencils);
    stencil.farAt = stencil.backAt = stencil.aheadAt = stencil.nearAt;
  }
}
