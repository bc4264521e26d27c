// Branchless bisection, one level at a time over a whole block. Each cursor is the address of the
// first knot that its target may not have passed, and `window` knots from there are undecided.

import { answer, answerLanes, Block, cursorsOf } from "../../core/block";
import { choose, chooseLanes, fourShortOf, gatherPair, passes } from "../../core/lanes";
import { f64At, Index, knotsOf } from "../layout";

/** Bisection steps that a window of knots takes. @inline */
export function stepsFor(window: i32): i32 {
  return 32 - clz(window);
}

/** What `bisectAll` and `settle` cost a target, in steps. The first two levels are one pass, with no gather. */
export function bisectionCost(knots: i32): f32 {
  return 2.3 + 0.95 * <f32>max(stepsFor(knots) - 2, 0);
}

/** How many of the `window` knots at `knots` one target passes. @inline */
export function bisectOne(knots: usize, window: i32, target: f64, ties: bool): i32 {
  let passed = 0;
  for (let outcomes = window + 1; outcomes > 1; ) {
    const half = outcomes >> 1;
    passed += choose(passes(target, f64At(knots, passed + half - 1), ties), half);
    outcomes -= half;
  }
  return passed;
}

/** One cursor, moved by `step` bytes if its target passes the knot `probe` bytes on. @inline */
function stepOne(cursors: usize, targets: usize, probe: u32, step: u32, ties: bool): u32 {
  const cursor = load<u32>(cursors);
  return cursor + choose(passes(load<f64>(targets), load<f64>(cursor + probe), ties), step);
}

/** `stepOne` in four lanes. @inline */
function stepLanes(cursors: usize, targets: usize, probe: u32, step: v128, ties: bool): v128 {
  const near = gatherPair(load<u32>(cursors) + probe, load<u32>(cursors, 4) + probe);
  const far = gatherPair(load<u32>(cursors, 8) + probe, load<u32>(cursors, 12) + probe);
  return i32x4.add(v128.load(cursors), chooseLanes(fourShortOf(targets, near, far, ties), step));
}

/** @inline */
function stepBlock(block: Block, probe: u32, step: u32, ties: bool): void {
  let targets = block.targets;
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  if (ASC_FEATURE_SIMD) {
    const steps = i32x4.splat(step);
    do {
      v128.store(cursors, stepLanes(cursors, targets, probe, steps, ties));
      v128.store(cursors, stepLanes(cursors + 16, targets + 32, probe, steps, ties), 16);
      targets += 64;
      cursors += 32;
    } while (cursors !== end);
  } else {
    do {
      store<u32>(cursors, stepOne(cursors, targets, probe, step, ties));
      store<u32>(cursors, stepOne(cursors + 4, targets + 8, probe, step, ties), 4);
      store<u32>(cursors, stepOne(cursors + 8, targets + 16, probe, step, ties), 8);
      store<u32>(cursors, stepOne(cursors + 12, targets + 24, probe, step, ties), 12);
      targets += 32;
      cursors += 16;
    } while (cursors !== end);
  }
}

/** The step that narrows a window towards `goal` knots: half of it, but never past the goal. @inline */
export function stepToward(window: i32, goal: i32): i32 {
  return min((window + 1) >> 1, window - goal);
}

/** Narrows every window to `goal` knots. A goal of 0 decides them. Windows that descend lie before their cursors. */
export function bisect(block: Block, window: i32, goal: i32, descending: bool = false): void {
  while (window > goal) {
    const step = stepToward(window, goal);
    const bytes = (descending ? -step : step) << 3;
    const probe = descending ? bytes : bytes - 8;
    if (block.ties) stepBlock(block, probe, bytes, true);
    else stepBlock(block, probe, bytes, false);
    window -= step;
  }
}

/** @inline */
function topLevelsLanes(block: Block, knots: usize, first: i32, second: i32, ties: bool): void {
  const middle = f64x2.splat(f64At(knots, first - 1));
  const lower = f64x2.splat(f64At(knots, second - 1));
  const upper = f64x2.splat(f64At(knots, first + second - 1));
  const firstStep = i32x4.splat(first << 3);
  const secondStep = i32x4.splat(second << 3);
  const start = i32x4.splat(<i32>knots);
  let targets = block.targets;
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  do {
    const below = fourShortOf(targets, middle, middle, ties);
    // The three knots ascend, so the lower one decides for targets below the middle, and the upper for the rest.
    const short = v128.or(
      fourShortOf(targets, lower, lower, ties),
      v128.andnot(fourShortOf(targets, upper, upper, ties), below),
    );
    const moved = i32x4.add(chooseLanes(below, firstStep), chooseLanes(short, secondStep));
    v128.store(cursors, i32x4.add(start, moved));
    targets += 32;
    cursors += 16;
  } while (cursors !== end);
}

/** @inline */
function topLevelOne(block: Block, knots: usize, first: i32, ties: bool): void {
  const middle = f64At(knots, first - 1);
  const step = first << 3;
  let targets = block.targets;
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  do {
    store<u32>(cursors, knots + choose(passes(load<f64>(targets), middle, ties), step));
    store<u32>(cursors, knots + choose(passes(load<f64>(targets, 8), middle, ties), step), 4);
    targets += 16;
    cursors += 8;
  } while (cursors !== end);
}

/** Bisects one array for every target. Its top levels are the same few knots, which need no gather. */
export function bisectAll(block: Block, knots: usize, count: i32): void {
  const first = (count + 1) >> 1;
  if (ASC_FEATURE_SIMD) {
    const second = (count + 1 - first) >> 1;
    if (block.ties) topLevelsLanes(block, knots, first, second, true);
    else topLevelsLanes(block, knots, first, second, false);
    bisect(block, count - first - second, 0);
  } else {
    if (block.ties) topLevelOne(block, knots, first, true);
    else topLevelOne(block, knots, first, false);
    bisect(block, count - first, 0);
  }
}

/** Turns decided cursors into answers. */
export function settle(index: Index, block: Block): void {
  const knots = <u32>knotsOf(index);
  const flip = block.flip;
  const bias = block.bias;
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  let out = block.out;
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  do {
    if (ASC_FEATURE_SIMD) {
      const ranks = i32x4.shr_u(i32x4.sub(v128.load(cursors), i32x4.splat(knots)), 3);
      v128.store(out, answerLanes(ranks, i32x4.splat(flip), i32x4.splat(bias)));
    } else {
      store<i32>(out, answer((load<u32>(cursors) - knots) >> 3, flip, bias));
    }
    out += stride;
    cursors += stride;
  } while (cursors !== end);
}
