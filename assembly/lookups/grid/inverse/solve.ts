// The inverse look-up of a surface: where on one axis it has a given value, at a given other coordinate.

import { columnOf, nextBlock, refusal, startBatch } from "../../../core/batch";
import { Block } from "../../../core/block";
import { Method, Outside } from "../../../core/protocol";
import { addressOf, f64At } from "../../../search/layout";
import { firstRefused, flagTargets } from "../../axis/beyond";
import { logRatios } from "../../axis/logarithm";
import { wrapTargets } from "../../axis/wrap";
import { holdsExtremes, Trait, traitsOf } from "../../roots/traits";
import { axisOf, BENDS_SHIFT, bendsOf, Grid, hasLogValues, sideOf, valuesOf } from "../layout";
import { locate, pointsOf, wrappedOn } from "../points";
import { findAnswers } from "./answers";
import { findEnds } from "./heights";
import { bisectLines, passHoles } from "./lines";
import { polish } from "./polish";
import { Room, Solver, setFloat, sideOfValue, solverAfter } from "./solver";
import { settleUnreached } from "./unreached";

/** The first two columns are the inputs, with the values in the place of the solved axis. */
enum Column {
  Answers = 2,
  Flags,
}

/** `traitsOf` the values along axis k. */
export function traitsAlong(grid: Grid, k: i32, monotone: bool): i32 {
  const axis = axisOf(grid, k);
  const bytes = axisOf(grid, 0).stride * axisOf(grid, 0).length;
  const traits = traitsOf(valuesOf(grid), bytes, axis.stride * axis.length, axis.stride, monotone);
  // Where a bend or a width overflows, `at` drops all the bends of its cell. The passes would not.
  const mayOverflow =
    grid.method === Method.Rational &&
    (holdsExtremes(bendsOf(grid, 0), bytes << BENDS_SHIFT) || !isFinite(axis.greatest - axis.least));
  return traits >= 0 && mayOverflow ? traits | Trait.Extreme : traits;
}

/** Its points are yet to be placed. */
export function startSolver(grid: Grid, block: Block, along: i32, traits: i32, count: i32): Solver {
  const points = pointsOf(block, grid, count);
  const solver = solverAfter(points);
  const axis = axisOf(grid, along);
  solver.points = points;
  solver.block = block;
  solver.along = along;
  solver.across = 1 - along;
  solver.count = count;
  solver.traits = traits;
  solver.isTame = !(traits & Trait.Extreme || hasLogValues(grid) || axis.logarithmic || axis.length === 1);
  return solver;
}

/** Takes the block's values, and places its other coordinates. */
function readBlock<T>(solver: Solver): void {
  const across = solver.across;
  const axis = axisOf(solver.points.grid, across);
  solver.values = columnOf(solver.block, solver.along);
  solver.others = wrapTargets<T>(
    axis,
    columnOf(solver.block, across),
    wrappedOn(solver.points, across),
    solver.count,
  );
  locate<T>(solver.points, solver.block, across, solver.others);
}

function takeLogarithms<T>(solver: Solver): void {
  for (let point = 0; point < solver.count; point++) setFloat(solver, Room.Guesses, point, 1);
  logRatios<T>(solver.values, addressOf(solver) + Room.Guesses, addressOf(solver) + Room.Keys, solver.count);
}

/** Where both axes give a number, the first wins. */
function fillConstants(solver: Solver, out: usize): void {
  const across = axisOf(solver.points.grid, solver.across);
  if (across.belowRule !== Outside.Constant) return;
  const yields = solver.along === 0 && axisOf(solver.points.grid, 0).belowRule === Outside.Constant;
  for (let point = 0; point < solver.count; point++) {
    if (!sideOf(across, f64At(solver.others, point)) || isNaN(f64At(solver.values, point))) continue;
    if (!(yields && sideOfValue(solver, point))) store<f64>(out + 8 * point, across.below);
  }
}

/** Once the other coordinates are placed. It adds the flags of the solved axis, unless `flags` is 0. */
export function solvePlaced<T>(solver: Solver, out: usize, flags: usize): void {
  findEnds<T>(solver);
  if (hasLogValues(solver.points.grid)) takeLogarithms<T>(solver);
  bisectLines<T>(solver);
  if (solver.traits & Trait.Holes) passHoles(solver);
  if (!findAnswers<T>(solver, out)) {
    polish<T>(solver, out);
    settleUnreached<T>(solver, out, flags);
  }
  fillConstants(solver, out);
}

/** @inline */
function solveBlock<T>(solver: Solver): void {
  const block = solver.block;
  const across = solver.across;
  const flags = columnOf(block, Column.Flags);
  if (flags) {
    memory.fill(flags, 0, block.wordBytes);
    flagTargets(axisOf(solver.points.grid, across), across, columnOf(block, across), flags, solver.count);
  }
  readBlock<T>(solver);
  solvePlaced<T>(solver, columnOf(block, Column.Answers), flags);
}

/** `traits` is what `traitsAlong` gave. */
export function solve(grid: Grid, scratch: usize, along: i32, traits: i32): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const solver = startSolver(grid, block, along, traits, <i32>(block.wordBytes >> 2));
    if (ASC_FEATURE_SIMD) solveBlock<v128>(solver);
    else solveBlock<f64>(solver);
  }
}

/** The first of so many points whose value is not reached, or their number. @inline */
function firstUnreached<T>(solver: Solver, count: usize): usize {
  readBlock<T>(solver);
  findEnds<T>(solver);
  let point: usize = 0;
  while (point < count && !sideOfValue(solver, <i32>point)) point++;
  return point;
}

/** Refuses the first point whose other coordinate, or whose answer, lies beyond an axis whose rule is Error. */
export function checkSolve(grid: Grid, scratch: usize, along: i32, traits: i32): usize {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const count = block.wordBytes >> 2;
    let first = min(
      <usize>firstRefused(axisOf(grid, 1 - along), columnOf(block, 1 - along), <i32>count),
      count,
    );
    if (axisOf(grid, along).belowRule === Outside.Error) {
      const solver = startSolver(grid, block, along, traits, <i32>count);
      first = ASC_FEATURE_SIMD ? firstUnreached<v128>(solver, first) : firstUnreached<f64>(solver, first);
    }
    if (first < count) return refusal(block, first);
  }
  return 0;
}
