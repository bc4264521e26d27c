// Where targets are in order, with many to a knot, their ranks come in runs. One pass checks the order, and a
// bisection of the targets for each knot finds where its run ends. A look-up then does its work once for each run:
//
//   if (rankInRuns(...)) for (let run = firstRun(block); isRun(run); run = nextRun(run)) { ... }

import { answer, BLOCK_TARGETS, Block, cursorsOf, MAX_RUNS, RUN_BYTES, runsOf } from "../core/block";
import { choose } from "../core/lanes";
import { GROUP_TARGETS } from "../core/protocol";
import { addressOf, f64At, Index, knotsOf } from "./layout";
import { rankByCall } from "./one";
import { inOrder } from "./order";
import { bisect } from "./passes/bisect";
import { rankIn } from "./passes/windows";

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

/** @inline */
function setRun(run: Run, start: usize, end: usize, rank: i32): void {
  run.start = start;
  run.end = end;
  run.rank = rank;
}

/** Whether a target's rank is surely within so many knots of this one. That of NaN is not. */
export function isNear(index: Index, rank: i32, knots: i32, target: f64, ties: bool): bool {
  const lowest = f64At(knotsOf(index), max(rank - knots, 0) - 1);
  const highest = f64At(knotsOf(index), min(rank + knots, index.length));
  return ties ? lowest <= target && target < highest : lowest < target && target <= highest;
}

/** How many targets of the reach are in order and cross few enough knots from `rank`. Each try doubles them. @inline */
function countInOrder(index: Index, block: Block, rank: i32, descending: bool): usize {
  const reach = block.reachBytes >> 2;
  let count: usize = 0;
  do {
    const end = min(max<usize>(2 * count, BLOCK_TARGETS), reach);
    const last = f64At(block.targets, <i32>end - 1);
    // The order must hold across the seam too.
    const start = count - <usize>(count > 0);
    if (!isNear(index, rank, MAX_RUNS - 1, last, block.ties)) break;
    if (!inOrder(block.targets + (start << 3), <i32>(end - start), descending)) break;
    count = end;
  } while (count !== reach);
  return count;
}

/**
 * Searches with the roles exchanged: some knots are the block's targets, and `count` ordered targets are its table.
 * Each knot's cursor comes to rest where the targets cross it. @inline
 */
function findCrossings(block: Block, count: usize, knots: usize, crossed: i32, descending: bool): void {
  const targets = block.targets;
  const bytes = (<usize>((crossed + GROUP_TARGETS - 1) & -GROUP_TARGETS)) << 2;
  const least = descending ? targets + (count << 3) : targets;
  for (let at: usize = 0; at !== bytes; at += 8) store<u64>(cursorsOf(block) + at, <u64>least * 0x100000001);
  block.targets = knots;
  block.wordBytes = bytes;
  block.ties = !block.ties;
  bisect(block, <i32>count, 0, descending);
  block.ties = !block.ties;
  block.targets = targets;
}

/**
 * Lists the runs of a whole block that starts near `block.previous`, and of as many more as its reach and MAX_RUNS
 * allow. It makes those the block, and returns true. Or it returns false, if the targets are out of order.
 */
export function listRuns(index: Index, block: Block, descending: bool): bool {
  const targets = block.targets;
  const head = f64At(targets, 0);
  let rank = block.previous;
  if (!isNear(index, rank, 0, head, block.ties)) rank = rankByCall(index, head, block.ties);
  const count = countInOrder(index, block, rank, descending);
  if (!count) return false;
  const window = min(MAX_RUNS - 1, index.length);
  const tail = f64At(targets, <i32>count - 1);
  const last = rankIn(index, descending ? max(rank - window, 0) : rank, window, tail, block.ties);
  const least = min(rank, last);
  const crossed = abs(last - rank);
  if (crossed) findCrossings(block, count, knotsOf(index) + ((<usize>least) << 3), crossed, descending);

  // The run of a rank ends at the knot above it, or where targets descend, at the one below.
  const crossings = cursorsOf(block) - ((<usize>(least + <i32>descending)) << 2);
  let run = firstRun(block);
  let start: usize = 0;
  for (const turn = descending ? -1 : 1; rank !== last; rank += turn) {
    const end = (load<usize>(crossings + ((<usize>rank) << 2)) - targets) >> 3;
    setRun(run, start, end, rank);
    run = changetype<Run>(addressOf(run) + choose(end > start, RUN_BYTES));
    start = end;
  }
  setRun(run, start, count, last);
  nextRun(run).end = 0;
  block.previous = last;
  block.wordBytes = count << 2;
  return true;
}

/** @inline */
function storeFour<T>(at: usize, value: T): void {
  store<T>(at, value);
  store<T>(at + sizeof<T>(), value);
  store<T>(at + 2 * sizeof<T>(), value);
  store<T>(at + 3 * sizeof<T>(), value);
}

/** Sets the block's words in `out` from `start` up to `end`. It may set later ones too, so runs must be filled in order. */
export function fillWords(block: Block, out: usize, start: usize, end: usize, word: i32): void {
  const bytes: usize = ASC_FEATURE_SIMD ? 128 : 32;
  const stop = out + (end << 2);
  let at = out + (start << 2);
  const limit = min(stop, out + block.wordBytes - bytes);
  // All strides but the first are aligned.
  for (; at < limit; at = (at + bytes) & -(bytes >> 3)) {
    if (ASC_FEATURE_SIMD) {
      storeFour<v128>(at, i32x4.splat(word));
      storeFour<v128>(at + 64, i32x4.splat(word));
    } else storeFour<u64>(at, <u64>(<u32>word) * 0x100000001);
  }
  for (; at < stop; at += 4) store<i32>(at, word);
}

/** Writes the answers that a search left as runs. */
export function answerRuns(block: Block): void {
  for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
    fillWords(block, block.out, run.start, run.end, answer(run.rank, block.flip, block.bias));
  }
}
