// Settles the answers that the passes could not vouch for. Each round asks `at` about all that are left.

import { addressOf, f64At } from "../../../search/layout";
import { timesExp } from "../../axis/exponential";
import { Bracket, narrow, nearerBound, TOLERANCE } from "../../roots/bracket";
import { Trait } from "../../roots/traits";
import { axisOf, knotOf, valuesOf } from "../layout";
import { halfAt } from "../points";
import {
  Asking,
  evaluatePending,
  fallsAt,
  floatOf,
  lineOf,
  pendingPoint,
  Room,
  reciprocalOf,
  Solver,
  setFloat,
  setPending,
} from "./solver";

/** @inline */
function bracketOf(solver: Solver, point: i32): Bracket {
  return changetype<Bracket>(addressOf(solver) + Asking.Brackets + offsetof<Bracket>() * point);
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
function improve(solver: Solver, slot: i32, round: i32): bool {
  const point = pendingPoint(solver, slot);
  const value = f64At(solver.values, point);
  const result = floatOf(solver, Asking.Results, slot);
  if (result === value || abs(result - value) <= TOLERANCE * largestCorner(solver, slot)) return true;
  if (solver.traits & Trait.Turns && (isNaN(result) || isNaN(floatOf(solver, Room.Firsts, point)))) {
    setFloat(solver, Room.Guesses, point, NaN);
    return true;
  }
  const bracket = bracketOf(solver, point);
  const isShort = result < value !== fallsAt(solver, point);
  const next = narrow(bracket, floatOf(solver, Room.Guesses, point), result - value, isShort, round);
  setFloat(solver, Room.Guesses, point, isNaN(next) ? nearerBound(bracket) : next);
  return isNaN(next);
}

/** Lists the values that have no answer yet but may be reached, brackets each by the whole axis, and returns their number. */
function listDoubtful(solver: Solver, out: usize): i32 {
  const axis = axisOf(solver.points.grid, solver.along);
  let pending = 0;
  for (let point = 0; point < solver.count; point++) {
    if (!isNaN(f64At(out, point))) continue;
    const value = f64At(solver.values, point);
    const first = floatOf(solver, Room.Firsts, point);
    const last = floatOf(solver, Room.Lasts, point);
    const endsInHole = solver.traits & Trait.Holes && isNaN(first);
    if (!endsInHole && !(min(first, last) <= value && value <= max(first, last))) continue;
    let guess = floatOf(solver, Room.Guesses, point);
    if (axis.logarithmic) {
      const line = lineOf(addressOf(solver) + 4 * point, reciprocalOf(solver));
      guess = timesExp(knotOf(solver.points.grid, solver.along, line), guess);
    }
    if (value === last) guess = axis.greatest;
    if (value === first || !(guess > axis.least)) guess = axis.least;
    setFloat(solver, Room.Guesses, point, min(guess, axis.greatest));
    const bracket = bracketOf(solver, point);
    bracket.low = axis.least;
    bracket.high = axis.greatest;
    bracket.lowMiss = first - value;
    bracket.highMiss = last - value;
    setPending(solver, pending++, point);
  }
  return pending;
}

export function polish<T>(solver: Solver, out: usize): void {
  for (let round = 0, pending = listDoubtful(solver, out); pending; round++) {
    evaluatePending<T>(solver, pending, Asking.Results);
    let kept = 0;
    for (let slot = 0; slot < pending; slot++) {
      const point = pendingPoint(solver, slot);
      if (!improve(solver, slot, round)) setPending(solver, kept++, point);
      else store<f64>(out + ((<usize>point) << 3), floatOf(solver, Room.Guesses, point));
    }
    pending = kept;
  }
}
