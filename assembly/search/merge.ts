// A block of targets in order lies within a window of the table, which starts about where the last block
// ended. Targets that ascend and are dense there are merged with it, and others bisect it.

import { BLOCK_TARGETS, Block, cursorsOf } from "../core/block";
import { lowWords, passes, shortOf } from "../core/lanes";
import { f64At, Index, knotsOf } from "./layout";
import { inOrder } from "./order";
import { bisectAll, bisectionCost, bisectOne, settle } from "./passes/bisect";
import { scanOne } from "./passes/scan";

/** What merging costs for each target, and for each knot, in bisection steps over a block. */
const TARGET_COST: f32 = 4;
const KNOT_COST: f32 = ASC_FEATURE_SIMD ? 1.2 : 0.7;

/** What a window adds to the cost of its bisection: checking the order, and fetching its knots. */
const WINDOW_COST: f32 = 1.5;

/** Adds -1 to each of two counts for each of four knots that its target falls short of. @inline */
function shortOfFour(targets: v128, knots: usize, ties: bool): v128 {
  const near = i32x4.add(
    shortOf(targets, v128.load64_splat(knots), ties),
    shortOf(targets, v128.load64_splat(knots, 8), ties),
  );
  const far = i32x4.add(
    shortOf(targets, v128.load64_splat(knots, 16), ties),
    shortOf(targets, v128.load64_splat(knots, 24), ties),
  );
  return i32x4.add(near, far);
}

/** The cursors of four targets, as far as the eight knots that end at `beyond` tell. @inline */
function cursorLanes(targets: usize, knots: usize, beyond: v128, ties: bool): v128 {
  const near = v128.load(targets);
  const far = v128.load(targets, 16);
  const short = lowWords(
    i32x4.add(shortOfFour(near, knots, ties), shortOfFour(near, knots + 32, ties)),
    i32x4.add(shortOfFour(far, knots, ties), shortOfFour(far, knots + 32, ties)),
  );
  return i32x4.add(beyond, i32x4.shl(short, 3));
}

/** How many of the eight f64 at `at` are short of `value`, or with `flipped`, that `value` is short of. @inline */
function countShort(at: usize, value: v128, flipped: bool, ties: bool): usize {
  const near = lowWords(
    maskShort(v128.load(at), value, flipped, ties),
    maskShort(v128.load(at, 16), value, flipped, ties),
  );
  const far = lowWords(
    maskShort(v128.load(at, 32), value, flipped, ties),
    maskShort(v128.load(at, 48), value, flipped, ties),
  );
  return <usize>(popcnt(i32x4.bitmask(near)) + popcnt(i32x4.bitmask(far)));
}

/** @inline */
function maskShort(pair: v128, value: v128, flipped: bool, ties: bool): v128 {
  return flipped ? shortOf(value, pair, ties) : shortOf(pair, value, ties);
}

/**
 * Each step compares the next eight targets with the next eight knots, and takes no branch. It leaves
 * behind the targets that are short of the last knot, and the knots that the last target has passed. @inline
 */
function mergeBlock(block: Block, knots: usize, ties: bool): void {
  const end = cursorsOf(block) + block.wordBytes;
  let cursors = cursorsOf(block);
  let targets = block.targets;
  if (ASC_FEATURE_SIMD) {
    do {
      const decided = countShort(targets, v128.load64_splat(knots, 56), false, ties);
      const ahead = countShort(knots, v128.load64_splat(targets, 56), true, ties);
      const beyond = i32x4.splat(<i32>knots + 64);
      v128.store(cursors, cursorLanes(targets, knots, beyond, ties));
      v128.store(cursors, cursorLanes(targets + 32, knots, beyond, ties), 16);
      knots += 64 - (ahead << 3);
      targets += decided << 3;
      cursors += decided << 2;
    } while (end - cursors >= 32);
  }
  while (cursors !== end) {
    const passed = <usize>scanOne(knots, load<f64>(targets), ties);
    const decided = (passed >> 2) ^ 1;
    knots += passed << 3;
    store<u32>(cursors, knots);
    targets += decided << 3;
    cursors += decided << 2;
  }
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
  const merges = !descending && greatest < Infinity && mergeCost < windowCost;
  if ((merges ? mergeCost : windowCost) >= index.cost) return false;
  const start = knots + ((<usize>first) << 3);
  if (!merges) bisectAll(block, start, window);
  else if (ties) mergeBlock(block, start, true);
  else mergeBlock(block, start, false);
  block.previous = <i32>((load<usize>(cursorsOf(block) + block.wordBytes - 4) - knots) >> 3);
  settle(index, block);
  return true;
}

/** Whether to try `searchInOrder`. Short batches would not repay the look. @inline */
export function mayGainByOrder(index: Index, block: Block): bool {
  return index.cost > TARGET_COST && block.wordBytes === BLOCK_TARGETS * 4;
}
