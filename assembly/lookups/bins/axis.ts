// From ranks to bins, on one axis. A SortedTable's histogram needs no more than this and tally.ts.
//
// Bins are numbered in the caller's order. A key that is in none gets the number after the last, so that it can be
// added to a total like any other.

import { targetsLeft } from "../../core/batch";
import { BLOCK_TARGETS, Block, roomOf } from "../../core/block";
import { lowWords } from "../../core/lanes";
import { LOOKUP_BYTES } from "../../core/protocol";
import { rankInRuns, remainderOf } from "../../search/keys";
import { f64At, Index, knotsOf, setI32 } from "../../search/layout";
import { firstRun, isRun, nextRun, Run } from "../../search/runs";
import { Closed } from "./protocol";

/**
 * The block's keys from `start` up to `end`, which are in one bin. That is a run, or part of one that holds the outer edge.
 *
 *   for (const streak = streakOf(block); nextStreak(streak); ) { ... }
 */
@unmanaged
export class Streak {
  start: usize;
  end: usize;
  bin: u32;

  run: Run;
  axis: Index;
  floats: usize;
  closed: Closed;
}

enum Room {
  /** An i32 for each point. */
  Bins = 0,
  /** The Streak. */
  State = Bins + 4 * BLOCK_TARGETS,
  End = State + 32,
}
if (Room.End > LOOKUP_BYTES || <i32>offsetof<Streak>() > Room.End - Room.State)
  ERROR("the bins of a block overflow the scratch");

/** The bytes of bins that a pass takes at a time. */
export const STEP_BYTES: usize = ASC_FEATURE_SIMD ? 16 : 4;

/** @inline */
export function binsOf(block: Block): usize {
  return roomOf(block) + Room.Bins;
}

/** @inline */
export function streakOf(block: Block): Streak {
  return changetype<Streak>(roomOf(block) + Room.State);
}

/** The position of the outer edge, whose rank is beyond the axis, and which belongs to its bin all the same. @inline */
export function outerEdge(axis: Index, closed: Closed): i32 {
  return closed === Closed.Left ? axis.length - 1 : 0;
}

/** The rank of a key on that edge. @inline */
export function outerRank(axis: Index, closed: Closed): i32 {
  return closed === Closed.Left ? axis.length : 0;
}

/** What such a key adds to its rank. @inline */
export function stepInward(closed: Closed): i32 {
  return closed === Closed.Left ? -1 : 1;
}

/** @inline */
export function binOfRank(axis: Index, rank: i32): u32 {
  return min<u32>(axis.descending ? axis.length - 1 - rank : rank - 1, axis.length - 1);
}

/** Moves on to the block's next streak, and tells whether there is one. */
export function nextStreak(streak: Streak): bool {
  const axis = streak.axis;
  const start = streak.end;
  let run = streak.run;
  if (start === run.end) streak.run = run = nextRun(run);
  if (!isRun(run)) return false;
  let end = run.end;
  let rank = run.rank;
  if (rank === outerRank(axis, streak.closed)) {
    const edge = f64At(knotsOf(axis), outerEdge(axis, streak.closed));
    const isOnEdge = f64At(streak.floats, <i32>start) === edge;
    end = start + 1;
    while (end < run.end && (f64At(streak.floats, <i32>end) === edge) === isOnEdge) end++;
    if (isOnEdge) rank += stepInward(streak.closed);
  }
  streak.start = start;
  streak.end = end;
  streak.bin = binOfRank(axis, rank);
  return true;
}

/** `binOfRank` for a block, in place. A key whose float is the outer edge's first steps inward. */
function ranksToBins(axis: Index, block: Block, floats: usize, ranks: usize, closed: Closed): void {
  const edge = f64At(knotsOf(axis), outerEdge(axis, closed));
  const step = stepInward(closed);
  const none = axis.length - 1;
  const flip = -(<i32>axis.descending);
  const bias = axis.descending ? axis.length : -1;
  const end = ranks + block.wordBytes;
  do {
    if (ASC_FEATURE_SIMD) {
      const edges = f64x2.splat(edge);
      const onEdge = lowWords(f64x2.eq(v128.load(floats), edges), f64x2.eq(v128.load(floats, 16), edges));
      const moved = i32x4.add(v128.load(ranks), v128.and(onEdge, i32x4.splat(step)));
      const bins = i32x4.add(v128.xor(moved, i32x4.splat(flip)), i32x4.splat(bias));
      v128.store(ranks, i32x4.min_u(bins, i32x4.splat(none)));
    } else {
      let rank = load<i32>(ranks);
      if (load<f64>(floats) === edge) rank += step;
      store<u32>(ranks, min<u32>((rank ^ flip) + bias, none));
    }
    ranks += STEP_BYTES;
    floats += 2 * STEP_BYTES;
  } while (ranks !== end);
}

/**
 * Searches for keys that `splitKeys` has just split. If it returns true, they come in streaks. Otherwise it has
 * written their `bins`, and padding is in none.
 */
export function searchAxis(axis: Index, block: Block, floats: usize, bins: usize, closed: Closed): bool {
  const remainders = block.remainders;
  if (rankInRuns(axis, block, floats, remainders, bins, closed === Closed.Left)) {
    const streak = streakOf(block);
    streak.end = 0;
    streak.run = firstRun(block);
    streak.axis = axis;
    streak.floats = floats;
    streak.closed = closed;
    return true;
  }
  if (remainders) {
    // A key with another remainder is not on the edge. Its float, a copy that has served, becomes all ones: a NaN.
    const remainder = remainderOf(axis, outerEdge(axis, closed));
    for (let at: usize = 0; at < 2 * block.wordBytes; at += 8)
      store<i64>(floats + at, load<i64>(floats + at) | -(<i64>(load<f64>(remainders + at) !== remainder)));
  }
  ranksToBins(axis, block, floats, bins, closed);
  for (let at = targetsLeft(block); at < block.wordBytes >> 2; at++) setI32(bins, <i32>at, axis.length - 1);
  return false;
}
