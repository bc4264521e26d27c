// The state of one block of inverse look-ups. It takes the room that its points leave.
//
// The solved axis runs `along`, and the other one `across`. A line is the row or column of one knot along
// the solved axis. At a point's other coordinate each line has one height, and the answer lies between two.

import { constant, greater, lesser } from "../../../core/arithmetic";
import { Block } from "../../../core/block";
import { GROUP_TARGETS, LINE_BYTES } from "../../../core/protocol";
import { addressOf, f64At, i32At } from "../../../search/layout";
import { interpolate } from "../interpolate";
import { axisOf } from "../layout";
import { FLOATS_BYTES, locate, Points, WORDS_BYTES } from "../points";

/** `at` of an answer must be this near its value, as a share of the largest corner. Half of what is promised. */
export const TOLERANCE: f64 = 5e-13;

@unmanaged
export class Solver {
  points: Points;
  block: Block;
  along: i32;
  across: i32;
  count: i32;
  /** Whether the table falls along the solved axis. */
  falls: bool;
  /** Whether a guess can be trusted at all: there is a cell, no logarithm, and no value near the ends of float64. */
  isTame: bool;
  values: usize;
  /** The other coordinates, once they are wrapped. */
  others: usize;
}

// Arrays with an element for each point, as offsets from the Solver. The extra line spreads them over the cache.
const ARRAY_BYTES = FLOATS_BYTES + <usize>LINE_BYTES;

// Words.
/** The address of the next height to look at: on one line, at the lesser knot across. */
export const CURSORS: usize = LINE_BYTES;
/** The offset from the start of a line to that knot. */
export const STARTS = CURSORS + WORDS_BYTES;
/** Those that are still being worked on. */
export const PENDING = STARTS + WORDS_BYTES;

/** The value as a height: itself, or its logarithm. */
export const KEYS = PENDING + WORDS_BYTES;
/** The other coordinate's part of its cell, from the lesser knot. */
export const FRACTIONS = KEYS + ARRAY_BYTES;
// `at` on the first line and on the last.
export const FIRSTS = FRACTIONS + ARRAY_BYTES;
export const LASTS = FIRSTS + ARRAY_BYTES;
/** The answer's part of its cell. */
export const ROOTS = LASTS + ARRAY_BYTES;
export const GUESSES = ROOTS + ARRAY_BYTES;

/** The first of 13 more arrays, NEXT apart, which each stage uses in its own way. */
export const FREE = GUESSES + ARRAY_BYTES;
export const NEXT = ARRAY_BYTES;

const PROBES = FREE;
const OTHERS = PROBES + NEXT;
export const RESULTS = OTHERS + NEXT;

/** @inline */
export function floatOf(solver: Solver, array: usize, point: i32): f64 {
  return f64At(addressOf(solver) + array, point);
}

/** @inline */
export function setFloat(solver: Solver, array: usize, point: i32, value: f64): void {
  store<f64>(addressOf(solver) + array + ((<usize>point) << 3), value);
}

/** @inline */
export function pendingPoint(solver: Solver, slot: i32): i32 {
  return i32At(addressOf(solver) + PENDING, slot);
}

/** @inline */
export function setPending(solver: Solver, slot: i32, point: i32): void {
  store<i32>(addressOf(solver) + ((<usize>slot) << 2), point, PENDING);
}

/** Writes to an array `at` of the guess of each pending point, in their order. It locates the points anew. */
export function evaluatePending<T>(solver: Solver, pending: i32, array: usize): void {
  const points = solver.points;
  const block = solver.block;
  points.count = (pending + GROUP_TARGETS - 1) & -GROUP_TARGETS;
  for (let slot = 0; slot < points.count; slot++) {
    const point = pendingPoint(solver, min(slot, pending - 1));
    setFloat(solver, PROBES, slot, floatOf(solver, GUESSES, point));
    setFloat(solver, OTHERS, slot, f64At(solver.others, point));
  }
  block.wordBytes = block.reachBytes = points.count << 2;
  for (let k = 0; k < 2; k++)
    locate<T>(points, block, k, addressOf(solver) + (k === solver.along ? PROBES : OTHERS));
  interpolate<T>(points, addressOf(solver) + array, 0, 0);
  block.wordBytes = block.reachBytes = solver.count << 2;
}

/** Whether `at` falls from the first line to the last. Bends and extrapolation can go against the table. @inline */
export function fallsAt(solver: Solver, point: i32): bool {
  const first = floatOf(solver, FIRSTS, point);
  const last = floatOf(solver, LASTS, point);
  return first === last ? solver.falls : last < first;
}

/** For a value that is not reached: 1 if it would lie below the solved axis, and 2 if above. Otherwise 0. */
export function sideOfValue(solver: Solver, point: i32): i32 {
  const sign: f64 = fallsAt(solver, point) ? -1 : 1;
  const value = sign * f64At(solver.values, point);
  return (
    <i32>(value < sign * floatOf(solver, FIRSTS, point)) +
    2 * <i32>(value > sign * floatOf(solver, LASTS, point))
  );
}

/** The line that a cursor is on. `reciprocal` is from `reciprocalOf`. @inline */
export function lineOf(words: usize, heights: usize, reciprocal: u64): i32 {
  return <i32>((<u64>(load<u32>(words, CURSORS) - heights - load<u32>(words, STARTS)) * reciprocal) >> 32);
}

/** A line's offset times this has the line's number as its high word. @inline */
export function reciprocalOf(solver: Solver): u64 {
  return <u64>(u32.MAX_VALUE / axisOf(solver.points.grid, solver.along).stride) + 1;
}

/** The part of a cell, from 0 to 1, at which a straight rise has come so far. A flat cell gives 0. @inline */
export function straightRoot<T>(distance: T, rise: T): T {
  return lesser<T>(greater<T>(constant<T>(0), distance / rise), constant<T>(1));
}
