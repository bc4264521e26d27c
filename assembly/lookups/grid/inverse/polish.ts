// Settles the answers that roots.ts could not vouch for, by asking `at` itself. Counted in floats, it
// takes ever longer strides from the guess until it has passed the crossing, and then bisects. So a good
// guess takes a round or two, and none takes more than 81.

import { addressOf, f64At } from "../../../search/layout";
import { timesExp } from "../../axis/exponential";
import { axisOf, halfOf, halvesOf, heightsOf, knotOf, valuesOf } from "../layout";
import { halfAt } from "../points";
import {
  evaluatePending,
  FIRSTS,
  fallsAt,
  floatOf,
  GUESSES,
  LASTS,
  lineOf,
  NEXT,
  pendingPoint,
  RESULTS,
  ROOTS,
  reciprocalOf,
  Solver,
  setFloat,
  setPending,
  TOLERANCE,
} from "./solver";

// The bounds on either side of the crossing, and by how much `at` misses the value there.
const LOWS = RESULTS + NEXT;
const HIGHS = LOWS + NEXT;
const MISSES_AFTER = NEXT * 2;

/** Floats in order map to integers in order, and back. @inline */
function flipNegative(bits: i64): i64 {
  return bits < 0 ? i64.MIN_VALUE - bits : bits;
}

function ordinalOf(solver: Solver, array: usize, point: i32): i64 {
  return flipNegative(reinterpret<i64>(floatOf(solver, array, point)));
}

function setBound(solver: Solver, bounds: usize, point: i32, position: f64, height: f64): void {
  setFloat(solver, bounds, point, position);
  setFloat(solver, bounds + MISSES_AFTER, point, abs(height - f64At(solver.values, point)));
}

/** The largest finite corner of the cell in which a pending point was last evaluated. */
function largestCorner(solver: Solver, slot: i32): f64 {
  const grid = solver.points.grid;
  let largest: f64 = 0;
  for (let corner = 0; corner < 4; corner++) {
    let address = valuesOf(grid);
    for (let k = 0; k < 2; k++) {
      const axis = axisOf(grid, k);
      address += halfAt(solver.points, k, slot).lowAt + axis.step * ((corner >> k) & 1);
    }
    if (isFinite(load<f64>(address))) largest = max(largest, abs(load<f64>(address)));
  }
  return largest;
}

/** Takes in `at` of a pending point's guess. Tells whether the guess is now the answer, or else makes the next. */
function improve(solver: Solver, slot: i32, stride: u64): bool {
  const point = pendingPoint(solver, slot);
  const value = f64At(solver.values, point);
  const result = floatOf(solver, RESULTS, slot);
  if (result === value || abs(result - value) <= TOLERANCE * largestCorner(solver, slot)) return true;
  const short = result < value !== fallsAt(solver, point);
  setBound(solver, short ? LOWS : HIGHS, point, floatOf(solver, GUESSES, point), result);
  const low = ordinalOf(solver, LOWS, point);
  const high = ordinalOf(solver, HIGHS, point);
  const step = min(stride, <u64>(high - low) >> 1);
  const isNearer = floatOf(solver, HIGHS + MISSES_AFTER, point) < floatOf(solver, LOWS + MISSES_AFTER, point);
  const fromHigh = step ? !short : isNearer;
  setFloat(solver, GUESSES, point, reinterpret<f64>(flipNegative(fromHigh ? high - step : low + step)));
  return !step;
}

/** The pending points' values are reached. */
export function polish<T>(solver: Solver, pending: i32, out: usize): void {
  const grid = solver.points.grid;
  const axis = axisOf(grid, solver.along);
  for (let slot = 0; slot < pending; slot++) {
    const point = pendingPoint(solver, slot);
    let guess = floatOf(solver, GUESSES, point);
    if (axis.logarithmic) {
      const cell = lineOf(addressOf(solver) + 4 * point, heightsOf(grid), reciprocalOf(solver));
      const width = halfOf(halvesOf(grid, solver.along), 2 * cell + 1).width;
      guess = timesExp(knotOf(grid, solver.along, cell), floatOf(solver, ROOTS, point) * width);
    }
    const value = f64At(solver.values, point);
    if (value === floatOf(solver, LASTS, point)) guess = axis.greatest;
    if (value === floatOf(solver, FIRSTS, point) || !(guess > axis.least)) guess = axis.least;
    setFloat(solver, GUESSES, point, min(guess, axis.greatest));
    setBound(solver, LOWS, point, axis.least, floatOf(solver, FIRSTS, point));
    setBound(solver, HIGHS, point, axis.greatest, floatOf(solver, LASTS, point));
  }
  for (let doublings = 0; pending; doublings += 4) {
    evaluatePending<T>(solver, pending, RESULTS);
    let kept = 0;
    for (let slot = 0; slot < pending; slot++) {
      const point = pendingPoint(solver, slot);
      if (!improve(solver, slot, (<u64>1) << min(doublings, 63))) setPending(solver, kept++, point);
      else store<f64>(out + ((<usize>point) << 3), floatOf(solver, GUESSES, point));
    }
    pending = kept;
  }
}
