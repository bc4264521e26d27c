// Reads the leaves. Words and sketches have files of their own. A value leaf holds its bucket's one value,
// so one real compare decides even a target that equals it, and repeats are only a bigger rise:
//
//   [ the rank short of it: i32 | the rise on passing it: i32 | value: f64 ]

import { answer, answerLanes, Block, cursorsOf, NOTE_OFFSET, readAhead } from "../../../core/block";
import { firstHalves, fourShortOf, secondHalves, zipFirst, zipSecond } from "../../../core/lanes";
import { doubtsOf, noteLanes, noteOne } from "../../passes/doubts";
import { BitHashIndex, Leaf, levelOf } from "./layout";
import { readSketch, readSketchLanes } from "./sketches";
import { MAX_WORD_RANK, sumLanes, sumOne } from "./words";

/** @inline */
export function readValue(leaf: usize, target: f64, ties: bool): i32 {
  const value = load<f64>(leaf, 8);
  const isShort = select(<i32>(target < value), <i32>(target <= value), ties);
  return load<i32>(leaf) + (load<i32>(leaf, 4) & (isShort - 1));
}

/** A target whose fraction equals the knot's has carried, but its least rank is the one before. @inline */
export function readWord(words: usize, position: u32): i32 {
  const sum = sumOne(words, position);
  return (((sum - 1) >> 16) & MAX_WORD_RANK) | ((sum | ((sum & 0xffff) - 1)) & i32.MIN_VALUE);
}

/** The result for a target, given its cursor and its note. @inline */
export function readLeaf(leaf: Leaf, words: usize, cursor: u32, note: u32, target: f64, ties: bool): i32 {
  if (leaf === Leaf.Sketch) return readSketch(cursor, note);
  return leaf === Leaf.Word ? readWord(words, cursor) : readValue(cursor, target, ties);
}

/** @inline */
function readLanes(leaf: Leaf, words: usize, cursors: usize, targets: usize, ties: bool): v128 {
  if (leaf === Leaf.Word) {
    const sums = sumLanes(words, cursors);
    const ranks = i32x4.shr_s(i32x4.sub(sums, i32x4.splat(1)), 16);
    const tied = i32x4.shl(i16x8.eq(sums, i32x4.splat(0)), 16);
    return v128.and(v128.or(ranks, tied), i32x4.splat(i32.MIN_VALUE | MAX_WORD_RANK));
  }
  const a = v128.load(load<u32>(cursors));
  const b = v128.load(load<u32>(cursors, 4));
  const c = v128.load(load<u32>(cursors, 8));
  const d = v128.load(load<u32>(cursors, 12));
  const lefts = firstHalves(zipFirst(a, b), zipFirst(c, d));
  const rights = secondHalves(zipFirst(a, b), zipFirst(c, d));
  if (leaf === Leaf.Sketch) return readSketchLanes(lefts, rights, zipSecond(a, b), zipSecond(c, d), cursors);
  const short = fourShortOf(targets, secondHalves(a, b), secondHalves(c, d), ties);
  return i32x4.add(lefts, v128.andnot(rights, short));
}

/** @inline */
function readBlock(index: BitHashIndex, block: Block, leaf: Leaf, ties: bool, mayDoubt: bool): usize {
  const words = levelOf(index, 0);
  const flip = block.flip;
  const bias = block.bias;
  const ahead = block.aheadBytes;
  const end = cursorsOf(block) + block.wordBytes;
  let targets = block.targets;
  let out = block.out;
  let doubts = doubtsOf(block);
  let cursors = cursorsOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      if (leaf !== Leaf.Word) readAhead(targets, ahead);
      const near = readLanes(leaf, words, cursors, targets, ties);
      const far = readLanes(leaf, words, cursors + 16, targets + 32, ties);
      const nearRanks = mayDoubt ? v128.and(near, i32x4.splat(i32.MAX_VALUE)) : near;
      const farRanks = mayDoubt ? v128.and(far, i32x4.splat(i32.MAX_VALUE)) : far;
      v128.store(out, answerLanes(nearRanks, i32x4.splat(flip), i32x4.splat(bias)));
      v128.store(out, answerLanes(farRanks, i32x4.splat(flip), i32x4.splat(bias)), 16);
      if (mayDoubt) doubts = noteLanes(doubts, near, far);
    } else {
      const note = leaf === Leaf.Sketch ? load<u32>(cursors, NOTE_OFFSET) : 0;
      const result = readLeaf(leaf, words, load<u32>(cursors), note, load<f64>(targets), ties);
      store<i32>(out, answer(mayDoubt ? result & i32.MAX_VALUE : result, flip, bias));
      if (mayDoubt) doubts = noteOne(doubts, out, result < 0);
    }
    targets += ASC_FEATURE_SIMD ? 64 : 8;
    out += ASC_FEATURE_SIMD ? 32 : 4;
    cursors += ASC_FEATURE_SIMD ? 32 : 4;
  } while (cursors !== end);
  return doubts;
}

/** Answers every target from its leaf, and returns the end of the doubts. */
export function readLeaves(index: BitHashIndex, block: Block): usize {
  if (index.leaf === Leaf.Word) return readBlock(index, block, Leaf.Word, false, true);
  if (index.leaf === Leaf.Sketch) return readBlock(index, block, Leaf.Sketch, false, true);
  if (index.widest) return readBlock(index, block, Leaf.Value, block.ties, true);
  if (block.ties) return readBlock(index, block, Leaf.Value, true, false);
  return readBlock(index, block, Leaf.Value, false, false);
}
