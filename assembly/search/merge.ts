// A block of targets in order lies within a window of the table, which starts about where the last block
// ended. Targets that ascend and are dense there are merged with it, and others bisect it.

import { answer, answerLanes, BLOCK_TARGETS, Block, cursorsOf, readAhead } from "../core/block";
import { lowWords, passes, shortOf } from "../core/lanes";
import { Algorithm } from "./algorithms/list";
import { f64At, Index, knotsOf } from "./layout";
import { inOrder } from "./order";
import { bisectAll, bisectionCost, bisectOne, settle } from "./passes/bisect";
import { scanOne } from "./passes/scan";

/** What merging costs for each target, and for each knot, in bisection steps over a block. */
const TARGET_COST: f32 = 4;
const KNOT_COST: f32 = ASC_FEATURE_SIMD ? 1.2 : 0.7;

/** What a window adds to the cost of its bisection: checking the order, and fetching its knots. */
const WINDOW_COST: f32 = 1.5;

/** Targets in order find a hash in the cache, so however long its table, it costs them no more than this. */
const ORDERED_HASH_COST: f32 = 9;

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

/** @inline */
function shortOfSeven(near: v128, far: v128, knots: usize, ties: bool): v128 {
  const four = i32x4.add(shortOfTwo(near, far, knots, ties), shortOfTwo(near, far, knots + 16, ties));
  const last = shortOfKnot(near, far, v128.load64_splat(knots, 48), ties);
  return i32x4.add(four, i32x4.add(shortOfTwo(near, far, knots + 32, ties), last));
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
 * Each step compares the next eight targets with the next eight knots, and takes no branch. It leaves
 * behind the targets that are short of the last knot, and the knots that the last target has passed.
 * Returns the rank that it has reached. @inline
 */
function mergeBlock(index: Index, block: Block, rank: i32, ties: bool): i32 {
  const flip = block.flip;
  const bias = block.bias;
  const end = block.out + block.wordBytes;
  let targets = block.targets;
  let out = block.out;
  let knots = knotsOf(index) + ((<usize>rank) << 3);
  if (ASC_FEATURE_SIMD) {
    const flips = i32x4.splat(flip);
    const biases = i32x4.splat(bias);
    const ahead = block.aheadBytes;
    const origin = knotsOf(index) - 64;
    do {
      const a = v128.load(targets);
      const b = v128.load(targets, 16);
      const c = v128.load(targets, 32);
      const d = v128.load(targets, 48);
      const lastTarget = v128.load64_splat(targets, 56);
      const lastKnot = v128.load64_splat(knots, 56);
      const near = shortOfKnot(a, b, lastKnot, ties);
      const far = shortOfKnot(c, d, lastKnot, ties);
      const decided = countMasks(near, far);
      const left = countMasks(
        shortOfKnots(lastTarget, knots, ties),
        shortOfKnots(lastTarget, knots + 32, ties),
      );
      const beyond = i32x4.splat(<i32>((knots - origin) >> 3));
      const nearRanks = i32x4.add(i32x4.add(beyond, near), shortOfSeven(a, b, knots, ties));
      const farRanks = i32x4.add(i32x4.add(beyond, far), shortOfSeven(c, d, knots, ties));
      readAhead(targets, ahead);
      v128.store(out, answerLanes(nearRanks, flips, biases));
      v128.store(out, answerLanes(farRanks, flips, biases), 16);
      knots += 64 - (left << 3);
      targets += decided << 3;
      out += decided << 2;
    } while (end - out >= 32);
  }
  while (out !== end) {
    const passed = <usize>scanOne(knots, load<f64>(targets), ties);
    const decided = (passed >> 2) ^ 1;
    knots += passed << 3;
    store<i32>(out, answer(<i32>((knots - knotsOf(index)) >> 3), flip, bias));
    targets += decided << 3;
    out += decided << 2;
  }
  return <i32>((knots - knotsOf(index)) >> 3);
}

/** Answers the block and returns true, unless its targets are out of order or the index is quicker. */
export function searchInOrder(index: Index, block: Block): bool {
  const targets = block.targets;
  const descending = f64At(targets, 0) > f64At(targets, BLOCK_TARGETS - 1);
  const least = f64At(targets, descending ? BLOCK_TARGETS - 1 : 0);
  const greatest = f64At(targets, descending ? 0 : BLOCK_TARGETS - 1);
  // The first few targets give away nearly every shuffled block.
  if (!inOrder(targets, 9, descending) || !inOrder(targets, BLOCK_TARGETS, descending)) return false;

  const knots = knotsOf(index);
  const ties = block.ties;
  let first = min(block.previous, index.length);
  if (
    !passes(least, f64At(knots, first - 1), ties) ||
    passes(least, f64At(knots, min(first + BLOCK_TARGETS, index.length)), ties)
  ) {
    first = bisectOne(knots, index.length, least, ties);
  }
  const left = index.length - first;
  let window = 0;
  while (window < left && passes(greatest, f64At(knots, first + window), ties))
    window = min(2 * window + 1, left);

  // The window is up to twice what it need be. Infinity would pass the padding that ends a merge.
  const mergeCost = TARGET_COST + (KNOT_COST * 0.75 * <f32>window) / <f32>BLOCK_TARGETS;
  const windowCost = WINDOW_COST + bisectionCost(window);
  const indexCost = index.algorithm === Algorithm.Binary ? index.cost : min(index.cost, ORDERED_HASH_COST);
  const merges = !descending && greatest < Infinity && mergeCost < windowCost;
  if ((merges ? mergeCost : windowCost) >= indexCost) return false;
  if (merges)
    block.previous = ties ? mergeBlock(index, block, first, true) : mergeBlock(index, block, first, false);
  else {
    bisectAll(block, knots + ((<usize>first) << 3), window);
    block.previous = <i32>((load<usize>(cursorsOf(block) + block.wordBytes - 4) - knots) >> 3);
    settle(index, block);
  }
  return true;
}

/** Whether to try `searchInOrder`. Short batches would not repay the look. @inline */
export function mayGainByOrder(index: Index, block: Block): bool {
  return index.cost > TARGET_COST && block.wordBytes === BLOCK_TARGETS * 4;
}
