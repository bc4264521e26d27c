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

/** For each point, the blend along x at each of its four columns. */
const QUAD_BYTES = 32;

enum BicubicRoom {
  Axes = SURFACE_POINTS_END,
  Quads = Axes + 2 * Weights.End,
  End = Quads + QUAD_BYTES * BLOCK_TARGETS,
}
if (BicubicRoom.End > LOOKUP_BYTES) ERROR("an even cubic overflows the scratch");

/** @inline */
function weightsOn(points: Points, k: i32): usize {
  return addressOf(points) + BicubicRoom.Axes + Weights.End * k;
}

function writeWeights(points: Points, k: i32): void {
  const axis = axisOf(points.grid, k);
  const secondKnot = f64x2.splat(axis.least + axis.spacing);
  const lastCell = f64x2.splat(axis.greatest - axis.spacing);
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  let targets = coordinatesOf(points, k).targets;
  let parts = partsOn(points, k);
  let weights = weightsOn(points, k);
  const end = weights + 8 * points.count;
  do {
    const target = v128.load(targets);
    const part = v128.load(parts);
    // The share of the parabola through `ahead`: all in the first cell, and none in the last.
    const oneIfFirst = v128.and(one, f64x2.lt(target, secondKnot));
    const share = v128.and(f64x2.pmax(part, oneIfFirst), f64x2.lt(target, lastCell));
    const bend = part * (part - one);
    const toBoth = bend * half;
    const toAhead = bend * share * half;
    v128.store(weights, toAhead, Weights.ToAhead);
    v128.store(weights, toBoth - toAhead, Weights.ToBack);
    v128.store(weights, part + (toBoth - (toAhead + toAhead)), Weights.ToFar);
    targets += 16;
    parts += 16;
    weights += 16;
  } while (weights !== end);
}

/** The lanes are the two columns from `near` on. @inline */
function blendRows(near: usize, stride: usize, toFar: v128, toBack: v128, toAhead: v128): v128 {
  const values = v128.load(near);
  const far = v128.load(near + stride);
  return (
    values +
    riseBy<v128>(toFar, toBack, toAhead, values, far, v128.load(near - stride), v128.load(near + 2 * stride))
  );
}

function blendAlongX(points: Points, corners: usize): void {
  const stride = <usize>axisOf(points.grid, 0).stride;
  const end = corners + 4 * points.count;
  let weights = weightsOn(points, 0);
  let quads = addressOf(points) + BicubicRoom.Quads;
  do {
    const near = load<usize>(corners) - 8;
    const toFar = v128.load64_splat(weights, Weights.ToFar);
    const toBack = v128.load64_splat(weights, Weights.ToBack);
    const toAhead = v128.load64_splat(weights, Weights.ToAhead);
    v128.store(quads, blendRows(near, stride, toFar, toBack, toAhead));
    v128.store(quads, blendRows(near + 16, stride, toFar, toBack, toAhead), 16);
    quads += QUAD_BYTES;
    weights += 8;
    corners += 4;
  } while (corners !== end);
}

/** The lanes are two points. */
function blendAlongY(points: Points, out: usize): void {
  const end = out + 8 * points.count;
  let weights = weightsOn(points, 1);
  let quads = addressOf(points) + BicubicRoom.Quads;
  do {
    const lowA = v128.load(quads);
    const highA = v128.load(quads, 16);
    const lowB = v128.load(quads, QUAD_BYTES);
    const highB = v128.load(quads, QUAD_BYTES + 16);
    const near = secondHalves(lowA, lowB);
    const rise = riseBy<v128>(
      v128.load(weights, Weights.ToFar),
      v128.load(weights, Weights.ToBack),
      v128.load(weights, Weights.ToAhead),
      near,
      firstHalves(highA, highB),
      firstHalves(lowA, lowB),
      secondHalves(highA, highB),
    );
    v128.store(out, near + rise);
    quads += 2 * QUAD_BYTES;
    weights += 16;
    out += 16;
  } while (out !== end);
}

/**
 * The points have their parts, and `corners` has the address of each one's least corner. It takes several passes, as one
 * would run out of registers.
 */
export function blendBicubic(points: Points, corners: usize, out: usize): void {
  for (let k = 0; k < 2; k++) writeWeights(points, k);
  blendAlongX(points, corners);
  blendAlongY(points, out);
}
