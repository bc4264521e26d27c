// A block of targets in order lies within a window of the table. Targets that ascend are merged with the window,
// or with an outline of a long one: the last of every so many knots. Those that descend bisect it.

import {
  answer,
  answerLanes,
  answerWithRanks,
  BLOCK_TARGETS,
  Block,
  cursorsOf,
  outlineOf,
  readAhead,
  restoreAnswers,
} from "../core/block";
import { lowWords, passes, shortOf } from "../core/lanes";
import { Algorithm } from "./algorithms/list";
import { f64At, Index, knotsOf, PADDING_KNOTS } from "./layout";
import { inOrder } from "./order";
import { bisect, bisectAll, bisectionCost, settle, stepsFor } from "./passes/bisect";
import { scanOne } from "./passes/scan";
import { rankIn, resume } from "./passes/windows";

/** What merging costs for each target, and for each knot, in bisection steps over a block. */
export const MERGE_COST: f32 = 4;
const KNOT_COST: f32 = ASC_FEATURE_SIMD ? 1.2 : 0.7;

/** What a window adds to the cost of its bisection: checking the order, and fetching its knots. */
const WINDOW_COST: f32 = 1.5;

/** Targets in order find a hash in the cache, so however long its table, it costs them no more than this. */
const ORDERED_HASH_COST: f32 = 9;

/** In a window of fewer knots, a step takes four and not eight. One of more gets an outline. */
const FEW_KNOTS = BLOCK_TARGETS - 32;
const MANY_KNOTS = BLOCK_TARGETS * 3;

/** Masks for the four targets in two vectors, where they fall short of a knot. @inline */
function shortOfKnot(near: v128, far: v128, knot: v128, ties: bool): v128 {
  return lowWords(shortOf(near, knot, ties), shortOf(far, knot, ties));
}

/** The sum of those masks for two knots. @inline */
function shortOfTwo(near: v128, far: v128, knots: usize, ties: bool): v128 {
  return i32x4.add(
    shortOfKnot(near, far, v128.load64_splat(knots), ties),
    shortOfKnot(near, far, v128.load64_splat(knots, 8), ties),
  );
}

/** The sum of those masks for all but the last of four or eight knots. @inline */
function shortOfRest(near: v128, far: v128, knots: usize, width: usize, ties: bool): v128 {
  const first = shortOfKnot(near, far, v128.load64_splat(knots), ties);
  const three = i32x4.add(first, shortOfTwo(near, far, knots + 8, ties));
  if (width === 4) return three;
  return i32x4.add(
    three,
    i32x4.add(shortOfTwo(near, far, knots + 24, ties), shortOfTwo(near, far, knots + 40, ties)),
  );
}

/** Masks for the four knots at an address, where a target falls short of them. @inline */
function shortOfKnots(target: v128, knots: usize, ties: bool): v128 {
  return lowWords(shortOf(target, v128.load(knots), ties), shortOf(target, v128.load(knots, 16), ties));
}

/** How many of eight masks are set. @inline */
function countMasks(near: v128, far: v128): usize {
  return <usize>popcnt(i8x16.bitmask(i16x8.narrow_i32x4_s(near, far))) >> 1;
}

/**
 * Each step compares the next eight targets with the next `width` knots, and takes no branch. It leaves
 * behind the targets that are short of the last knot, and the knots that the last target has passed.
 * `origin` is where rank 0 would stand. @inline
 */
function mergeBlock(block: Block, knots: usize, origin: usize, width: usize, ties: bool): void {
  const flip = block.flip;
  const bias = block.bias;
  const end = block.out + block.wordBytes;
  let targets = block.targets;
  let out = block.out;
  if (ASC_FEATURE_SIMD) {
    const flips = i32x4.splat(flip);
    const biases = i32x4.splat(bias);
    const ahead = block.aheadBytes;
    const before = origin - 8 * width;
    do {
      const a = v128.load(targets);
      const b = v128.load(targets, 16);
      const c = v128.load(targets, 32);
      const d = v128.load(targets, 48);
      const lastTarget = v128.load64_splat(targets, 56);
      const lastKnot = v128.load64_splat(knots + 8 * (width - 1));
      const near = shortOfKnot(a, b, lastKnot, ties);
      const far = shortOfKnot(c, d, lastKnot, ties);
      const decided = countMasks(near, far);
      const four = shortOfKnots(lastTarget, knots, ties);
      const left =
        width === 4
          ? <usize>popcnt(i32x4.bitmask(four))
          : countMasks(four, shortOfKnots(lastTarget, knots + 32, ties));
      const beyond = i32x4.splat(<i32>((knots - before) >> 3));
      const nearRanks = i32x4.add(i32x4.add(beyond, near), shortOfRest(a, b, knots, width, ties));
      const farRanks = i32x4.add(i32x4.add(beyond, far), shortOfRest(c, d, knots, width, ties));
      readAhead(targets, ahead);
      v128.store(out, answerLanes(nearRanks, flips, biases));
      v128.store(out, answerLanes(farRanks, flips, biases), 16);
      knots += 8 * width - (left << 3);
      targets += decided << 3;
      out += decided << 2;
    } while (end - out >= 32);
  }
  while (out !== end) {
    const passed = <usize>scanOne(knots, load<f64>(targets), ties);
    const decided = (passed >> 2) ^ 1;
    knots += passed << 3;
    store<i32>(out, answer(<i32>((knots - origin) >> 3), flip, bias));
    targets += decided << 3;
    out += decided << 2;
  }
  block.previous = <i32>((knots - origin) >> 3);
}

/** Merges the block with the `count` knots at an address, of which the first has `rank` before it. */
function merge(block: Block, knots: usize, rank: i32, count: i32): void {
  const origin = knots - ((<usize>rank) << 3);
  if (!ASC_FEATURE_SIMD || count < FEW_KNOTS) {
    if (block.ties) mergeBlock(block, knots, origin, 4, true);
    else mergeBlock(block, knots, origin, 4, false);
  } else if (block.ties) mergeBlock(block, knots, origin, 8, true);
  else mergeBlock(block, knots, origin, 8, false);
}

/** Merges the block with the last of every `1 << steps` knots of a window, and bisects the knots between. */
function mergeOutline(index: Index, block: Block, first: i32, last: i32, steps: i32): void {
  const outline = outlineOf(block);
  const count = (last >> steps) - (first >> steps);
  let knot = knotsOf(index) + ((<usize>(first | ((1 << steps) - 1))) << 3);
  for (let at = 0; at < count + PADDING_KNOTS; at++, knot += 8 << steps) {
    store<f64>(outline + (at << 3), at < count ? load<f64>(knot) : Infinity);
  }
  const answers = answerWithRanks(block);
  merge(block, outline, first >> steps, count);
  resume(index, block, (1 << steps) - 1, 1 << steps);
  restoreAnswers(block, answers);
  bisect(block, (1 << steps) - 1, 0);
}

/** How many knots from `first` on a target passes, or somewhat more. An exact count would wait for memory. */
function windowFrom(index: Index, first: i32, target: f64, ties: bool): i32 {
  const left = index.length - first;
  let window = 0;
  while (window < left && passes(target, f64At(knotsOf(index), first + window), ties))
    window = min(window + (window >> 2) + min(window, 64) + 1, left);
  return window;
}

/**
 * Answers a whole block that starts near `block.previous`, and returns true. Or it returns false, if the
 * targets are out of order or the index is quicker.
 */
export function searchWindowInOrder(index: Index, block: Block): bool {
  const targets = block.targets;
  const descending = f64At(targets, 0) > f64At(targets, BLOCK_TARGETS - 1);
  if (!inOrder(targets, BLOCK_TARGETS, descending)) return false;
  const least = f64At(targets, descending ? BLOCK_TARGETS - 1 : 0);
  const greatest = f64At(targets, descending ? 0 : BLOCK_TARGETS - 1);
  const ties = block.ties;
  let first = block.previous;
  if (!passes(least, f64At(knotsOf(index), first - 1), ties)) first = rankIn(index, 0, first, least, ties);
  const window = windowFrom(index, first, greatest, ties);
  const knots = knotsOf(index) + ((<usize>first) << 3);

  // Infinity would pass the padding that ends a merge.
  const merges = !descending && greatest < Infinity;
  const steps = window > MANY_KNOTS ? stepsFor(window / BLOCK_TARGETS) : 0;
  const mergeCost = MERGE_COST + (KNOT_COST * <f32>(window >> steps)) / <f32>BLOCK_TARGETS + <f32>steps;
  const indexCost = index.algorithm === Algorithm.Binary ? index.cost : min(index.cost, ORDERED_HASH_COST);
  if ((merges ? mergeCost : WINDOW_COST + bisectionCost(window)) >= indexCost) return false;
  if (merges && !steps) merge(block, knots, first, window);
  else {
    if (merges) mergeOutline(index, block, first, first + window, steps);
    else bisectAll(block, knots, window);
    block.previous = <i32>((load<usize>(cursorsOf(block) + block.wordBytes - 4) - knotsOf(index)) >> 3);
    settle(index, block);
  }
  return true;
}

/** Whether a merge can ever be quicker than the index. @inline */
export function mayMerge(index: Index): bool {
  return index.cost > MERGE_COST;
}
