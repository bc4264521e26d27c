// The state of one block of inverse look-ups. It takes the room that its points leave.
//
// The solved axis runs `along`, and the other one `across`. A line is the row or column of one knot along
// the solved axis. At a point's other coordinate each line has one height, and the answer lies between two.

import { BLOCK_TARGETS, Block } from "../../../core/block";
import { GROUP_TARGETS, LINE_BYTES, LOOKUP_BYTES, Method } from "../../../core/protocol";
import { addressOf, f64At, i32At } from "../../../search/layout";
import { Bracket } from "../../roots/bracket";
import { Root, SPREAD_BYTES } from "../../roots/newton";
import { interpolate } from "../interpolate";
import { axisOf, BENDS_SHIFT, bendsOf, heightsOf } from "../layout";
import { locate, Points } from "../points";
import { RationalRoom } from "../rational";

@unmanaged
export class Solver {
  points: Points;
  block: Block;
  along: i32;
  across: i32;
  count: i32;
  traits: i32;
  /** Whether a guess can be trusted at all: there is a cell, no logarithm, and nothing extreme. */
  isTame: bool;
  values: usize;
  /** The other coordinates, once they are wrapped. */
  others: usize;
}

/** Arrays with an element for each point, as offsets from the Solver. Those from `Cursors` to `Falling` hold words. */
export enum Room {
  /** The value of a single point, and its other coordinate, in every lane. */
  Value = LINE_BYTES,
  Other = Value + LINE_BYTES,
  /** The address of the next height to look at: on one line, at the lesser knot across. */
  Cursors = Other + LINE_BYTES,
  /** The same on the first line. */
  Starts = Cursors + 4 * BLOCK_TARGETS,
  /** All ones where `at` falls from the first line to the last. */
  Falling = Starts + 4 * BLOCK_TARGETS,
  /** The value as a height: itself, or its logarithm. */
  Keys = Falling + 4 * BLOCK_TARGETS,
  /** The other coordinate's part of its cell, from the lesser knot. */
  Fractions = Keys + SPREAD_BYTES,
  /** `at` on the first line and on the last. */
  Firsts = Fractions + SPREAD_BYTES,
  Lasts = Firsts + SPREAD_BYTES,
  Guesses = Lasts + SPREAD_BYTES,
  /** How far a root may miss its value. */
  Slacks = Guesses + SPREAD_BYTES,
  /** The arrays of `Root` while the guesses are made, and those of `Asking` before and after. */
  Stage = Slacks + SPREAD_BYTES,
  End = Stage + Root.End,
}

/** The arrays for the heights of lines. They are done with before `findRoots` writes its results over them. */
export enum Lines {
  /** The other coordinate's part of its cell from the nearer knot, and the width from there to the other. */
  Parts = Room.Stage + Root.Parts,
  Widths = Parts + SPREAD_BYTES,
  /** On a rational surface, what the edges across add to two lines: the ends, or those of a cell. */
  Bends = Widths + SPREAD_BYTES,
  NextBends = Bends + SPREAD_BYTES,
  End = NextBends + SPREAD_BYTES,
}

/** The arrays for asking `at` about some of the points. */
export enum Asking {
  /** Those points, as words. */
  Pending = Room.Stage,
  /** Their coordinates and results, in the same order. */
  Alongs = Pending + 4 * BLOCK_TARGETS,
  Acrosses = Alongs + SPREAD_BYTES,
  Results = Acrosses + SPREAD_BYTES,
  /** One for every point, once the lines are done with. */
  Brackets = Results + SPREAD_BYTES,
  End = Brackets + <i32>offsetof<Bracket>() * BLOCK_TARGETS,
}
if (RationalRoom.End + Room.End > LOOKUP_BYTES) ERROR("a surface's solver overflows the scratch");
if (Asking.End > Room.End || Lines.End > Room.End || Asking.Brackets > Lines.Parts)
  ERROR("the stages of a surface's solver overlap");

/** @inline */
export function solverAfter(points: Points): Solver {
  return changetype<Solver>(addressOf(points) + RationalRoom.End);
}

/** @inline */
export function isRational(solver: Solver): bool {
  return solver.points.grid.method === Method.Rational;
}

/** What leads from the address of a height, times four, to that of its edge along axis k. @inline */
export function toEdges(solver: Solver, k: i32): usize {
  return bendsOf(solver.points.grid, k) - (heightsOf(solver.points.grid) << BENDS_SHIFT);
}

/** @inline */
export function floatOf(solver: Solver, array: i32, point: i32): f64 {
  return f64At(addressOf(solver) + array, point);
}

/** @inline */
export function setFloat(solver: Solver, array: i32, point: i32, value: f64): void {
  store<f64>(addressOf(solver) + array + ((<usize>point) << 3), value);
}

/** @inline */
export function pendingPoint(solver: Solver, slot: i32): i32 {
  return i32At(addressOf(solver) + Asking.Pending, slot);
}

/** @inline */
export function setPending(solver: Solver, slot: i32, point: i32): void {
  store<i32>(addressOf(solver) + ((<usize>slot) << 2), point, Asking.Pending);
}

/** Writes to an array `at` of the guess of each pending point, in their order. It locates the points anew. */
export function evaluatePending<T>(solver: Solver, pending: i32, array: i32): void {
  const points = solver.points;
  const block = solver.block;
  const wordBytes = block.wordBytes;
  points.count = (pending + GROUP_TARGETS - 1) & -GROUP_TARGETS;
  for (let slot = 0; slot < points.count; slot++) {
    const point = pendingPoint(solver, min(slot, pending - 1));
    setFloat(solver, Asking.Alongs, slot, floatOf(solver, Room.Guesses, point));
    setFloat(solver, Asking.Acrosses, slot, f64At(solver.others, point));
  }
  block.wordBytes = block.reachBytes = points.count << 2;
  for (let k = 0; k < 2; k++)
    locate<T>(points, block, k, addressOf(solver) + (k === solver.along ? Asking.Alongs : Asking.Acrosses));
  interpolate<T>(points, addressOf(solver) + array, 0, 0);
  block.wordBytes = block.reachBytes = wordBytes;
}

/** @inline */
export function fallsAt(solver: Solver, point: i32): bool {
  return i32At(addressOf(solver) + Room.Falling, point) !== 0;
}

/** For a value that is not reached: 1 if it would lie below the solved axis, and 2 if above. Otherwise 0. */
export function sideOfValue(solver: Solver, point: i32): i32 {
  const sign: f64 = fallsAt(solver, point) ? -1 : 1;
  const value = sign * f64At(solver.values, point);
  return (
    <i32>(value < sign * floatOf(solver, Room.Firsts, point)) +
    2 * <i32>(value > sign * floatOf(solver, Room.Lasts, point))
  );
}

/** The line that a point's cursor is on. `reciprocal` is from `reciprocalOf`. @inline */
export function lineOf(words: usize, reciprocal: u64): i32 {
  const offset = load<usize>(words, Room.Cursors) - load<usize>(words, Room.Starts);
  return <i32>((<u64>offset * reciprocal) >> 32);
}

/** A line's offset times this has the line's number as its high word. @inline */
export function reciprocalOf(solver: Solver): u64 {
  return <u64>(u32.MAX_VALUE / axisOf(solver.points.grid, solver.along).stride) + 1;
}
