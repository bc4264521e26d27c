// Finds the two lines that each value lies between, by bisection: a pass over the block for each step.

import { constant, gather, ifEqual, magnitude, read, total } from "../../../core/arithmetic";
import { lowWords } from "../../../core/lanes";
import { Method } from "../../../core/protocol";
import { addressOf } from "../../../search/layout";
import { lerpEnds } from "../blend";
import { axisOf, BENDS_SHIFT, bendsOf, hasLogValues, heightsOf } from "../layout";
import { firsts, otherPairAt, pairAt, seconds } from "../pairs";
import { coordinatesOf, halfFrom, halvesOn } from "../points";
import { bendOn, fromLesser } from "../rational";
import {
  CURSORS,
  evaluatePending,
  FIRSTS,
  FRACTIONS,
  GUESSES,
  KEYS,
  LASTS,
  Solver,
  STARTS,
  setFloat,
  setPending,
} from "./solver";

/** What leads from the address of a height, times four, to that of its edge along axis k. @inline */
export function toEdges(solver: Solver, k: i32): usize {
  return bendsOf(solver.points.grid, k) - (heightsOf(solver.points.grid) << BENDS_SHIFT);
}

/** What the edge across adds to the height at each lane's address. @inline */
export function bendAcross<T>(edges: usize, a: usize, b: usize, fraction: T): T {
  return bendOn<T>(
    fraction,
    pairAt<T>(edges + (a << BENDS_SHIFT)),
    otherPairAt<T>(edges + (b << BENDS_SHIFT)),
  );
}

/** @inline */
export function isRational(solver: Solver): bool {
  return solver.points.grid.method === Method.Rational;
}

/** Starts every point on the middle line. Returns the sum of the ends' heights, but for NaN coordinates. */
function startPoints<T>(solver: Solver): f64 {
  const points = solver.points;
  const along = axisOf(points.grid, solver.along);
  const toLast = <usize>(along.stride * (along.length - 1));
  const toMiddle = <usize>(along.stride * ((along.length - 1) >> 1));
  const toHigh = <usize>axisOf(points.grid, solver.across).step;
  const heights = heightsOf(points.grid);
  const rational = isRational(solver);
  const edges = toEdges(solver, solver.across);
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let positions = coordinatesOf(points, solver.across).positions;
  let values = solver.values;
  let halves = halvesOn(points, solver.across);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  let sum = constant<T>(0);
  do {
    const halfA = halfFrom(load<i32>(halves));
    const halfB = isVector<T>() ? halfFrom(load<i32>(halves, 4)) : halfA;
    const pairA = pairAt<T>(addressOf(halfA));
    const pairB = otherPairAt<T>(addressOf(halfB));
    const width = seconds<T>(pairA, pairB);
    const position = read<T>(positions);
    const part = (position - firsts<T>(pairA, pairB)) / magnitude<T>(width);
    const fraction = fromLesser<T>(part, width);
    const startA = halfA.lowAt;
    const startB = halfB.lowAt;
    const a = heights + startA;
    const b = heights + startB;
    // These have the very bits of `at`.
    let first = lerpEnds<T>(part, width, gather<T>(a, b), gather<T>(a + toHigh, b + toHigh));
    let last = lerpEnds<T>(
      part,
      width,
      gather<T>(a + toLast, b + toLast),
      gather<T>(a + toLast + toHigh, b + toLast + toHigh),
    );
    if (rational) {
      first = first + bendAcross<T>(edges, a, b, fraction);
      last = last + bendAcross<T>(edges, a + toLast, b + toLast, fraction);
    }
    store<T>(floats, read<T>(values), KEYS);
    store<T>(floats, fraction, FRACTIONS);
    store<T>(floats, first, FIRSTS);
    store<T>(floats, last, LASTS);
    store<u32>(words, a + toMiddle, CURSORS);
    store<u32>(words, startA, STARTS);
    if (isVector<T>()) {
      store<u32>(words, b + toMiddle, CURSORS + 4);
      store<u32>(words, startB, STARTS + 4);
    }
    sum = sum + ifEqual<T>(position, position, first + last, constant<T>(0));
    positions += sizeof<T>();
    values += sizeof<T>();
    floats += sizeof<T>();
    halves += sizeof<T>() / 2;
    words += sizeof<T>() / 2;
  } while (floats !== end);
  return total<T>(sum);
}

/** Fills FIRSTS and LASTS. */
export function findEnds<T>(solver: Solver): void {
  const grid = solver.points.grid;
  if (isFinite(startPoints<T>(solver)) && !hasLogValues(grid)) return;
  const along = axisOf(grid, solver.along);
  for (let end = 0; end < 2; end++) {
    for (let point = 0; point < solver.count; point++) {
      setPending(solver, point, point);
      setFloat(solver, GUESSES, point, end ? along.greatest : along.least);
    }
    evaluatePending<T>(solver, solver.count, end ? LASTS : FIRSTS);
  }
}

/** The straight height of a line to within rounding, from each lane's address at its lesser knot. @inline */
export function roughHeight<T>(adjacent: bool, a: usize, b: usize, toHigh: usize, fraction: T): T {
  if (adjacent) {
    const pairA = pairAt<T>(a);
    const pairB = otherPairAt<T>(b);
    return firsts<T>(pairA, pairB) + fraction * (seconds<T>(pairA, pairB) - firsts<T>(pairA, pairB));
  }
  const low = gather<T>(a, b);
  return low + fraction * (gather<T>(a + toHigh, b + toHigh) - low);
}

/** @inline */
function heightAt<T>(
  adjacent: bool,
  rational: bool,
  a: usize,
  b: usize,
  toHigh: usize,
  edges: usize,
  fraction: T,
): T {
  const height = roughHeight<T>(adjacent, a, b, toHigh, fraction);
  return rational ? height + bendAcross<T>(edges, a, b, fraction) : height;
}

/** @inline */
function stepFour(
  adjacent: bool,
  rational: bool,
  words: usize,
  floats: usize,
  toHigh: usize,
  edges: usize,
  move: v128,
  more: v128,
): void {
  const a = load<usize>(words, CURSORS);
  const b = load<usize>(words, CURSORS + 4);
  const near = heightAt<v128>(adjacent, rational, a, b, toHigh, edges, v128.load(floats, FRACTIONS));
  const c = load<usize>(words, CURSORS + 8);
  const d = load<usize>(words, CURSORS + 12);
  const far = heightAt<v128>(adjacent, rational, c, d, toHigh, edges, v128.load(floats, FRACTIONS + 16));
  const under = lowWords(
    f64x2.le(near, v128.load(floats, KEYS)),
    f64x2.le(far, v128.load(floats, KEYS + 16)),
  );
  v128.store(words, i32x4.add(i32x4.add(v128.load(words, CURSORS), move), v128.and(under, more)), CURSORS);
}

/** Moves each cursor by `move`, and by `more` besides if the height there is at most its key. @inline */
function stepBlock(adjacent: bool, rational: bool, solver: Solver, move: i32, more: i32): void {
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  const edges = toEdges(solver, solver.across);
  const end = addressOf(solver) + ((<usize>solver.count) << 2);
  const turnBytes: usize = ASC_FEATURE_SIMD ? (adjacent ? 32 : 16) : 4;
  let words = addressOf(solver);
  let floats = addressOf(solver);
  do {
    if (ASC_FEATURE_SIMD) {
      stepFour(adjacent, rational, words, floats, toHigh, edges, i32x4.splat(move), i32x4.splat(more));
      if (adjacent)
        stepFour(true, false, words + 16, floats + 32, toHigh, edges, i32x4.splat(move), i32x4.splat(more));
    } else {
      const a = load<usize>(words, CURSORS);
      const height = heightAt<f64>(adjacent, rational, a, a, toHigh, edges, load<f64>(floats, FRACTIONS));
      store<usize>(words, a + move + (more & -(<i32>(height <= load<f64>(floats, KEYS)))), CURSORS);
    }
    words += turnBytes;
    floats += turnBytes << 1;
  } while (words !== end);
}

function stepAdjacent(solver: Solver, move: i32, more: i32): void {
  stepBlock(true, false, solver, move, more);
}

function stepLinear(solver: Solver, move: i32, more: i32): void {
  stepBlock(false, false, solver, move, more);
}

function stepRational(solver: Solver, move: i32, more: i32): void {
  stepBlock(false, true, solver, move, more);
}

/**
 * From the middle line, on which the cursors start, to the lesser line of a cell. A value between the first
 * height and the last ends up between two, even where the heights are not in order.
 */
export function bisectLines(solver: Solver): void {
  const along = axisOf(solver.points.grid, solver.along);
  for (let cells = along.length - 1; cells > 1; ) {
    const step = <i32>along.stride * (cells >> 1);
    cells -= cells >> 1;
    const next = <i32>along.stride * (cells >> 1);
    const move = solver.falls ? next : next - step;
    const more = solver.falls ? -step : step;
    if (isRational(solver)) stepRational(solver, move, more);
    else if (ASC_FEATURE_SIMD && axisOf(solver.points.grid, solver.across).step === 8)
      stepAdjacent(solver, move, more);
    else stepLinear(solver, move, more);
  }
}
