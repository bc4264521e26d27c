// Finds the two lines that each value lies between, by bisection: a pass over the block for each step.

import { add, addProduct, constant, gather, ifEqual, read, sub, total } from "../../../core/arithmetic";
import { readAhead } from "../../../core/block";
import { lowWords } from "../../../core/lanes";
import { Method } from "../../../core/protocol";
import { addressOf } from "../../../search/layout";
import { lerp } from "../blend";
import { axisOf, BENDS_SHIFT, bendsOf, halfOf, halvesOf, hasLogValues, heightsOf } from "../layout";
import { coordinatesOf, partIn, ranksOn, widthIn } from "../points";
import { bendOn, fromLesser, signOf } from "../surface";
import {
  CURSORS,
  evaluatePending,
  FIRSTS,
  FLIPS,
  FRACTIONS,
  GUESSES,
  LASTS,
  PARTS,
  Solver,
  setFloat,
  setPending,
} from "./solver";

/** The bends across, or 0 if the method has none. @inline */
export function bendsAcross(solver: Solver): usize {
  return solver.points.grid.method === Method.Rational ? bendsOf(solver.points.grid, solver.across) : 0;
}

/** A line's height between the nearer value and the other in each lane, with the very bits of `at`. @inline */
export function heightOn<T>(line: usize, nearA: usize, nearB: usize, farA: usize, farB: usize, part: T): T {
  return lerp<T>(part, gather<T>(line + nearA, line + nearB), gather<T>(line + farA, line + farB));
}

/** What the edge at each lane's offset adds to that. @inline */
export function bendAcross<T>(bends: usize, a: usize, b: usize, fraction: T): T {
  return bendOn<T>(fraction, bends + (a << BENDS_SHIFT), bends + (b << BENDS_SHIFT));
}

/** Starts every point on the first line. Returns the sum of the ends' heights, but for NaN coordinates. */
function startPoints<T>(solver: Solver): f64 {
  const points = solver.points;
  const along = axisOf(points.grid, solver.along);
  const toLast = <usize>(along.stride * (along.length - 1));
  const heights = heightsOf(points.grid);
  const bends = bendsAcross(solver);
  const halves = halvesOf(points.grid, solver.across);
  const positions = coordinatesOf(points, solver.across).positions;
  const ranks = ranksOn(points, solver.across);
  const end = (<usize>solver.count) << 3;
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    const a = halfOf(halves, load<i32>(ranks + (at >> 1)));
    const b = isVector<T>() ? halfOf(halves, load<i32>(ranks + (at >> 1), 4)) : a;
    const part = partIn<T>(a, b, read<T>(positions + at));
    const fraction = fromLesser<T>(part, signOf<T>(widthIn<T>(a, b)));
    const lowA = <usize>a.lowAt;
    const lowB = <usize>b.lowAt;
    let first = heightOn<T>(heights, a.nearAt, b.nearAt, a.farAt, b.farAt, part);
    let last = heightOn<T>(heights + toLast, a.nearAt, b.nearAt, a.farAt, b.farAt, part);
    if (bends) {
      first = add<T>(first, bendAcross<T>(bends, lowA, lowB, fraction));
      last = add<T>(last, bendAcross<T>(bends, lowA + toLast, lowB + toLast, fraction));
    }
    const floats = addressOf(solver) + at;
    store<T>(floats, part, PARTS);
    store<T>(floats, fraction, FRACTIONS);
    store<T>(floats, first, FIRSTS);
    store<T>(floats, last, LASTS);
    const words = addressOf(solver) + (at >> 1);
    store<u32>(words, lowA, CURSORS);
    if (isVector<T>()) {
      store<u32>(words, lowB, CURSORS + 4);
      v128.store64_lane(words, lowWords(f64x2.lt(last, first), first), 0, FLIPS);
    } else {
      store<i32>(words, -(<i32>(last < first)), FLIPS);
    }
    const position = read<T>(positions + at);
    sum = add<T>(sum, ifEqual<T>(position, position, add<T>(first, last), constant<T>(0)));
    at += sizeof<T>();
  } while (at !== end);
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

/** A line's height to within rounding, which is all that a choice of cell needs. @inline */
function roughHeight<T>(rational: bool, low: usize, high: usize, bends: usize, words: usize, fraction: T): T {
  const a = <usize>load<u32>(words, CURSORS);
  const b = isVector<T>() ? <usize>load<u32>(words, CURSORS + 4) : a;
  const lesser = gather<T>(low + a, low + b);
  const height = addProduct<T>(lesser, fraction, sub<T>(gather<T>(high + a, high + b), lesser));
  return rational ? add<T>(height, bendAcross<T>(bends, a, b, fraction)) : height;
}

/** Moves each cursor `step` bytes on, if its value has passed the line there. @inline */
function stepBlock(rational: bool, solver: Solver, step: u32, aheadBytes: usize): void {
  const across = axisOf(solver.points.grid, solver.across);
  const low = heightsOf(solver.points.grid) + step;
  const high = across.length > 1 ? low + across.stride : low;
  const bends = bendsAcross(solver) + (step << BENDS_SHIFT);
  const end = addressOf(solver) + ((<usize>solver.count) << 2);
  let words = addressOf(solver);
  let floats = addressOf(solver);
  let keys = solver.keys;
  do {
    readAhead(keys, aheadBytes);
    if (ASC_FEATURE_SIMD) {
      const near = roughHeight<v128>(rational, low, high, bends, words, v128.load(floats, FRACTIONS));
      const far = roughHeight<v128>(rational, low, high, bends, words + 8, v128.load(floats, FRACTIONS + 16));
      const under = lowWords(f64x2.le(near, v128.load(keys)), f64x2.le(far, v128.load(keys, 16)));
      const steps = v128.and(v128.xor(under, v128.load(words, FLIPS)), i32x4.splat(step));
      v128.store(words, i32x4.add(v128.load(words, CURSORS), steps), CURSORS);
    } else {
      const height = roughHeight<f64>(rational, low, high, bends, words, load<f64>(floats, FRACTIONS));
      const passed = -(<u32>(height <= load<f64>(keys))) ^ load<u32>(words, FLIPS);
      store<u32>(words, load<u32>(words, CURSORS) + (passed & step), CURSORS);
    }
    words += ASC_FEATURE_SIMD ? 16 : 4;
    floats += ASC_FEATURE_SIMD ? 32 : 8;
    keys += ASC_FEATURE_SIMD ? 32 : 8;
  } while (words !== end);
}

function stepLinear(solver: Solver, step: u32, aheadBytes: usize): void {
  stepBlock(false, solver, step, aheadBytes);
}

function stepRational(solver: Solver, step: u32, aheadBytes: usize): void {
  stepBlock(true, solver, step, aheadBytes);
}

/** A value that is reached ends up between two neighbouring lines, even where the heights are not in order. */
export function bisectLines(solver: Solver, aheadBytes: usize): void {
  const along = axisOf(solver.points.grid, solver.along);
  for (let cells = along.length - 1; cells > 1; cells -= cells >> 1) {
    if (bendsAcross(solver)) stepRational(solver, along.stride * (cells >> 1), aheadBytes);
    else stepLinear(solver, along.stride * (cells >> 1), aheadBytes);
  }
}
