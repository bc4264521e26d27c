// The inverse look-up of one point.

import { startBatch } from "../../../core/batch";
import { floatKey, resultOf } from "../../../core/point";
import { addressOf } from "../../../search/layout";
import { rankByCall } from "../../../search/rank";
import { wrapOne } from "../../axis/wrap";
import { fillLanes, fillLaneWords } from "../../roots/lanes";
import { axisOf, Grid, indexOf } from "../layout";
import { firstHalfOn, halvesOn, place } from "../points";
import { solvePlaced, startSolver } from "./solve";
import { Room } from "./solver";

/** A step of the bisection takes so many points at a time. */
const LANES = ASC_FEATURE_SIMD ? 4 : 1;

/** @inline */
function solvePoint<T>(grid: Grid, scratch: usize, along: i32, traits: i32): void {
  const solver = startSolver(grid, startBatch(scratch), along, traits, LANES);
  const across = solver.across;
  const other = wrapOne(axisOf(grid, across), floatKey(scratch, across));
  const half = rankByCall(indexOf(grid, across), other, true) + firstHalfOn(grid, across);
  solver.block.aheadBytes = 0;
  solver.values = addressOf(solver) + Room.Value;
  solver.others = addressOf(solver) + Room.Other;
  for (let lane = 0; lane < LANES; lane += <i32>sizeof<T>() / 8) {
    fillLanes(solver.values + 8 * lane, floatKey(scratch, along));
    fillLanes(solver.others + 8 * lane, other);
    fillLaneWords(halvesOn(solver.points, across) + 4 * lane, half);
  }
  place<T>(solver.points, across, solver.others);
  solvePlaced<T>(solver, resultOf(scratch), 0);
}

export function solveOne(grid: Grid, scratch: usize, along: i32, traits: i32): f64 {
  if (ASC_FEATURE_SIMD) solvePoint<v128>(grid, scratch, along, traits);
  else solvePoint<f64>(grid, scratch, along, traits);
  return load<f64>(resultOf(scratch));
}
