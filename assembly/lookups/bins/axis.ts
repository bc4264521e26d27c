// From ranks to bins, on one axis. A SortedTable's histogram needs no more than this and tally.ts.
//
// Kernels know a bin by its ordinal, which counts from 1 in the caller's order. That is what a search answers. A key
// that is in no bin has 0 or the ordinal after the last, so that it can be added to a total like any other.

import { targetsLeft } from "../../core/batch";
import { answer, askFor, BLOCK_TARGETS, Block, roomOf } from "../../core/block";
import { lowWords } from "../../core/lanes";
import { LOOKUP_BYTES } from "../../core/protocol";
import { answerKeys, remainderOf } from "../../search/keys";
import { f64At, Index, knotsOf, setI32 } from "../../search/layout";
import { findRunsOrAnswers } from "../../search/rank";
import { firstRun, isRun, nextRun, Run } from "../../search/runs";
import { Closed } from "./protocol";

/**
 * The block's keys from `start` up to `end`, which are in one bin: a run, or part of one that holds the outer edge.
 *
 *   for (const streak = streakOf(block); nextStreak(block); ) { ... }
 */
@unmanaged
export class Streak {
  start: usize;
  end: usize;
  ordinal: u32;
  run: Run;
}

/** The outer edge that a search puts beyond its axis, and that belongs to its bin all the same. */
@unmanaged
class OuterEdge {
  float: f64;
  /** What the search answers. */
  ordinal: u32;
}

enum Room {
  /** A u32 for each point. */
  Ordinals = 0,
  PresentStreak = Ordinals + 4 * BLOCK_TARGETS,
  Edge = PresentStreak + <i32>offsetof<Streak>(),
  End = Edge + <i32>offsetof<OuterEdge>(),
}
if (Room.End > LOOKUP_BYTES) ERROR("the bins of a block overflow the scratch");

/** @inline */
export function ordinalsOf(block: Block): usize {
  return roomOf(block) + Room.Ordinals;
}

/** @inline */
export function streakOf(block: Block): Streak {
  return changetype<Streak>(roomOf(block) + Room.PresentStreak);
}

/** @inline */
function outerEdgeOf(block: Block): OuterEdge {
  return changetype<OuterEdge>(roomOf(block) + Room.Edge);
}

/** Its position among the knots. @inline */
export function outerKnot(axis: Index, closed: Closed): i32 {
  return closed === Closed.Left ? axis.length - 1 : 0;
}

/** What takes a rank or an ordinal from beyond an axis to the nearest bin. @inline */
export function stepInward(beyond: u32): i32 {
  return beyond ? -1 : 1;
}

/** Moves on to the block's next streak, and tells whether there is one. */
export function nextStreak(block: Block): bool {
  const streak = streakOf(block);
  const edge = outerEdgeOf(block);
  const start = streak.end;
  let run = streak.run;
  if (start === run.end) streak.run = run = nextRun(run);
  if (!isRun(run)) return false;
  let end = run.end;
  let ordinal: u32 = answer(run.rank, block.flip, block.bias);
  if (ordinal === edge.ordinal) {
    const isOnEdge = f64At(block.targets, <i32>start) === edge.float;
    end = start + 1;
    while (end < run.end && (f64At(block.targets, <i32>end) === edge.float) === isOnEdge) end++;
    if (isOnEdge) ordinal += stepInward(ordinal);
  }
  streak.start = start;
  streak.end = end;
  streak.ordinal = ordinal;
  return true;
}

/** @inline */
function admitFour(floats: usize, ordinals: usize, edge: v128, step: v128): void {
  const onEdge = lowWords(f64x2.eq(v128.load(floats), edge), f64x2.eq(v128.load(floats, 16), edge));
  v128.store(ordinals, i32x4.add(v128.load(ordinals), v128.and(onEdge, step)));
}

/** @inline */
function eightHold(ordinals: usize, ordinal: v128): bool {
  return v128.any_true(
    v128.or(i32x4.eq(v128.load(ordinals), ordinal), i32x4.eq(v128.load(ordinals, 16), ordinal)),
  );
}

/** Takes each key whose float is the outer edge's into its bin. */
function admitOuterEdge(block: Block, floats: usize, ordinals: usize): void {
  const edge = outerEdgeOf(block).float;
  const beyond = outerEdgeOf(block).ordinal;
  const step = stepInward(beyond);
  const end = ordinals + block.wordBytes;
  let at = ordinals;
  if (ASC_FEATURE_SIMD) {
    // Few blocks have any key beyond that edge, and it takes half the work to see so.
    while (at !== end && !eightHold(at, i32x4.splat(beyond))) at += 32;
    for (floats += 2 * (at - ordinals); at !== end; at += 32, floats += 64) {
      admitFour(floats, at, f64x2.splat(edge), i32x4.splat(step));
      admitFour(floats + 32, at + 16, f64x2.splat(edge), i32x4.splat(step));
    }
  } else {
    for (; at !== end; at += 4, floats += 8) if (load<f64>(floats) === edge) store<u32>(at, beyond + step);
  }
}

/**
 * Searches for keys that `splitKeys` has just split. If it returns true, they come in streaks. Otherwise it has
 * written their `ordinals`, and padding is in no bin.
 */
export function searchAxis(axis: Index, block: Block, floats: usize, ordinals: usize, closed: Closed): bool {
  const remainders = block.remainders;
  const ties = closed === Closed.Left;
  const flip = -(<i32>axis.descending);
  askFor(block, ties, flip, flip & (axis.length + 1));
  block.targets = floats;
  block.out = ordinals;
  outerEdgeOf(block).float = f64At(knotsOf(axis), outerKnot(axis, closed));
  outerEdgeOf(block).ordinal = ties === axis.descending ? 0 : axis.length;
  if (remainders) {
    answerKeys(axis, block, remainders);
    // A key with another remainder is not on the edge. Its float, a copy that has served, becomes all ones: a NaN.
    const remainder = remainderOf(axis, outerKnot(axis, closed));
    for (let at: usize = 0; at < 2 * block.wordBytes; at += 8)
      store<i64>(floats + at, load<i64>(floats + at) | -(<i64>(load<f64>(remainders + at) !== remainder)));
  } else if (findRunsOrAnswers(axis, block, true)) {
    streakOf(block).end = 0;
    streakOf(block).run = firstRun(block);
    return true;
  }
  admitOuterEdge(block, floats, ordinals);
  for (let at = targetsLeft(block); at < block.wordBytes >> 2; at++) setI32(ordinals, <i32>at, 0);
  return false;
}
