// Linear search over a few knots in a row. Each target is compared with two knots at once, which
// decides a short window in fewer instructions than bisection's gathers do.

import { Block, cursorsOf, readAhead } from "../../core/block";
import { choose, highWords, lowWords, passes, shortOf } from "../../core/lanes";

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
  return (
    choose(passes(target, load<f64>(knots), ties), 1) +
    choose(passes(target, load<f64>(knots, 8), ties), 1) +
    choose(passes(target, load<f64>(knots, 16), ties), 1) +
    choose(passes(target, load<f64>(knots, 24), ties), 1)
  );
}

/** @inline */
function scanBlock(block: Block, ties: bool): void {
  const end = cursorsOf(block) + block.wordBytes;
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  let targets = block.targets;
  let cursors = cursorsOf(block);
  const ahead = block.aheadBytes;
  do {
    if (ASC_FEATURE_SIMD) {
      readAhead(targets, ahead);
      const short = addUp(
        scanLanes(load<u32>(cursors), v128.load64_splat(targets), ties),
        scanLanes(load<u32>(cursors, 4), v128.load64_splat(targets, 8), ties),
        scanLanes(load<u32>(cursors, 8), v128.load64_splat(targets, 16), ties),
        scanLanes(load<u32>(cursors, 12), v128.load64_splat(targets, 24), ties),
      );
      const passed = i32x4.add(short, i32x4.splat(SCAN_KNOTS));
      v128.store(cursors, i32x4.add(v128.load(cursors), i32x4.shl(passed, 3)));
    } else {
      const cursor = load<u32>(cursors);
      store<u32>(cursors, cursor + (scanOne(cursor, load<f64>(targets), ties) << 3));
    }
    targets += stride << 1;
    cursors += stride;
  } while (cursors !== end);
}

/** Decides windows of SCAN_KNOTS knots. */
export function scan(block: Block): void {
  if (block.ties) scanBlock(block, true);
  else scanBlock(block, false);
}
