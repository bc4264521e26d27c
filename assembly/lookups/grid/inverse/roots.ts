// Finds where in its cell each value is met. An answer is written only if its value is reached and a bound
// on its error is within the tolerance. Otherwise NaN stands in its place, and GUESSES has the best so far.

import {
  add,
  addProduct,
  constant,
  div,
  firstOf,
  gather,
  greater,
  ifAtMost,
  ifEqual,
  ifLess,
  lesser,
  magnitude,
  mul,
  read,
  secondOf,
  sub,
  total,
  write,
} from "../../../core/arithmetic";
import { readAhead } from "../../../core/block";
import { addressOf } from "../../../search/layout";
import { bendAt, bendSlope, bendWeight } from "../../axis/bend";
import {
  axisOf,
  BENDS_SHIFT,
  bendsOf,
  HALF_SHIFT,
  halfOf,
  halvesOf,
  hasLogValues,
  heightsOf,
} from "../layout";
import { ranksOn } from "../points";
import { signOf } from "../surface";
import { bendAcross, bendsAcross, heightOn } from "./lines";
import {
  CELLS,
  CURSORS,
  FIRSTS,
  FRACTIONS,
  FREE,
  GUESSES,
  LASTS,
  NEXT,
  PARTS,
  PENDING,
  ROOTS,
  Solver,
  TOLERANCE,
} from "./solver";

/** A generous bound, 2^-48, on the rounding in a height, as a share of all that went into it. */
const ROUNDING: f64 = 3.552713678800501e-15;

/** Newton's method takes three or four. What is left after these goes to polish.ts. */
const MOST_ROUNDS = 16;

// How far the root misses its value, how far it may, and the slope of the miss by the root.
const MISSES = FREE;
const SLACKS = MISSES + NEXT;
const SLOPES = SLACKS + NEXT;
// A rational cell misses its value by `gap + root * rise`, plus the weighted bends of its two edges along
// the solved axis. Signs are such that the miss rises. The root is kept between a low and a high bound.
const GAPS = SLOPES + NEXT;
const RISES = GAPS + NEXT;
const NEAR_LEFTS = RISES + NEXT;
const NEAR_RIGHTS = NEAR_LEFTS + NEXT;
const FAR_LEFTS = NEAR_RIGHTS + NEXT;
const FAR_RIGHTS = FAR_LEFTS + NEXT;
const LOWS = FAR_RIGHTS + NEXT;
const HIGHS = LOWS + NEXT;
const NOISES = HIGHS + NEXT;

/** @inline */
function largestOn<T>(line: usize, nearA: usize, nearB: usize, farA: usize, farB: usize): T {
  return greater<T>(
    magnitude<T>(gather<T>(line + nearA, line + nearB)),
    magnitude<T>(gather<T>(line + farA, line + farB)),
  );
}

/** Stores an edge's coefficients times their weight, and returns their size. @inline */
function keepEdge<T>(to: usize, a: usize, b: usize, weight: T): T {
  const left = mul<T>(weight, firstOf<T>(a, b));
  const right = mul<T>(weight, secondOf<T>(a, b));
  store<T>(to, left);
  store<T>(to, right, NEXT);
  return add<T>(magnitude<T>(left), magnitude<T>(right));
}

/** Solves each cell as if it were straight along the solved axis, and sets up Newton's method if it is not. */
function solveStraight<T>(solver: Solver, aheadBytes: usize): void {
  const grid = solver.points.grid;
  const along = axisOf(grid, solver.along);
  const step = <usize>along.stride * min(along.length - 1, 1);
  // A line's offset times this has the line's number as its high word.
  const reciprocal = <u64>(u32.MAX_VALUE / along.stride) + 1;
  const lesserLine = heightsOf(grid);
  const greaterLine = lesserLine + step;
  const bends = bendsAcross(solver);
  const edges = bendsOf(grid, solver.along);
  const halves = halvesOf(grid, solver.across);
  const ranks = ranksOn(solver.points, solver.across);
  const keys = solver.keys;
  const others = solver.others;
  // The bound below knows nothing of logarithms.
  const tolerance = constant<T>(along.logarithmic || hasLogValues(grid) ? 0 : TOLERANCE);
  const zero = constant<T>(0);
  const one = constant<T>(1);
  const end = (<usize>solver.count) << 3;
  let at: usize = 0;
  do {
    readAhead(others + at, aheadBytes);
    const floats = addressOf(solver) + at;
    const words = addressOf(solver) + (at >> 1);
    const a = halfOf(halves, load<i32>(ranks + (at >> 1)));
    const b = isVector<T>() ? halfOf(halves, load<i32>(ranks + (at >> 1), 4)) : a;
    const cursorA = <usize>load<u32>(words, CURSORS);
    const cursorB = isVector<T>() ? <usize>load<u32>(words, CURSORS + 4) : cursorA;
    const lineA = cursorA - a.lowAt;
    const lineB = cursorB - b.lowAt;
    const nearA = lineA + a.nearAt;
    const nearB = lineB + b.nearAt;
    const farA = lineA + a.farAt;
    const farB = lineB + b.farAt;
    const part = load<T>(floats, PARTS);
    let from = heightOn<T>(lesserLine, nearA, nearB, farA, farB, part);
    let to = heightOn<T>(greaterLine, nearA, nearB, farA, farB, part);
    const corner = greater<T>(
      largestOn<T>(lesserLine, nearA, nearB, farA, farB),
      largestOn<T>(greaterLine, nearA, nearB, farA, farB),
    );
    if (bends) {
      from = add<T>(from, bendAcross<T>(bends, cursorA, cursorB, load<T>(floats, FRACTIONS)));
      to = add<T>(to, bendAcross<T>(bends, cursorA + step, cursorB + step, load<T>(floats, FRACTIONS)));
    }
    const rise = sub<T>(to, from);
    const gap = sub<T>(from, read<T>(keys + at));
    // In a flat cell, 0 / 0 gives 0.
    const root = lesser<T>(greater<T>(zero, div<T>(sub<T>(zero, gap), rise)), one);
    let size = addProduct<T>(corner, corner, magnitude<T>(part));
    if (bends) {
      const sign = signOf<T>(rise);
      const farWeight = mul<T>(sign, part);
      const nearWeight = sub<T>(sign, farWeight);
      const near = keepEdge<T>(
        floats + NEAR_LEFTS,
        edges + (nearA << BENDS_SHIFT),
        edges + (nearB << BENDS_SHIFT),
        nearWeight,
      );
      const far = keepEdge<T>(
        floats + FAR_LEFTS,
        edges + (farA << BENDS_SHIFT),
        edges + (farB << BENDS_SHIFT),
        farWeight,
      );
      size = add<T>(add<T>(size, add<T>(near, far)), add<T>(magnitude<T>(from), magnitude<T>(to)));
      store<T>(floats, mul<T>(sign, gap), GAPS);
      store<T>(floats, magnitude<T>(rise), RISES);
      store<T>(floats, zero, LOWS);
      store<T>(floats, one, HIGHS);
      store<T>(floats, mul<T>(size, constant<T>(ROUNDING)), NOISES);
    } else {
      store<T>(floats, magnitude<T>(addProduct<T>(gap, root, rise)), MISSES);
      store<T>(floats, magnitude<T>(rise), SLOPES);
    }
    store<T>(floats, root, ROOTS);
    store<u32>(words, <u32>((<u64>lineA * reciprocal) >> 32), CELLS);
    if (isVector<T>()) store<u32>(words, <u32>((<u64>lineB * reciprocal) >> 32), CELLS + 4);
    store<T>(floats, sub<T>(mul<T>(corner, tolerance), mul<T>(size, constant<T>(ROUNDING))), SLACKS);
    at += sizeof<T>();
  } while (at !== end);
}

/** One step of Newton's method, or of bisection where that would leave the bounds. Tells whether a root moved. @inline */
function stepRoots<T>(floats: usize): bool {
  const root = load<T>(floats, ROOTS);
  const rise = load<T>(floats, RISES);
  const nearLeft = load<T>(floats, NEAR_LEFTS);
  const nearRight = load<T>(floats, NEAR_RIGHTS);
  const farLeft = load<T>(floats, FAR_LEFTS);
  const farRight = load<T>(floats, FAR_RIGHTS);
  const near = bendWeight<T>(root, nearLeft, nearRight);
  const far = bendWeight<T>(root, farLeft, farRight);
  const bend = add<T>(bendAt<T>(root, near, nearLeft, nearRight), bendAt<T>(root, far, farLeft, farRight));
  const turn = add<T>(
    bendSlope<T>(root, near, nearLeft, nearRight),
    bendSlope<T>(root, far, farLeft, farRight),
  );
  const miss = add<T>(addProduct<T>(load<T>(floats, GAPS), root, rise), bend);
  const slope = add<T>(rise, turn);
  const low = ifLess<T>(miss, constant<T>(0), root, load<T>(floats, LOWS));
  const high = ifLess<T>(miss, constant<T>(0), load<T>(floats, HIGHS), root);
  const newton = sub<T>(root, div<T>(miss, slope));
  const middle = mul<T>(add<T>(low, high), constant<T>(0.5));
  const next = ifLess<T>(constant<T>(0), mul<T>(sub<T>(newton, low), sub<T>(high, newton)), newton, middle);
  // A root that has settled stays as it is while its neighbour goes on.
  const moved = ifLess<T>(load<T>(floats, NOISES), magnitude<T>(miss), next, root);
  store<T>(floats, low, LOWS);
  store<T>(floats, high, HIGHS);
  store<T>(floats, moved, ROOTS);
  store<T>(floats, ifEqual<T>(moved, root, magnitude<T>(miss), constant<T>(Infinity)), MISSES);
  store<T>(floats, magnitude<T>(slope), SLOPES);
  if (isVector<T>()) return v128.any_true(f64x2.ne(moved, root));
  else return moved !== root;
}

/** Each round is a pass over those that are left, so that their divisions overlap. */
function solveBent<T>(solver: Solver): void {
  const list = addressOf(solver) + PENDING;
  let end = list;
  for (let at: usize = 0; at !== (<usize>solver.count) << 3; at += sizeof<T>(), end += 4) {
    store<usize>(end, addressOf(solver) + at);
  }
  for (let round = 0; round < MOST_ROUNDS && end !== list; round++) {
    let kept = list;
    let slot = list;
    do {
      const floats = load<usize>(slot);
      store<usize>(kept, floats);
      kept += (<usize>stepRoots<T>(floats)) << 2;
      slot += 4;
    } while (slot !== end);
    end = kept;
  }
}

/** Returns the sum of the answers. */
function writeAnswers<T>(solver: Solver, out: usize): f64 {
  const halves = halvesOf(solver.points.grid, solver.along);
  const values = solver.values;
  const failed = constant<T>(NaN);
  let sum = constant<T>(0);
  const end = (<usize>solver.count) << 3;
  let at: usize = 0;
  do {
    const floats = addressOf(solver) + at;
    const words = addressOf(solver) + (at >> 1);
    const a = addressOf(halfOf(halves, 2 * load<i32>(words, CELLS) + 1));
    const b = isVector<T>() ? addressOf(halfOf(halves, 2 * load<i32>(words, CELLS + 4) + 1)) : a;
    const width = secondOf<T>(a, b);
    const nextKnot = gather<T>(a + (1 << HALF_SHIFT), b + (1 << HALF_SHIFT));
    const root = load<T>(floats, ROOTS);
    const guess = ifLess<T>(
      root,
      constant<T>(1),
      lesser<T>(addProduct<T>(firstOf<T>(a, b), root, width), nextKnot),
      nextKnot,
    );
    // Rounding the answer moves it by a share of the cell, and no float is finer than the least normal one allows.
    const finest = constant<T>(f64.MIN_NORMAL_VALUE);
    const grain = div<T>(add<T>(add<T>(magnitude<T>(guess), finest), width), width);
    const rounding = addProduct<T>(
      finest,
      load<T>(floats, SLOPES),
      mul<T>(grain, constant<T>(2 * f64.EPSILON)),
    );
    const value = read<T>(values + at);
    const first = load<T>(floats, FIRSTS);
    const last = load<T>(floats, LASTS);
    let answer = ifAtMost<T>(
      add<T>(load<T>(floats, MISSES), rounding),
      load<T>(floats, SLACKS),
      guess,
      failed,
    );
    answer = ifAtMost<T>(lesser<T>(first, last), value, answer, failed);
    answer = ifAtMost<T>(value, greater<T>(last, first), answer, failed);
    store<T>(floats, guess, GUESSES);
    write<T>(out + at, answer);
    sum = add<T>(sum, answer);
    at += sizeof<T>();
  } while (at !== end);
  return total<T>(sum);
}

/** Tells whether every point has its answer. @inline */
export function findRoots<T>(solver: Solver, out: usize, aheadBytes: usize): bool {
  solveStraight<T>(solver, aheadBytes);
  if (bendsAcross(solver)) solveBent<T>(solver);
  return !isNaN(writeAnswers<T>(solver, out));
}
