// From cells to answers. One is written only if its value is reached and it is sure to be good enough.
// Otherwise NaN stands in its place, and its guess is the best so far.

import { constant, gather, greater, lesser, magnitude, total, write } from "../../../core/arithmetic";
import { readAhead } from "../../../core/block";
import { addressOf } from "../../../search/layout";
import { onlyIf, onlyIfLess } from "../../roots/lanes";
import { Bends, findRoots, Root, straightRoot } from "../../roots/newton";
import { axisOf, HALF_SHIFT, halfOf, halvesOf } from "../layout";
import { firsts, otherPairAt, pairAt, seconds } from "../pairs";
import { describeCells } from "./bends";
import { roughHeight } from "./lines";
import { isRational, lineOf, Room, reciprocalOf, Solver } from "./solver";

function findStraightRoots<T>(solver: Solver): void {
  const toNext = <usize>axisOf(solver.points.grid, solver.along).step;
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  do {
    const a = load<usize>(words, Room.Cursors);
    const b = isVector<T>() ? load<usize>(words, Room.Cursors + 4) : a;
    const fraction = load<T>(floats, Room.Fractions);
    const from = roughHeight<T>(a, b, toHigh, fraction);
    const to = roughHeight<T>(a + toNext, b + toNext, toHigh, fraction);
    store<T>(floats, straightRoot<T>(load<T>(floats, Room.Keys) - from, to - from), Room.Stage + Root.Parts);
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (floats !== end);
}

/** Tells whether every point has its answer. On a logarithmic axis, a guess is a power from the knot of its line. */
export function findAnswers<T>(solver: Solver, out: usize): bool {
  const rational = isRational(solver);
  if (rational) {
    describeCells<T>(solver);
    findRoots<T>(addressOf(solver) + Room.Stage, solver.count, Bends.TwoRational);
  } else findStraightRoots<T>(solver);
  const aheadBytes = solver.block.aheadBytes;
  const firstCell = addressOf(halfOf(halvesOf(solver.points.grid, solver.along), 1));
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
    const cellA = addressOf(halfOf(firstCell, 2 * lineOf(words, reciprocal)));
    const cellB = isVector<T>() ? addressOf(halfOf(firstCell, 2 * lineOf(words + 4, reciprocal))) : cellA;
    const pairA = pairAt<T>(cellA);
    const pairB = otherPairAt<T>(cellB);
    const width = seconds<T>(pairA, pairB);
    const nextKnot = gather<T>(cellA + (2 << HALF_SHIFT), cellB + (2 << HALF_SHIFT));
    const guess = firsts<T>(pairA, pairB) + load<T>(floats, Room.Stage + Root.Parts) * width;
    store<T>(floats, guess, Room.Guesses);
    const first = load<T>(floats, Room.Firsts);
    const last = load<T>(floats, Room.Lasts);
    let answer = onlyIf<T>(lesser<T>(first, last), key, onlyIf<T>(key, greater<T>(last, first), guess));
    // The next knot belongs to the next cell, whose corners may be far smaller.
    answer = onlyIfLess<T>(guess, nextKnot, answer);
    // A straight cell's guess is the nearest float to its root, which is good unless the cell is far extrapolated.
    answer = onlyIf<T>(magnitude<T>(load<T>(floats, Room.Fractions)), reach, answer);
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
  return !isNaN(total<T>(sum));
}
