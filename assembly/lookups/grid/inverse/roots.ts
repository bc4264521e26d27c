// From cells to answers. One is written only if its value is reached and it is sure to be good enough.
// Otherwise NaN stands in its place, and GUESSES has the best so far.

import { constant, gather, magnitude, total, write } from "../../../core/arithmetic";
import { readAhead } from "../../../core/block";
import { addressOf } from "../../../search/layout";
import { axisOf, HALF_SHIFT, halfOf, halvesOf, heightsOf } from "../layout";
import { firsts, otherPairAt, pairAt, seconds } from "../pairs";
import { isRational, roughHeight } from "./lines";
import { findBentRoots, MISSES, SLACKS, SLOPES } from "./newton";
import {
  CURSORS,
  FIRSTS,
  FRACTIONS,
  GUESSES,
  KEYS,
  LASTS,
  lineOf,
  ROOTS,
  reciprocalOf,
  Solver,
  straightRoot,
} from "./solver";

/** `answer` where a <= b, and otherwise NaN. @inline */
function onlyIf<T>(a: T, b: T, answer: T): T {
  if (isVector<T>()) return v128.or(answer, v128.not(f64x2.le(a, b)));
  else return a <= b ? answer : NaN;
}

/** @inline */
function onlyIfLess<T>(a: T, b: T, answer: T): T {
  if (isVector<T>()) return v128.or(answer, v128.not(f64x2.lt(a, b)));
  else return a < b ? answer : NaN;
}

/** Returns the sum of the answers. @inline */
function answerBlock<T>(rational: bool, solver: Solver, out: usize, aheadBytes: usize): f64 {
  const grid = solver.points.grid;
  const heights = heightsOf(grid);
  const toNext = <usize>axisOf(grid, solver.along).step;
  const toHigh = <usize>axisOf(grid, solver.across).step;
  const firstCell = addressOf(halfOf(halvesOf(grid, solver.along), 1));
  const reciprocal = reciprocalOf(solver);
  // Where `at` goes against the table, bisection has gone astray, and no value is between these.
  const least = solver.falls ? LASTS : FIRSTS;
  const greatest = FIRSTS + LASTS - least;
  const reach = constant<T>(solver.isTame ? 1 : -1);
  const nextValues = solver.values + aheadBytes - addressOf(solver);
  const nextOthers = solver.others + aheadBytes - addressOf(solver);
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  let sum = constant<T>(0);
  do {
    readAhead(floats, nextValues);
    readAhead(floats, nextOthers);
    const key = load<T>(floats, KEYS);
    const fraction = load<T>(floats, FRACTIONS);
    let root: T;
    if (rational) {
      root = load<T>(floats, ROOTS);
    } else {
      const a = load<usize>(words, CURSORS);
      const b = isVector<T>() ? load<usize>(words, CURSORS + 4) : a;
      const from = roughHeight<T>(false, a, b, toHigh, fraction);
      const to = roughHeight<T>(false, a + toNext, b + toNext, toHigh, fraction);
      root = straightRoot<T>(key - from, to - from);
      store<T>(floats, root, ROOTS);
    }
    const cellA = addressOf(halfOf(firstCell, 2 * lineOf(words, heights, reciprocal)));
    const cellB = isVector<T>()
      ? addressOf(halfOf(firstCell, 2 * lineOf(words + 4, heights, reciprocal)))
      : cellA;
    const pairA = pairAt<T>(cellA);
    const pairB = otherPairAt<T>(cellB);
    const width = seconds<T>(pairA, pairB);
    const nextKnot = gather<T>(cellA + (1 << HALF_SHIFT), cellB + (1 << HALF_SHIFT));
    const guess = firsts<T>(pairA, pairB) + root * width;
    store<T>(floats, guess, GUESSES);
    let answer = onlyIf<T>(load<T>(floats + least), key, onlyIf<T>(key, load<T>(floats + greatest), guess));
    // The next knot belongs to the next cell, whose corners may be far smaller.
    answer = onlyIfLess<T>(guess, nextKnot, answer);
    // A straight cell's guess is the nearest float to its root, which is good unless the cell is far extrapolated.
    answer = onlyIf<T>(magnitude<T>(fraction), reach, answer);
    if (rational) {
      const grain = (magnitude<T>(guess) + constant<T>(f64.MIN_NORMAL_VALUE) + width) / width;
      const miss = load<T>(floats, MISSES) + load<T>(floats, SLOPES) * (grain * constant<T>(2 * f64.EPSILON));
      answer = onlyIf<T>(miss, load<T>(floats, SLACKS), answer);
    }
    write<T>(out, answer);
    sum = sum + answer;
    out += sizeof<T>();
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (floats !== end);
  return total<T>(sum);
}

function answerStraight<T>(solver: Solver, out: usize, aheadBytes: usize): f64 {
  return answerBlock<T>(false, solver, out, aheadBytes);
}

function answerBent<T>(solver: Solver, out: usize, aheadBytes: usize): f64 {
  findBentRoots<T>(solver);
  return answerBlock<T>(true, solver, out, aheadBytes);
}

/** Tells whether every point has its answer. @inline */
export function findAnswers<T>(solver: Solver, out: usize, aheadBytes: usize): bool {
  return !isNaN(
    isRational(solver) ? answerBent<T>(solver, out, aheadBytes) : answerStraight<T>(solver, out, aheadBytes),
  );
}
