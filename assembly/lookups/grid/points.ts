// The points of one block, as they are placed on each axis. They take the block's room.

import { constant, gather, greater, lesser, read, write } from "../../core/arithmetic";
import { BLOCK_TARGETS, Block, roomOf } from "../../core/block";
import { LINE_BYTES, LOOKUP_BYTES, MAX_AXES } from "../../core/protocol";
import { addressOf, i32At, knotsOf } from "../../search/layout";
import { rankTargets } from "../../search/rank";
import { logRatios } from "../axis/logarithm";
import { rankByRuler } from "../axis/ruler";
import { axisOf, Grid, HALF_SHIFT, Half, halfOf, halvesOf, indexOf, rulerOf } from "./layout";
import { firsts, otherPairAt, pairAt, seconds } from "./pairs";

export const WORDS_BYTES: usize = 4 * BLOCK_TARGETS;
export const FLOATS_BYTES: usize = 8 * BLOCK_TARGETS;

/** What the points have on each axis. */
export enum OnAxis {
  Header = 0,
  Halves = Header + LINE_BYTES,
  Wrapped = Halves + 4 * BLOCK_TARGETS,
  Positions = Wrapped + 8 * BLOCK_TARGETS,
  End = Positions + 8 * BLOCK_TARGETS,
}

/** A layout that adds to this one starts at its `End`, or at `SURFACE_POINTS_END` if it is for two axes. */
export enum PointsRoom {
  Header = 0,
  Spares = Header + LINE_BYTES,
  Axes = Spares + 3 * 8 * BLOCK_TARGETS,
  End = Axes + MAX_AXES * OnAxis.End,
}
if (PointsRoom.End > LOOKUP_BYTES) ERROR("a grid's points overflow the scratch");

export const SURFACE_POINTS_END = PointsRoom.Axes + 2 * OnAxis.End;

@unmanaged
export class Points {
  grid: Grid;
  count: i32;
  aheadBytes: usize;
}

@unmanaged
export class Coordinates {
  /** The targets, once they are wrapped. */
  targets: usize;
  /** What a half's origin is subtracted from. Unless `measure` has run, these are the targets. */
  positions: usize;
}

/** @inline */
export function pointsOf(block: Block, grid: Grid, count: i32): Points {
  const points = changetype<Points>(roomOf(block));
  points.grid = grid;
  points.count = count;
  points.aheadBytes = 0;
  return points;
}

/** An f64 for each point, for the length of one step. @inline */
export function spareOf(points: Points, array: i32): usize {
  return addressOf(points) + PointsRoom.Spares + FLOATS_BYTES * array;
}

/** @inline */
export function coordinatesOf(points: Points, k: i32): Coordinates {
  return changetype<Coordinates>(addressOf(points) + PointsRoom.Axes + OnAxis.End * k);
}

/** A word for each point: the address of its half, shifted down by HALF_SHIFT. Ranking adds the offset for free. @inline */
export function halvesOn(points: Points, k: i32): usize {
  return addressOf(coordinatesOf(points, k)) + OnAxis.Halves;
}

/** @inline */
export function wrappedOn(points: Points, k: i32): usize {
  return addressOf(coordinatesOf(points, k)) + OnAxis.Wrapped;
}

/** On even axes, the parts of the cells take the place of the positions. @inline */
export function partsOn(points: Points, k: i32): usize {
  return addressOf(coordinatesOf(points, k)) + OnAxis.Positions;
}

/** @inline */
export function firstHalfOn(grid: Grid, k: i32): i32 {
  return <i32>(halvesOf(grid, k) >> HALF_SHIFT);
}

/** @inline */
export function halfFrom(word: i32): Half {
  return halfOf(0, word);
}

/** @inline */
export function halfAt(points: Points, k: i32, point: i32): Half {
  return halfFrom(i32At(halvesOn(points, k), point));
}

/** How far a position is on the way from the nearer knot to the other. @inline */
export function partIn<T>(a: Half, b: Half, position: T): T {
  const pairA = pairAt<T>(addressOf(a));
  const pairB = otherPairAt<T>(addressOf(b));
  return (position - firsts<T>(pairA, pairB)) / seconds<T>(pairA, pairB);
}

/**
 * Finds positions that are finite wherever an end of axis k holds its value, and that count from the
 * nearer knot if the axis is logarithmic.
 */
export function measure<T>(points: Points, k: i32): void {
  const axis = axisOf(points.grid, k);
  const coordinates = coordinatesOf(points, k);
  const least = constant<T>(axis.extrapolates ? -Infinity : axis.least);
  const greatest = constant<T>(axis.extrapolates ? Infinity : axis.greatest);
  const targets = coordinates.targets;
  const positions = addressOf(coordinates) + OnAxis.Positions;
  const clamped = axis.logarithmic ? spareOf(points, 0) : positions;
  const bytes = (<usize>points.count) << 3;
  coordinates.positions = positions;
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    write<T>(clamped + at, lesser<T>(greater<T>(read<T>(targets + at), least), greatest));
  }
  if (!axis.logarithmic) return;
  const entries = knotsOf(indexOf(points.grid, k)) - 8 * firstHalfOn(points.grid, k);
  const lastKnot = constant<T>(axis.greatest);
  for (
    let at: usize = 0, words = halvesOn(points, k);
    at < bytes;
    at += sizeof<T>(), words += sizeof<T>() / 2
  ) {
    const a = entries + ((load<u32>(words) & -2) << 3);
    const b = entries + ((load<u32>(words, 4) & -2) << 3);
    write<T>(spareOf(points, 1) + at, lesser<T>(gather<T>(a, b), lastKnot));
  }
  logRatios<T>(clamped, spareOf(points, 1), positions, points.count);
}

/** Once the targets on axis k have their halves. @inline */
export function place<T>(points: Points, k: i32, targets: usize): void {
  coordinatesOf(points, k).targets = targets;
  coordinatesOf(points, k).positions = targets;
  if (axisOf(points.grid, k).logarithmic) measure<T>(points, k);
}

/** Finds the halves of axis k, for targets that are already wrapped. */
export function locate<T>(points: Points, block: Block, k: i32, targets: usize): void {
  const grid = points.grid;
  const first = firstHalfOn(grid, k);
  if (!rankByRuler(rulerOf(grid, k), block, targets, halvesOn(points, k), first))
    rankTargets(indexOf(grid, k), block, targets, halvesOn(points, k), first);
  place<T>(points, k, targets);
}
