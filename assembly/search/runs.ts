// Where targets are in order, with many to a knot, their ranks come in runs. One walk finds them, and takes a
// branch only where a run ends. A look-up then does its work once for each run:
//
//   if (rankInRuns(...)) for (let run = firstRun(block); isRun(run); run = nextRun(run)) { ... }

import { answer, BLOCK_TARGETS, Block, MAX_RUNS, RUN_BYTES, runsOf } from "../core/block";
import { fourShortOf, highWord, highWords } from "../core/lanes";
import { GROUP_TARGETS } from "../core/protocol";
import { addressOf, f64At, Index, knotsOf } from "./layout";
import { rankByCall } from "./one";

/** The block's targets from `start` up to `end`, which have one rank. There is at least one, and none is NaN. */
@unmanaged
export class Run {
  start: usize;
  end: usize;
  rank: i32;
}

if (<i32>offsetof<Run>() > RUN_BYTES) ERROR("a run overflows its place in the scratch");

/** Runs follow the order of the targets, and cover the block. @inline */
export function firstRun(block: Block): Run {
  return changetype<Run>(runsOf(block));
}

/** @inline */
export function nextRun(run: Run): Run {
  return changetype<Run>(addressOf(run) + <usize>RUN_BYTES);
}

/** False after the last. @inline */
export function isRun(run: Run): bool {
  return run.end !== 0;
}

/** Whether a target lies within so many knots of a rank. NaN does not. */
export function isNear(index: Index, rank: i32, knots: i32, target: f64): bool {
  const lowest = f64At(knotsOf(index), max(rank - knots, 0) - 1);
  return lowest <= target && target <= f64At(knotsOf(index), min(rank + knots, index.length));
}

/** The walk takes 16 targets at a time. */
const STRIDE_BYTES: usize = 16 * 8;

/** The greatest high words, unsigned, of eight targets' distances above `lower`. @inline */
function farthestOfEight(at: usize, lower: v128): v128 {
  const near = highWords(v128.load(at) - lower, v128.load(at, 16) - lower);
  return i32x4.max_u(near, highWords(v128.load(at, 32) - lower, v128.load(at, 48) - lower));
}

/** A mask for the four targets at an address, where they are at least `lower` and less than `upper`. @inline */
function fourBetween(at: usize, lower: v128, upper: v128): v128 {
  return v128.andnot(fourShortOf(at, upper, upper, true), fourShortOf(at, lower, lower, true));
}

/** @inline */
function eightBetween(at: usize, lower: v128, upper: v128): v128 {
  return i16x8.narrow_i32x4_s(fourBetween(at, lower, upper), fourBetween(at + 32, lower, upper));
}

/** The address of the first target from `at` that is not at least `lower` and less than `upper`, or else `stop`. @inline */
function endOfRun(at: usize, stop: usize, lower: f64, upper: f64): usize {
  if (ASC_FEATURE_SIMD) {
    const lowers = f64x2.splat(lower);
    const uppers = f64x2.splat(upper);
    const width = i32x4.splat(highWord(upper - lower));
    const lastStride = stop - STRIDE_BYTES;
    do {
      // Half the work clears most strides: rounding is monotone, and a sign or a NaN makes a high word great.
      while (at < lastStride) {
        const farthest = i32x4.max_u(farthestOfEight(at, lowers), farthestOfEight(at + 64, lowers));
        if (v128.any_true(i32x4.ge_u(farthest, width))) break;
        at += STRIDE_BYTES;
      }
      const stride = min(at, lastStride);
      const between = i8x16.narrow_i16x8_s(
        eightBetween(stride, lowers, uppers),
        eightBetween(stride + 64, lowers, uppers),
      );
      const outside = (i8x16.bitmask(between) ^ 0xffff) >> (<i32>(at - stride) >> 3);
      if (outside) return at + ((<usize>ctz(outside)) << 3);
      at = stride + STRIDE_BYTES;
    } while (at !== stop);
  } else while (at !== stop && load<f64>(at) < upper && load<f64>(at) >= lower) at += 8;
  return at;
}

/** The least target that passes a knot, but for Infinity. @inline */
function leastPassing(knot: f64, ties: bool): f64 {
  if (ties || knot === Infinity) return knot;
  // Adding 0 turns -0 into 0.
  const bits = reinterpret<i64>(knot + 0.0);
  return reinterpret<f64>(bits + ((bits >> 63) | 1));
}

/**
 * Lists runs from the rank `block.previous`, as far into the block's reach as MAX_RUNS tries go. If they cover a whole
 * block or more, it makes that the block and returns true. No order is assumed.
 */
export function listRuns(index: Index, block: Block, descending: bool): bool {
  const targets = block.targets;
  const ties = block.ties;
  const count = block.reachBytes >> 2;
  let rank = block.previous;
  let run = firstRun(block);
  let start: usize = 0;
  for (let tries = 0; tries < MAX_RUNS && <u32>rank <= <u32>index.length; tries++) {
    const lower = leastPassing(f64At(knotsOf(index), rank - 1), ties);
    const upper = leastPassing(f64At(knotsOf(index), rank), ties);
    const from = targets + (start << 3);
    const end = lower < upper ? (endOfRun(from, targets + (count << 3), lower, upper) - targets) >> 3 : start;
    run.start = start;
    run.end = end;
    run.rank = rank;
    if (end > start) run = nextRun(run);
    start = end;
    if (end === count) break;
    // A target that is not between the block's first and last shows that it is out of order.
    const next = f64At(targets, <i32>end);
    const isBetween = (next - f64At(targets, 0)) * (next - f64At(targets, BLOCK_TARGETS - 1)) <= 0;
    if (end < <usize>BLOCK_TARGETS && !isBetween) break;
    // The next rank is the neighbour, unless the targets turn round or the knots repeat.
    rank =
      lower < upper && next < lower === descending
        ? rank + (descending ? -1 : 1)
        : rankByCall(index, next, ties);
  }
  if (start < <usize>BLOCK_TARGETS) return false;
  endRuns(block, run, start & -GROUP_TARGETS);
  return true;
}

/** Cuts the runs before `beyond` short, so that the block ends after whole groups. @inline */
function endRuns(block: Block, beyond: Run, count: usize): void {
  let last = beyond;
  do last = changetype<Run>(addressOf(last) - <usize>RUN_BYTES);
  while (last.start >= count);
  last.end = count;
  nextRun(last).end = 0;
  block.previous = last.rank;
  block.wordBytes = count << 2;
}

/**
 * Sets the words from `start` up to `end`, in a block's array of them. It may set the rest of the last
 * group too, so runs must be filled in their order.
 */
export function fillWords(words: usize, start: usize, end: usize, word: i32): void {
  const stop = words + (end << 2);
  if (ASC_FEATURE_SIMD) {
    const lanes = i32x4.splat(word);
    const kept = i32x4.splat(<i32>start & 7);
    let at = words + ((start & -8) << 2);
    v128.store(at, v128.bitselect(v128.load(at), lanes, i32x4.gt_s(kept, i32x4(0, 1, 2, 3))));
    v128.store(at, v128.bitselect(v128.load(at, 16), lanes, i32x4.gt_s(kept, i32x4(4, 5, 6, 7))), 16);
    for (at += 32; at < stop; at += 32) {
      v128.store(at, lanes);
      v128.store(at, lanes, 16);
    }
  } else {
    store<i32>(words + (start << 2), word);
    for (let at = words + (((start + 1) & -2) << 2); at < stop; at += 8) {
      store<u64>(at, <u64>(<u32>word) * 0x100000001);
    }
  }
}

/** Writes the answers that a search left as runs. */
export function answerRuns(block: Block): void {
  for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
    fillWords(block.out, run.start, run.end, answer(run.rank, block.flip, block.bias));
  }
}
