// Linear search over a few knots in a row. Each target is compared with two knots at once, which
// decides a short window in fewer instructions than bisection's gathers do.

import { answer, answerLanes, Block, cursorsOf, readAhead } from "../../core/block";
import { choose, highWords, lowWords, passes, shortOf } from "../../core/lanes";
import { Index, knotsOf } from "../layout";
import { doubtsOf, noteLanes, noteOne } from "./doubts";

export const SCAN_KNOTS = 4;

/** Two sums that add up to minus the number of four knots that a target falls short of. @inline */
export function scanLanes(knots: usize, target: v128, ties: bool): v128 {
  return i32x4.add(shortOf(target, v128.load(knots), ties), shortOf(target, v128.load(knots, 16), ties));
}

/** Adds up the two sums of each of four targets. @inline */
export function addUp(a: v128, b: v128, c: v128, d: v128): v128 {
  const near = lowWords(a, b);
  const far = lowWords(c, d);
  return i32x4.add(lowWords(near, far), highWords(near, far));
}

/** How many of four knots a target passes. @inline */
export function scanOne(knots: usize, target: f64, ties: bool): u32 {
  if (ASC_FEATURE_SIMD) {
    const both = f64x2.splat(target);
    const short = lowWords(shortOf(both, v128.load(knots), ties), shortOf(both, v128.load(knots, 16), ties));
    return SCAN_KNOTS - popcnt(i32x4.bitmask(short));
  }
  return (
    choose(passes(target, load<f64>(knots), ties), 1) +
    choose(passes(target, load<f64>(knots, 8), ties), 1) +
    choose(passes(target, load<f64>(knots, 16), ties), 1) +
    choose(passes(target, load<f64>(knots, 24), ties), 1)
  );
}

/** Minus the number of knots that each of four targets falls short of, in its own window. @inline */
function scanFour(cursors: usize, targets: usize, ties: bool): v128 {
  return addUp(
    scanLanes(load<u32>(cursors), v128.load64_splat(targets), ties),
    scanLanes(load<u32>(cursors, 4), v128.load64_splat(targets, 8), ties),
    scanLanes(load<u32>(cursors, 8), v128.load64_splat(targets, 16), ties),
    scanLanes(load<u32>(cursors, 12), v128.load64_splat(targets, 24), ties),
  );
}

/** @inline */
function scanBlock(index: Index, block: Block, ties: bool): usize {
  // A cursor's distance from here is the rank at the end of its window.
  const origin = <i32>knotsOf(index) - SCAN_KNOTS * 8;
  const length = index.length;
  const flip = block.flip;
  const bias = block.bias;
  const ahead = block.aheadBytes;
  const stride: usize = ASC_FEATURE_SIMD ? 32 : 4;
  const end = cursorsOf(block) + block.wordBytes;
  let targets = block.targets;
  let out = block.out;
  let doubts = doubtsOf(block);
  let cursors = cursorsOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      readAhead(targets, ahead);
      const nearEnds = i32x4.shr_u(i32x4.sub(v128.load(cursors), i32x4.splat(origin)), 3);
      const farEnds = i32x4.shr_u(i32x4.sub(v128.load(cursors, 16), i32x4.splat(origin)), 3);
      const near = i32x4.add(nearEnds, scanFour(cursors, targets, ties));
      const far = i32x4.add(farEnds, scanFour(cursors + 16, targets + 32, ties));
      v128.store(out, answerLanes(near, i32x4.splat(flip), i32x4.splat(bias)));
      v128.store(out, answerLanes(far, i32x4.splat(flip), i32x4.splat(bias)), 16);
      doubts = noteLanes(
        doubts,
        v128.and(i32x4.eq(near, nearEnds), i32x4.lt_s(near, i32x4.splat(length))),
        v128.and(i32x4.eq(far, farEnds), i32x4.lt_s(far, i32x4.splat(length))),
      );
    } else {
      const passed = <i32>scanOne(load<u32>(cursors), load<f64>(targets), ties);
      const rank = ((load<i32>(cursors) - origin) >>> 3) + passed - SCAN_KNOTS;
      store<i32>(out, answer(rank, flip, bias));
      doubts = noteOne(doubts, out, <bool>((passed >> 2) & <i32>(rank < length)));
    }
    targets += stride << 1;
    out += stride;
    cursors += stride;
  } while (cursors !== end);
  return doubts;
}

/**
 * Answers from windows of SCAN_KNOTS knots, and returns the end of the doubts. A target is in doubt if it
 * has passed its whole window, and there are knots beyond.
 */
export function scan(index: Index, block: Block): usize {
  return block.ties ? scanBlock(index, block, true) : scanBlock(index, block, false);
}
