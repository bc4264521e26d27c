// The heights of lines at each point's other coordinate, and which way they go from the first line to the last.

import {
  constant,
  firstOf,
  gather,
  magnitude,
  read,
  secondOf,
  total,
  unlessNaN,
  write,
} from "../../../core/arithmetic";
import { lowWords } from "../../../core/lanes";
import { addressOf } from "../../../search/layout";
import { Trait } from "../../roots/traits";
import { lerpEnds } from "../blend";
import { axisOf, BENDS_SHIFT, hasLogValues, heightsOf } from "../layout";
import { otherPairAt, pairAt } from "../pairs";
import { coordinatesOf, halfFrom, halvesOn } from "../points";
import { bendOn, fromLesser } from "../rational";
import {
  evaluatePending,
  floatOf,
  isRational,
  Lines,
  Room,
  Solver,
  setFloat,
  setPending,
  toEdges,
} from "./solver";

/** Finds each point's place in its cell across, and puts its cursor so far on from the first line. */
function startPoints<T>(solver: Solver, offset: i32): void {
  const points = solver.points;
  const heights = heightsOf(points.grid);
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let positions = coordinatesOf(points, solver.across).positions;
  let values = solver.values;
  let halves = halvesOn(points, solver.across);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  do {
    const a = halfFrom(load<i32>(halves));
    const b = isVector<T>() ? halfFrom(load<i32>(halves, 4)) : a;
    const startA = heights + a.lowAt;
    const startB = heights + b.lowAt;
    const width = secondOf<T>(addressOf(a), addressOf(b));
    const part = (read<T>(positions) - firstOf<T>(addressOf(a), addressOf(b))) / magnitude<T>(width);
    store<T>(floats, read<T>(values), Room.Keys);
    store<T>(floats, fromLesser<T>(part, width), Room.Fractions);
    store<T>(floats, part, Lines.Parts);
    store<T>(floats, width, Lines.Widths);
    store<usize>(words, startA, Room.Starts);
    store<usize>(words, startA + offset, Room.Cursors);
    if (isVector<T>()) {
      store<usize>(words, startB, Room.Starts + 4);
      store<usize>(words, startB + offset, Room.Cursors + 4);
    }
    positions += sizeof<T>();
    values += sizeof<T>();
    floats += sizeof<T>();
    halves += sizeof<T>() / 2;
    words += sizeof<T>() / 2;
  } while (floats !== end);
}

/** Writes what the edge across adds to the height of the line so far on from each cursor. */
export function writeBends<T>(solver: Solver, offset: i32, array: i32): void {
  const edges = toEdges(solver, solver.across) + (offset << BENDS_SHIFT);
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  do {
    const a = edges + (load<usize>(words, Room.Cursors) << BENDS_SHIFT);
    const b = isVector<T>() ? edges + (load<usize>(words, Room.Cursors + 4) << BENDS_SHIFT) : a;
    write<T>(floats + array, bendOn<T>(load<T>(floats, Room.Fractions), pairAt<T>(a), otherPairAt<T>(b)));
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (floats !== end);
}

/** Notes which lanes fall. Bends and extrapolation can go against the table, which decides only where the ends tie. @inline */
function noteFalling<T>(words: usize, first: T, last: T, tableFalls: i32): void {
  if (isVector<T>()) {
    const falls = v128.or(f64x2.lt(last, first), v128.and(f64x2.eq(last, first), i32x4.splat(tableFalls)));
    v128.store64_lane(words, lowWords(falls, falls), 0, Room.Falling);
  } else store<i32>(words, -(<i32>(last < first)) | (tableFalls & -(<i32>(last === first))), Room.Falling);
}

/** They have the very bits of `at`, unless a formula overflows. Returns their sum, but for NaN coordinates. */
function blendEnds<T>(solver: Solver, toLast: usize): f64 {
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  const rational = isRational(solver);
  const tableFalls = -(solver.traits & Trait.Falls);
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  const toOthers = solver.others - addressOf(solver);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  let sum = constant<T>(0);
  do {
    const a = load<usize>(words, Room.Starts);
    const b = isVector<T>() ? load<usize>(words, Room.Starts + 4) : a;
    const c = a + toLast;
    const d = b + toLast;
    const part = load<T>(floats, Lines.Parts);
    const width = load<T>(floats, Lines.Widths);
    let first = lerpEnds<T>(part, width, gather<T>(a, b), gather<T>(a + toHigh, b + toHigh));
    let last = lerpEnds<T>(part, width, gather<T>(c, d), gather<T>(c + toHigh, d + toHigh));
    if (rational) {
      first = first + load<T>(floats, Lines.Bends);
      last = last + load<T>(floats, Lines.NextBends);
    }
    store<T>(floats, first, Room.Firsts);
    store<T>(floats, last, Room.Lasts);
    noteFalling<T>(words, first, last, tableFalls);
    sum = sum + unlessNaN<T>(read<T>(floats + toOthers), first + last);
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (floats !== end);
  return total<T>(sum);
}

/** Finds `at` on the first line and the last, and which way it goes. It leaves the cursors on the middle line. */
export function findEnds<T>(solver: Solver): void {
  const grid = solver.points.grid;
  const along = axisOf(grid, solver.along);
  const toMiddle = along.stride * ((along.length - 1) >> 1);
  const toLast = along.stride * (along.length - 1);
  startPoints<T>(solver, toMiddle);
  if (isRational(solver)) {
    writeBends<T>(solver, -toMiddle, Lines.Bends);
    writeBends<T>(solver, toLast - toMiddle, Lines.NextBends);
  }
  if (isFinite(blendEnds<T>(solver, toLast)) && !(solver.traits & Trait.Extreme) && !hasLogValues(grid))
    return;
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
    if (!(solver.traits & Trait.Turns && isNaN(min(first, last)))) continue;
    setFloat(solver, Room.Firsts, point, NaN);
    setFloat(solver, Room.Lasts, point, NaN);
  }
}
