// The one-compare leaf, for buckets of one knot or none. Repeats are only a bigger rise.
//
//   [ knot: f64 | the rank short of it: i32 | the rise on passing it: i32 ]

import { answer, answerLanes, Block, cursorsOf, readAhead } from "../../../core/block";
import {
  choose,
  chooseLanes,
  firstHalves,
  fourShortOf,
  highWords,
  lowWords,
  passes,
  secondHalves,
} from "../../../core/lanes";
import { f64At, i32At, knotsOf } from "../../layout";
import { BitHashIndex, ENTRY_BYTES } from "./layout";

/** Replaces the starts at `leaves` with leaves. They are wider, so it works from the back. */
export function writeLeaves(index: BitHashIndex, leaves: usize, buckets: i32): void {
  const knots = knotsOf(index);
  let above = index.length;
  for (let bucket = buckets - 1; bucket >= 0; bucket--) {
    const start = i32At(leaves, bucket);
    const below = start;
    const leaf = leaves + <usize>(bucket * ENTRY_BYTES);
    store<f64>(leaf, f64At(knots, start));
    store<i32>(leaf, below, 8);
    store<i32>(leaf, above - below, 12);
    above = below;
  }
}

/** @inline */
export function leafRank(leaf: usize, target: f64, ties: bool): i32 {
  return load<i32>(leaf, 8) + choose(passes(target, load<f64>(leaf), ties), load<u32>(leaf, 12));
}

/** @inline */
function leafRankLanes(cursors: usize, targets: usize, ties: bool): v128 {
  const a = v128.load(load<u32>(cursors));
  const b = v128.load(load<u32>(cursors, 4));
  const c = v128.load(load<u32>(cursors, 8));
  const d = v128.load(load<u32>(cursors, 12));
  const short = fourShortOf(targets, firstHalves(a, b), firstHalves(c, d), ties);
  const near = secondHalves(a, b);
  const far = secondHalves(c, d);
  return i32x4.add(lowWords(near, far), chooseLanes(short, highWords(near, far)));
}

/** @inline */
function compareBlock(block: Block, ties: bool): void {
  const flip = block.flip;
  const bias = block.bias;
  let targets = block.targets;
  let out = block.out;
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  if (ASC_FEATURE_SIMD) {
    const flips = i32x4.splat(flip);
    const biases = i32x4.splat(bias);
    const ahead = block.aheadBytes;
    do {
      readAhead(targets, ahead);
      v128.store(out, answerLanes(leafRankLanes(cursors, targets, ties), flips, biases));
      v128.store(out, answerLanes(leafRankLanes(cursors + 16, targets + 32, ties), flips, biases), 16);
      targets += 64;
      out += 32;
      cursors += 32;
    } while (cursors !== end);
  } else {
    do {
      const near = leafRank(load<u32>(cursors), load<f64>(targets), ties);
      const far = leafRank(load<u32>(cursors, 4), load<f64>(targets, 8), ties);
      store<i32>(out, answer(near, flip, bias));
      store<i32>(out, answer(far, flip, bias), 4);
      targets += 16;
      out += 8;
      cursors += 8;
    } while (cursors !== end);
  }
}

/** Finishes a search whose cursors point at their leaves. */
export function compareLeaves(block: Block): void {
  if (block.ties) compareBlock(block, true);
  else compareBlock(block, false);
}
