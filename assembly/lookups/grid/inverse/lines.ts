// Finds the two lines that each value lies between, by bisection: a pass over the block for each step.

import { constant, gather, ifEqual, magnitude, read, total } from "../../../core/arithmetic";
import { lowWords } from "../../../core/lanes";
import { Method } from "../../../core/protocol";
import { addressOf } from "../../../search/layout";
import { Trait } from "../../roots/traits";
import { lerpEnds } from "../blend";
import { axisOf, BENDS_SHIFT, bendsOf, hasLogValues, heightsOf } from "../layout";
import { firsts, otherPairAt, pairAt, seconds } from "../pairs";
import { coordinatesOf, halfFrom, halvesOn } from "../points";
import { bendOn, fromLesser } from "../rational";
import { evaluatePending, floatOf, Room, Solver, setFloat, setPending, sideOfValue } from "./solver";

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

/** Notes which lanes fall. Bends and extrapolation can go against the table, which decides only where the ends tie. @inline */
function noteFalling<T>(words: usize, first: T, last: T, tableFalls: i32): void {
  if (isVector<T>()) {
    const falls = v128.or(f64x2.lt(last, first), v128.and(f64x2.eq(last, first), i32x4.splat(tableFalls)));
    v128.store64_lane(words, lowWords(falls, falls), 0, Room.Falling);
  } else store<i32>(words, -(<i32>(last < first)) | (tableFalls & -(<i32>(last === first))), Room.Falling);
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
  const tableFalls = -(solver.traits & Trait.Falls);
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
    // These have the very bits of `at`, unless a formula of either overflows.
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
    store<T>(floats, read<T>(values), Room.Keys);
    store<T>(floats, fraction, Room.Fractions);
    store<T>(floats, first, Room.Firsts);
    store<T>(floats, last, Room.Lasts);
    noteFalling<T>(words, first, last, tableFalls);
    store<u32>(words, a + toMiddle, Room.Cursors);
    store<u32>(words, startA, Room.Starts);
    if (isVector<T>()) {
      store<u32>(words, b + toMiddle, Room.Cursors + 4);
      store<u32>(words, startB, Room.Starts + 4);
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

/** Finds `at` on the first line and the last, and which way it goes between them. */
export function findEnds<T>(solver: Solver): void {
  const grid = solver.points.grid;
  if (isFinite(startPoints<T>(solver)) && !(solver.traits & Trait.Extreme) && !hasLogValues(grid)) return;
  const along = axisOf(grid, solver.along);
  for (let end = 0; end < 2; end++) {
    for (let point = 0; point < solver.count; point++) {
      setPending(solver, point, point);
      setFloat(solver, Room.Guesses, point, end ? along.greatest : along.least);
    }
    evaluatePending<T>(solver, solver.count, end ? Room.Lasts : Room.Firsts);
  }
  for (let point = 0; point < solver.count; point++) {
    const first = floatOf(solver, Room.Firsts, point);
    const last = floatOf(solver, Room.Lasts, point);
    noteFalling<f64>(addressOf(solver) + 4 * point, first, last, -(solver.traits & Trait.Falls));
    // With one end in a hole, the other tells nothing of where a value would lie.
    if (!(solver.traits & Trait.Turns) || !(isNaN(first) || isNaN(last))) continue;
    setFloat(solver, Room.Firsts, point, NaN);
    setFloat(solver, Room.Lasts, point, NaN);
  }
}

/** The straight height of a line to within rounding, from each lane's address at its lesser knot. @inline */
export function roughHeight<T>(a: usize, b: usize, toHigh: usize, fraction: T): T {
  const low = gather<T>(a, b);
  return low + fraction * (gather<T>(a + toHigh, b + toHigh) - low);
}

/** @inline */
function heightAt<T>(rational: bool, a: usize, b: usize, toHigh: usize, edges: usize, fraction: T): T {
  const height = roughHeight<T>(a, b, toHigh, fraction);
  return rational ? height + bendAcross<T>(edges, a, b, fraction) : height;
}

/** Moves each cursor by `move`, and by `more` besides if its key lies further on. @inline */
function stepBlock(rational: bool, solver: Solver, move: i32, more: i32): void {
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  const edges = toEdges(solver, solver.across);
  const end = addressOf(solver) + ((<usize>solver.count) << 2);
  let words = addressOf(solver);
  let floats = addressOf(solver);
  do {
    const a = load<usize>(words, Room.Cursors);
    if (ASC_FEATURE_SIMD) {
      const b = load<usize>(words, Room.Cursors + 4);
      const near = heightAt<v128>(rational, a, b, toHigh, edges, v128.load(floats, Room.Fractions));
      const c = load<usize>(words, Room.Cursors + 8);
      const d = load<usize>(words, Room.Cursors + 12);
      const far = heightAt<v128>(rational, c, d, toHigh, edges, v128.load(floats, Room.Fractions + 16));
      const under = lowWords(
        f64x2.le(near, v128.load(floats, Room.Keys)),
        f64x2.le(far, v128.load(floats, Room.Keys + 16)),
      );
      const further = v128.and(v128.xor(under, v128.load(words, Room.Falling)), i32x4.splat(more));
      v128.store(
        words,
        i32x4.add(i32x4.add(v128.load(words, Room.Cursors), i32x4.splat(move)), further),
        Room.Cursors,
      );
    } else {
      const height = heightAt<f64>(rational, a, a, toHigh, edges, load<f64>(floats, Room.Fractions));
      const under = -(<i32>(height <= load<f64>(floats, Room.Keys)));
      store<usize>(words, a + move + (more & (under ^ load<i32>(words, Room.Falling))), Room.Cursors);
    }
    words += ASC_FEATURE_SIMD ? 16 : 4;
    floats += ASC_FEATURE_SIMD ? 32 : 8;
  } while (words !== end);
}

function stepLinear(solver: Solver, move: i32, more: i32): void {
  stepBlock(false, solver, move, more);
}

function stepRational(solver: Solver, move: i32, more: i32): void {
  stepBlock(true, solver, move, more);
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
    const move = <i32>along.stride * (cells >> 1) - step;
    if (isRational(solver)) stepRational(solver, move, step);
    else stepLinear(solver, move, step);
  }
}

/** A hole can stop a bisection short. Such a point then takes the first cell that holds its value, if any does. */
export function passHoles(solver: Solver): void {
  const along = axisOf(solver.points.grid, solver.along);
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  for (let point = 0; point < solver.count; point++) {
    if (sideOfValue(solver, point)) continue;
    const words = addressOf(solver) + 4 * point;
    const key = floatOf(solver, Room.Keys, point);
    const fraction = floatOf(solver, Room.Fractions, point);
    let cursor = load<usize>(words, Room.Cursors);
    for (let cell = 0; cell < along.length; cell++) {
      const from = roughHeight<f64>(cursor, 0, toHigh, fraction);
      const to = roughHeight<f64>(cursor + along.stride, 0, toHigh, fraction);
      if (min(from, to) <= key && key <= max(from, to)) {
        store<usize>(words, cursor, Room.Cursors);
        break;
      }
      cursor = heightsOf(solver.points.grid) + load<usize>(words, Room.Starts) + along.stride * cell;
    }
  }
}
