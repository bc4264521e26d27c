// Where targets are in order, with many to a knot, their ranks come in runs. One walk finds them, and takes a
// branch only where a run ends. A look-up then does its work once for each run:
//
//   if (rankInRuns(...)) for (let run = firstRun(block); isRun(run); run = nextRun(run)) { ... }

import { answer, BLOCK_TARGETS, Block, MAX_RUNS, RUN_BYTES, runsOf } from "../core/block";
import { fourShortOf, passes } from "../core/lanes";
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

/** A mask for the four targets at an address, where they have passed `lower` and not `upper`. @inline */
function fourBetween(targets: usize, lower: v128, upper: v128, ties: bool): v128 {
  return v128.andnot(fourShortOf(targets, upper, upper, ties), fourShortOf(targets, lower, lower, ties));
}

/** Where a run that begins at `start` ends, in a whole block. `pair` is the address of the knots around it. @inline */
function endOfRun(targets: usize, start: usize, pair: usize, ties: bool): usize {
  const end = targets + <usize>BLOCK_TARGETS * 8;
  if (ASC_FEATURE_SIMD) {
    const lower = v128.load64_splat(pair);
    const upper = v128.load64_splat(pair, 8);
    let at = targets + ((start & -8) << 3);
    // The targets of the first group that come before the start cannot end the run.
    let watched = 0xff & (0xff << (<i32>start & 7));
    do {
      const between = i16x8.narrow_i32x4_s(
        fourBetween(at, lower, upper, ties),
        fourBetween(at + 32, lower, upper, ties),
      );
      const outside = watched & ~i16x8.bitmask(between);
      if (outside) return ((at - targets) >> 3) + <usize>ctz(outside);
      watched = 0xff;
      at += 64;
    } while (at !== end);
    return BLOCK_TARGETS;
  }
  const lower = load<f64>(pair);
  const upper = load<f64>(pair, 8);
  let at = targets + (start << 3);
  while (at !== end && !passes(load<f64>(at), upper, ties) && passes(load<f64>(at), lower, ties)) at += 8;
  return (at - targets) >> 3;
}

/**
 * Lists the runs of a whole block from the rank `block.previous`, and returns true. It relies on no order, but gives
 * up at a target that is not between the first and the last, or after MAX_RUNS tries.
 */
export function listRuns(index: Index, block: Block): bool {
  const targets = block.targets;
  const ties = block.ties;
  let rank = block.previous;
  let run = firstRun(block);
  let start: usize = 0;
  for (let tries = 0; tries < MAX_RUNS && <u32>rank <= <u32>index.length; tries++) {
    const pair = knotsOf(index) - 8 + ((<usize>rank) << 3);
    const end = ties ? endOfRun(targets, start, pair, true) : endOfRun(targets, start, pair, false);
    run.start = start;
    run.end = end;
    run.rank = rank;
    if (end > start) run = nextRun(run);
    if (end === BLOCK_TARGETS) {
      run.end = 0;
      block.previous = rank;
      return true;
    }
    start = end;
    const next = f64At(targets, <i32>end);
    if (!((next - f64At(targets, 0)) * (next - f64At(targets, BLOCK_TARGETS - 1)) <= 0)) break;
    const step = passes(next, load<f64>(pair, 8), ties) ? 1 : -1;
    // Between repeats there is no run, and they may be many.
    rank = load<f64>(pair) === load<f64>(pair, 8) ? rankByCall(index, next, ties) : rank + step;
  }
  return false;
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
