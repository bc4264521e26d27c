// Linear search: a group of targets walks the knots together, until none of them passes any more.

import { Block, cursorsOf } from "../../core/block";
import { choose, lowWords, passes, shortOf } from "../../core/lanes";
import { Index, knotsOf } from "../layout";
import { settle } from "../passes/bisect";

/** Knots between two checks for the end of the walk. */
const STRETCH_BYTES: usize = 16 * 8;

/** @inline */
function walkLanes(targets: usize, cursors: usize, knots: usize, end: usize, ties: bool): void {
  const a = v128.load(targets);
  const b = v128.load(targets, 16);
  const c = v128.load(targets, 32);
  const d = v128.load(targets, 48);
  // A mask is -1, so each of these sums is minus the number of knots that its targets fell short of.
  let shortA = i64x2.splat(0);
  let shortB = shortA;
  let shortC = shortA;
  let shortD = shortA;
  let knot = knots;
  while (knot !== end) {
    const stop = knot + min(end - knot, STRETCH_BYTES);
    do {
      const value = v128.load64_splat(knot);
      shortA = i64x2.add(shortA, shortOf(a, value, ties));
      shortB = i64x2.add(shortB, shortOf(b, value, ties));
      shortC = i64x2.add(shortC, shortOf(c, value, ties));
      shortD = i64x2.add(shortD, shortOf(d, value, ties));
      knot += 8;
    } while (knot !== stop);
    if (i64x2.bitmask(v128.and(v128.and(shortA, shortB), v128.and(shortC, shortD))) === 3) break;
  }
  const reached = i32x4.splat(<i32>knot);
  v128.store(cursors, i32x4.add(reached, i32x4.shl(lowWords(shortA, shortB), 3)));
  v128.store(cursors, i32x4.add(reached, i32x4.shl(lowWords(shortC, shortD), 3)), 16);
}

/** @inline */
function walkOne(target: f64, knots: usize, end: usize, ties: bool): usize {
  let knot = knots;
  // Four knots to a branch, then the last few without one.
  while (end - knot >= 32 && passes(target, load<f64>(knot, 24), ties)) knot += 32;
  let cursor = knot;
  for (const stop = knot + min<usize>(end - knot, 24); knot !== stop; knot += 8) {
    cursor += choose(passes(target, load<f64>(knot), ties), 8);
  }
  return cursor;
}

/** @inline */
function walkBlock(index: Index, block: Block, ties: bool): void {
  const knots = knotsOf(index);
  const knotsEnd = knots + ((<usize>index.length) << 3);
  const end = cursorsOf(block) + block.wordBytes;
  const stride: usize = ASC_FEATURE_SIMD ? 32 : 4;
  let targets = block.targets;
  for (let cursors = cursorsOf(block); cursors !== end; cursors += stride) {
    if (ASC_FEATURE_SIMD) walkLanes(targets, cursors, knots, knotsEnd, ties);
    else store<u32>(cursors, walkOne(load<f64>(targets), knots, knotsEnd, ties));
    targets += stride << 1;
  }
}

export function searchLinear(index: Index, block: Block): void {
  if (block.ties) walkBlock(index, block, true);
  else walkBlock(index, block, false);
  settle(index, block);
}
