// From cells to answers. One is written only if its value is reached and it is sure to be good enough.
// Otherwise NaN stands in its place, and its guess is the best so far.

import { constant, gather, greater, lesser, magnitude, total, write } from "../../../core/arithmetic";
import { readAhead } from "../../../core/block";
import { addressOf } from "../../../search/layout";
import { timesExp } from "../../axis/exponential";
import { onlyIf, onlyIfLess } from "../../roots/doubt";
import { Bends, findRoots, Root, straightRoot } from "../../roots/newton";
import { axisOf, HALF_SHIFT, halfOf, halvesOf, heightsOf, knotOf } from "../layout";
import { firsts, otherPairAt, pairAt, seconds } from "../pairs";
import { describeCells } from "./bends";
import { isRational, roughHeight } from "./lines";
import { floatOf, lineOf, Room, reciprocalOf, Solver, setFloat } from "./solver";

/** Returns the sum of the answers. @inline */
function answerBlock<T>(rational: bool, solver: Solver, out: usize, aheadBytes: usize): f64 {
  const grid = solver.points.grid;
  const heights = heightsOf(grid);
  const toNext = <usize>axisOf(grid, solver.along).step;
  const toHigh = <usize>axisOf(grid, solver.across).step;
  const firstCell = addressOf(halfOf(halvesOf(grid, solver.along), 1));
  const reciprocal = reciprocalOf(solver);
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
    const key = load<T>(floats, Room.Keys);
    const fraction = load<T>(floats, Room.Fractions);
    let root: T;
    if (rational) {
      root = load<T>(floats, Room.Stage + Root.Parts);
    } else {
      const a = load<usize>(words, Room.Cursors);
      const b = isVector<T>() ? load<usize>(words, Room.Cursors + 4) : a;
      const from = roughHeight<T>(a, b, toHigh, fraction);
      const to = roughHeight<T>(a + toNext, b + toNext, toHigh, fraction);
      root = straightRoot<T>(key - from, to - from);
      store<T>(floats, root, Room.Stage + Root.Parts);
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
    store<T>(floats, guess, Room.Guesses);
    const first = load<T>(floats, Room.Firsts);
    const last = load<T>(floats, Room.Lasts);
    let answer = onlyIf<T>(lesser<T>(first, last), key, onlyIf<T>(key, greater<T>(last, first), guess));
    // The next knot belongs to the next cell, whose corners may be far smaller.
    answer = onlyIfLess<T>(guess, nextKnot, answer);
    // A straight cell's guess is the nearest float to its root, which is good unless the cell is far extrapolated.
    answer = onlyIf<T>(magnitude<T>(fraction), reach, answer);
    if (rational) {
      const grain = (magnitude<T>(guess) + constant<T>(f64.MIN_NORMAL_VALUE) + width) / width;
      const miss =
        load<T>(floats, Room.Stage + Root.Misses) +
        load<T>(floats, Room.Stage + Root.Slopes) * (grain * constant<T>(2 * f64.EPSILON));
      answer = onlyIf<T>(miss, load<T>(floats, Room.Slacks), answer);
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
  describeCells<T>(solver);
  findRoots<T>(addressOf(solver) + Room.Stage, solver.count, Bends.TwoRational);
  return answerBlock<T>(true, solver, out, aheadBytes);
}

/** The passes take a cell's width as it is, but on a logarithmic axis it is that of a power. */
function guessInLogarithms(solver: Solver): void {
  const grid = solver.points.grid;
  for (let point = 0; point < solver.count; point++) {
    const cell = lineOf(addressOf(solver) + 4 * point, heightsOf(grid), reciprocalOf(solver));
    const power =
      floatOf(solver, Room.Stage + Root.Parts, point) *
      halfOf(halvesOf(grid, solver.along), 2 * cell + 1).width;
    setFloat(solver, Room.Guesses, point, timesExp(knotOf(grid, solver.along, cell), power));
  }
}

/** Tells whether every point has its answer. @inline */
export function findAnswers<T>(solver: Solver, out: usize, aheadBytes: usize): bool {
  const sum = isRational(solver)
    ? answerBent<T>(solver, out, aheadBytes)
    : answerStraight<T>(solver, out, aheadBytes);
  if (axisOf(solver.points.grid, solver.along).logarithmic) guessInLogarithms(solver);
  return !isNaN(sum);
}
