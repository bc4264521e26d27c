// Values that no point of the solved axis gives. They follow its rule.

import { Outside } from "../../../core/protocol";
import { f64At } from "../../../search/layout";
import { timesExp } from "../../axis/exponential";
import { lineAt } from "../../axis/line";
import { logRatio } from "../../axis/logarithm";
import { axisOf, hasLogValues, knotOf } from "../layout";
import {
  Asking,
  evaluatePending,
  fallsAt,
  floatOf,
  pendingPoint,
  Room,
  Solver,
  setFloat,
  setPending,
  sideOfValue,
} from "./solver";

/** Follows the end cell from its inner line through its outer one. It may never come to the value. */
function extrapolated(solver: Solver, point: i32, inner: f64): f64 {
  const axis = axisOf(solver.points.grid, solver.along);
  const isAbove = sideOfValue(solver, point) === 2;
  const end = isAbove ? axis.greatest : axis.least;
  const knot = floatOf(solver, Room.Guesses, point);
  let outer = floatOf(solver, isAbove ? Room.Lasts : Room.Firsts, point);
  let value = f64At(solver.values, point);
  if (hasLogValues(solver.points.grid)) {
    value = logRatio(value, outer);
    inner = logRatio(inner, outer);
    outer = 0;
  }
  const sign: f64 = isAbove === fallsAt(solver, point) ? -1 : 1;
  if (!(sign * inner < sign * outer) || !isFinite(inner)) return NaN;
  if (!axis.logarithmic) return lineAt(sign * value, sign * inner, sign * outer, knot, end);
  return timesExp(end, lineAt(sign * value, sign * inner, sign * outer, logRatio(knot, end), 0));
}

/** Answers and flags the values that are not reached, among those that have no answer yet. */
export function settleUnreached<T>(solver: Solver, out: usize, flags: usize): void {
  const grid = solver.points.grid;
  const axis = axisOf(grid, solver.along);
  let pending = 0;
  for (let point = 0; point < solver.count; point++) {
    const side = isNaN(f64At(out, point)) ? sideOfValue(solver, point) : 0;
    if (!side) continue;
    if (flags) store<i32>(flags + 4 * point, load<i32>(flags + 4 * point) | (side << (2 * solver.along)));
    const end = side === 1 ? axis.least : axis.greatest;
    store<f64>(out + 8 * point, axis.belowRule === Outside.Constant ? axis.below : end);
    if (axis.belowRule !== Outside.Extrapolate) continue;
    const inner = max(side === 1 ? 1 : axis.length - 2, 0);
    setFloat(solver, Room.Guesses, point, knotOf(grid, solver.along, inner));
    setPending(solver, pending++, point);
  }
  if (pending) evaluatePending<T>(solver, pending, Asking.Results);
  for (let slot = 0; slot < pending; slot++) {
    const point = pendingPoint(solver, slot);
    store<f64>(out + 8 * point, extrapolated(solver, point, floatOf(solver, Asking.Results, slot)));
  }
}
