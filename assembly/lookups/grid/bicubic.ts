// The cubic method on an even surface, with the bits of cubic.ts. There the shapes of stencil.ts are constants, and
// the four knots around a target are in order. One that the axis lacks has no weight, so any finite value may stand in.

import { BLOCK_TARGETS } from "../../core/block";
import { firstHalves, secondHalves } from "../../core/lanes";
import { LOOKUP_BYTES } from "../../core/protocol";
import { addressOf } from "../../search/layout";
import { axisOf } from "./layout";
import { coordinatesOf, Points, partsOn, SURFACE_POINTS_END } from "./points";
import { riseBy } from "./stencil";

/** An f64 for each point, on each axis. */
enum Weights {
  ToFar = 0,
  ToBack = ToFar + 8 * BLOCK_TARGETS + 64,
  ToAhead = ToBack + 8 * BLOCK_TARGETS + 64,
  End = ToAhead + 8 * BLOCK_TARGETS + 64,
}
if (SURFACE_POINTS_END + 2 * Weights.End > LOOKUP_BYTES)
  ERROR("an even cubic's weights overflow the scratch");

/** @inline */
function weightsOn(points: Points, k: i32): usize {
  return addressOf(points) + SURFACE_POINTS_END + Weights.End * k;
}

function writeWeights(points: Points, k: i32): void {
  const axis = axisOf(points.grid, k);
  const secondKnot = f64x2.splat(axis.least + axis.spacing);
  const lastCell = f64x2.splat(axis.greatest - axis.spacing);
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  const targets = coordinatesOf(points, k).targets;
  const parts = partsOn(points, k);
  const weights = weightsOn(points, k);
  for (let at: usize = 0, bytes = (<usize>points.count) << 3; at !== bytes; at += 16) {
    const target = v128.load(targets + at);
    const part = v128.load(parts + at);
    // The share of the parabola through `ahead`: all in the first cell, and none in the last.
    const share = v128.and(
      f64x2.pmax(part, v128.and(one, f64x2.lt(target, secondKnot))),
      f64x2.lt(target, lastCell),
    );
    const bend = part * (part - one);
    const toBoth = bend * half;
    const toAhead = bend * share * half;
    v128.store(weights + at, part + (toBoth - (toAhead + toAhead)), Weights.ToFar);
    v128.store(weights + at, toBoth - toAhead, Weights.ToBack);
    v128.store(weights + at, toAhead, Weights.ToAhead);
  }
}

/** Blends the four rows around a point. The lanes are the two columns from `near` on. @inline */
function alongX(near: usize, stride: usize, toFar: v128, toBack: v128, toAhead: v128): v128 {
  const values = v128.load(near);
  const far = near + stride;
  return (
    values +
    riseBy<v128>(
      toFar,
      toBack,
      toAhead,
      values,
      v128.load(far),
      v128.load(near - stride),
      v128.load(far + stride),
    )
  );
}

/** The points have their parts, and `corners` has the address of each one's least corner. */
export function blendBicubic(points: Points, corners: usize, out: usize): void {
  for (let k = 0; k < 2; k++) writeWeights(points, k);
  const stride = <usize>axisOf(points.grid, 0).stride;
  const end = corners + 4 * points.count;
  let weights = weightsOn(points, 0);
  do {
    const a = load<usize>(corners);
    let toFar = v128.load64_splat(weights, Weights.ToFar);
    let toBack = v128.load64_splat(weights, Weights.ToBack);
    let toAhead = v128.load64_splat(weights, Weights.ToAhead);
    const lowA = alongX(a - 8, stride, toFar, toBack, toAhead);
    const highA = alongX(a + 8, stride, toFar, toBack, toAhead);
    const b = load<usize>(corners, 4);
    toFar = v128.load64_splat(weights, Weights.ToFar + 8);
    toBack = v128.load64_splat(weights, Weights.ToBack + 8);
    toAhead = v128.load64_splat(weights, Weights.ToAhead + 8);
    const lowB = alongX(b - 8, stride, toFar, toBack, toAhead);
    const highB = alongX(b + 8, stride, toFar, toBack, toAhead);
    toFar = v128.load(weights, Weights.End + Weights.ToFar);
    toBack = v128.load(weights, Weights.End + Weights.ToBack);
    toAhead = v128.load(weights, Weights.End + Weights.ToAhead);
    const near = secondHalves(lowA, lowB);
    const far = firstHalves(highA, highB);
    const back = firstHalves(lowA, lowB);
    v128.store(out, near + riseBy<v128>(toFar, toBack, toAhead, near, far, back, secondHalves(highA, highB)));
    out += 16;
    weights += 16;
    corners += 8;
  } while (corners !== end);
}
