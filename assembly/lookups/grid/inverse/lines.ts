// Finds the two lines that each value lies between, by bisection: a pass over the block for each step.

import { gather } from "../../../core/arithmetic";
import { lowWords } from "../../../core/lanes";
import { addressOf } from "../../../search/layout";
import { axisOf } from "../layout";
import { writeBends } from "./heights";
import { floatOf, isRational, Lines, Room, Solver, sideOfValue } from "./solver";

/** The straight height of a line to within rounding, from each lane's address at its lesser knot. @inline */
export function roughHeight<T>(a: usize, b: usize, toHigh: usize, fraction: T): T {
  const low = gather<T>(a, b);
  return low + fraction * (gather<T>(a + toHigh, b + toHigh) - low);
}

/** @inline */
function heightAt<T>(rational: bool, words: usize, floats: usize, toHigh: usize): T {
  const b = isVector<T>() ? load<usize>(words, Room.Cursors + 4) : 0;
  const height = roughHeight<T>(load<usize>(words, Room.Cursors), b, toHigh, load<T>(floats, Room.Fractions));
  return rational ? height + load<T>(floats, Lines.Bends) : height;
}

/** Moves each cursor by `move`, and by `more` besides if its key lies further on. @inline */
function stepCursors(rational: bool, solver: Solver, move: i32, more: i32): void {
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  const end = addressOf(solver) + ((<usize>solver.count) << 2);
  let words = addressOf(solver);
  let floats = addressOf(solver);
  do {
    if (ASC_FEATURE_SIMD) {
      const near = heightAt<v128>(rational, words, floats, toHigh);
      const far = heightAt<v128>(rational, words + 8, floats + 16, toHigh);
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
      const under = -(<i32>(heightAt<f64>(rational, words, floats, toHigh) <= load<f64>(floats, Room.Keys)));
      const further = more & (under ^ load<i32>(words, Room.Falling));
      store<i32>(words, load<i32>(words, Room.Cursors) + move + further, Room.Cursors);
    }
    words += ASC_FEATURE_SIMD ? 16 : 4;
    floats += ASC_FEATURE_SIMD ? 32 : 8;
  } while (words !== end);
}

/**
 * From the middle line, on which the cursors start, to the lesser line of a cell. A value between the first
 * height and the last ends up between two, even where the heights are not in order.
 */
export function bisectLines<T>(solver: Solver): void {
  const along = axisOf(solver.points.grid, solver.along);
  for (let cells = along.length - 1; cells > 1; ) {
    const step = <i32>along.stride * (cells >> 1);
    cells -= cells >> 1;
    const move = <i32>along.stride * (cells >> 1) - step;
    if (isRational(solver)) {
      writeBends<T>(solver, 0, Lines.Bends);
      stepCursors(true, solver, move, step);
    } else stepCursors(false, solver, move, step);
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
      cursor = load<usize>(words, Room.Starts) + along.stride * cell;
    }
  }
}
