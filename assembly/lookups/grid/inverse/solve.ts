// The inverse look-up of a surface: where on one axis it has a given value, at a given other coordinate.

import { columnOf, nextBlock, refusal, startBatch } from "../../../core/batch";
import { Block } from "../../../core/block";
import { Outside } from "../../../core/protocol";
import { addressOf, f64At } from "../../../search/layout";
import { firstRefused, flagTargets } from "../../axis/beyond";
import { logRatios } from "../../axis/logarithm";
import { wrapTargets } from "../../axis/wrap";
import { axisOf, Grid, hasLogValues, sideOf, valuesOf } from "../layout";
import { coordinatesOf, locate, pointsOf, wrappedOn } from "../points";
import { bisectLines, findEnds } from "./lines";
import { polish } from "./polish";
import { findAnswers } from "./roots";
import { FIRSTS, FREE, floatOf, KEYS, LASTS, Solver, setFloat, setPending, sideOfValue } from "./solver";
import { settleUnreached } from "./unreached";

/** The first two columns are the inputs, with the values in the place of the solved axis. */
enum Column {
  Answers = 2,
  Flags,
}

enum Trait {
  Falls = 1,
  /** A value is so large that a rise may overflow, or so small that it is short of digits. */
  Extreme = 2,
}

/**
 * The traits of a table that never falls or never rises along axis k. For any other it is -1 - i, where the
 * step from value i is the first in the rarer direction, or is NaN.
 */
export function traitsAlong(grid: Grid, k: i32): i32 {
  const stride = <usize>axisOf(grid, k).stride;
  const lineBytes = stride * axisOf(grid, k).length;
  const end = valuesOf(grid) + axisOf(grid, 0).stride * axisOf(grid, 0).length;
  let lead = 0;
  let firstRise = 0;
  let firstFall = 0;
  let traits = 0;
  for (let line = valuesOf(grid); line !== end; line += lineBytes) {
    for (let at = line; at !== line + lineBytes; at += 8) {
      const value = load<f64>(at);
      if (value !== 0 && !(abs(value) > 1e-290 && abs(value) < 1e290)) traits = Trait.Extreme;
      if (at + stride >= line + lineBytes) continue;
      const next = load<f64>(at + stride);
      const fault = -1 - <i32>((at - valuesOf(grid)) >> 3);
      if (isNaN(value) || isNaN(next)) return fault;
      lead += <i32>(next > value) - <i32>(next < value);
      if (next > value && !firstRise) firstRise = fault;
      if (next < value && !firstFall) firstFall = fault;
    }
  }
  // The rarer direction is the likelier mistake.
  if (firstRise && firstFall) return lead > 0 ? firstFall : lead < 0 ? firstRise : min(firstRise, firstFall);
  return firstFall ? traits | Trait.Falls : traits;
}

/** Places the other coordinates, and finds `at` of each on both ends of the solved axis. */
function startSolver<T>(grid: Grid, block: Block, along: i32, traits: i32): Solver {
  const count = <i32>(block.wordBytes >> 2);
  const points = pointsOf(block, grid, count);
  const solver = changetype<Solver>(coordinatesOf(points, 3));
  const across = 1 - along;
  solver.points = points;
  solver.block = block;
  solver.along = along;
  solver.across = across;
  solver.count = count;
  solver.falls = (traits & Trait.Falls) !== 0;
  const axis = axisOf(grid, along);
  solver.isTame = !(traits & Trait.Extreme || hasLogValues(grid) || axis.logarithmic || axis.length === 1);
  solver.values = columnOf(block, along);
  solver.others = wrapTargets<T>(
    axisOf(grid, across),
    columnOf(block, across),
    wrappedOn(points, across),
    count,
  );
  locate<T>(points, block, across, solver.others);
  findEnds<T>(solver);
  return solver;
}

function takeLogarithms<T>(solver: Solver): void {
  for (let point = 0; point < solver.count; point++) setFloat(solver, FREE, point, 1);
  logRatios<T>(solver.values, addressOf(solver) + FREE, addressOf(solver) + KEYS, solver.count);
}

/** Lists the values that are reached but have no answer yet, and returns their number. */
function listDoubtful(solver: Solver, out: usize): i32 {
  let pending = 0;
  for (let point = 0; point < solver.count; point++) {
    if (!isNaN(f64At(out, point))) continue;
    const value = f64At(solver.values, point);
    const first = floatOf(solver, FIRSTS, point);
    const last = floatOf(solver, LASTS, point);
    if (min(first, last) <= value && value <= max(first, last)) setPending(solver, pending++, point);
  }
  return pending;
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

function solveBlock<T>(grid: Grid, block: Block, along: i32, traits: i32): void {
  const out = columnOf(block, Column.Answers);
  const flags = columnOf(block, Column.Flags);
  const solver = startSolver<T>(grid, block, along, traits);
  if (flags) {
    memory.fill(flags, 0, block.wordBytes);
    flagTargets(
      axisOf(grid, solver.across),
      solver.across,
      columnOf(block, solver.across),
      flags,
      solver.count,
    );
  }
  if (hasLogValues(grid)) takeLogarithms<T>(solver);
  bisectLines(solver);
  if (!findAnswers<T>(solver, out, block.aheadBytes)) {
    polish<T>(solver, listDoubtful(solver, out), out);
    settleUnreached<T>(solver, out, flags);
  }
  fillConstants(solver, out);
}

/** `traits` is what `traitsAlong` gave. */
export function solve(grid: Grid, scratch: usize, along: i32, traits: i32): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    if (ASC_FEATURE_SIMD) solveBlock<v128>(grid, block, along, traits);
    else solveBlock<f64>(grid, block, along, traits);
  }
}

/** Refuses the first point whose other coordinate, or whose answer, lies beyond an axis whose rule is Error. */
export function checkSolve(grid: Grid, scratch: usize, along: i32): usize {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const count = block.wordBytes >> 2;
    let first = <usize>firstRefused(axisOf(grid, 1 - along), columnOf(block, 1 - along), <i32>count);
    if (axisOf(grid, along).belowRule === Outside.Error) {
      const solver = ASC_FEATURE_SIMD
        ? startSolver<v128>(grid, block, along, 0)
        : startSolver<f64>(grid, block, along, 0);
      for (let point: usize = 0; point < min(first, count); point++) {
        if (sideOfValue(solver, <i32>point)) first = point;
      }
    }
    if (first < count) return refusal(block, first);
  }
  return 0;
}
