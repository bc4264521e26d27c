// From ranks to bins. The image of some bins is the index of each axis's edges, one after another. So that of a
// SortedTable is the image of one axis.
//
// Bins are numbered row-major, in the caller's order. A point that is in none gets the number after the last, so
// that it can be added to a total like any other.

import { targetsLeft } from "../../core/batch";
import { BLOCK_TARGETS, Block, ranksOf, roomOf } from "../../core/block";
import { lowWords } from "../../core/lanes";
import { LOOKUP_BYTES } from "../../core/protocol";
import { rankInRuns, remainderOf, splitKeys } from "../../search/keys";
import { addressOf, f64At, Index, knotsOf, setI32, wholeLines } from "../../search/layout";
import { answerRuns, firstRun, isRun, nextRun } from "../../search/runs";
import { Closed } from "./protocol";

enum Room {
  /** An i32 for each point. */
  Bins = 0,
  End = Bins + 4 * BLOCK_TARGETS,
}
if (Room.End > LOOKUP_BYTES) ERROR("the bins of a block overflow the scratch");

/** The bytes of bins that a pass takes at a time. */
export const STEP_BYTES: usize = ASC_FEATURE_SIMD ? 16 : 4;

/** @inline */
export function binsOf(block: Block): usize {
  return roomOf(block) + Room.Bins;
}

/** @inline */
export function nextAxis(axis: Index): Index {
  return changetype<Index>(addressOf(axis) + wholeLines(axis.bytes));
}

/** The position of the outer edge whose rank is beyond the axis, and which belongs to its bin all the same. @inline */
export function outerEdge(axis: Index, closed: Closed): i32 {
  return closed === Closed.Left ? axis.length - 1 : 0;
}

/** What a key on that edge adds to its rank. @inline */
export function stepInward(closed: Closed): i32 {
  return closed === Closed.Left ? -1 : 1;
}

/** The bin of a rank, on one axis. @inline */
export function binOfRank(axis: Index, rank: i32): u32 {
  return min<u32>(axis.descending ? axis.length - 1 - rank : rank - 1, axis.length - 1);
}

/** Whether any run holds the outer edge, and so is not all of one bin. */
function runsHoldEdge(block: Block, floats: usize, edge: f64, rankOfEdge: i32): bool {
  for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
    for (let at = run.start; run.rank === rankOfEdge && at < run.end; at++) {
      if (f64At(floats, <i32>at) === edge) return true;
    }
  }
  return false;
}

/** `binOfRank` for a block, in place. A key whose float is `edge` first takes the step. */
function ranksToBins(axis: Index, block: Block, ranks: usize, floats: usize, edge: f64, step: i32): void {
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

/** Takes in a further axis of `length` bins, which makes `none` in all. Its own bins are in place of the ranks. */
function joinAxis(block: Block, length: u32, none: u32): void {
  const end = binsOf(block) + block.wordBytes;
  let bins = binsOf(block);
  let further = ranksOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      const own = v128.load(further);
      const joined = i32x4.add(i32x4.mul(v128.load(bins), i32x4.splat(length)), own);
      v128.store(bins, i32x4.min_u(v128.or(joined, i32x4.eq(own, i32x4.splat(length))), i32x4.splat(none)));
    } else {
      const own = load<u32>(further);
      store<u32>(bins, min<u32>((load<u32>(bins) * length + own) | -(<u32>(own === length)), none));
    }
    bins += STEP_BYTES;
    further += STEP_BYTES;
  } while (bins !== end);
}

/**
 * Finds the bins of a block, whose first columns are the axes' keys. If it returns true, there is one axis, and
 * each of the block's runs is in the `binOfRank` of its rank. Otherwise they are at `binsOf`, where padding is in none.
 */
export function locate(axis: Index, block: Block, axes: i32, closed: Closed): bool {
  let none = 1;
  for (let k = 0; k < axes; k++, axis = nextAxis(axis)) {
    const ranks = k ? ranksOf(block) : binsOf(block);
    const outer = outerEdge(axis, closed);
    const edge = f64At(knotsOf(axis), outer);
    const floats = splitKeys(axis, block, k);
    const remainders = block.remainders;
    if (rankInRuns(axis, block, floats, remainders, ranks, closed === Closed.Left)) {
      if (axes === 1 && !runsHoldEdge(block, floats, edge, outer + <i32>(outer > 0))) return true;
      answerRuns(block);
    }
    if (remainders) {
      // A key with another remainder is not on the edge. Its float, a copy that has served, becomes all ones: a NaN.
      const remainder = remainderOf(axis, outer);
      for (let at: usize = 0; at < 2 * block.wordBytes; at += 8) {
        store<i64>(floats + at, load<i64>(floats + at) | -(<i64>(load<f64>(remainders + at) !== remainder)));
      }
    }
    ranksToBins(axis, block, ranks, floats, edge, stepInward(closed));
    none *= axis.length - 1;
    if (k) joinAxis(block, axis.length - 1, none);
  }
  for (let at = targetsLeft(block); at < block.wordBytes >> 2; at++) setI32(binsOf(block), <i32>at, none);
  return false;
}
