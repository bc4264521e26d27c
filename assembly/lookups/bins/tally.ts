// Histograms. A tally has a 64-bit total for each bin, and one more for the points that are in none.

import { columnOf, nextBlock, startBatch } from "../../core/batch";
import { Block } from "../../core/block";
import { Index } from "../../search/layout";
import { firstRun, isRun, nextRun } from "../../search/runs";
import { binOfRank, binsOf, locate } from "./locate";
import { Closed } from "./protocol";

/** @inline */
function add(tally: usize, bins: usize, weights: usize, lane: usize, weighted: bool): void {
  const total = tally + (load<u32>(bins + 4 * lane) << 3);
  if (weighted) store<f64>(total, load<f64>(total) + load<f64>(weights + 8 * lane));
  else store<u64>(total, load<u64>(total) + 1);
}

/** @inline */
function addEach(block: Block, tally: usize, weights: usize, weighted: bool): void {
  const end = binsOf(block) + block.wordBytes;
  let bins = binsOf(block);
  do {
    add(tally, bins, weights, 0, weighted);
    add(tally, bins, weights, 1, weighted);
    add(tally, bins, weights, 2, weighted);
    add(tally, bins, weights, 3, weighted);
    add(tally, bins, weights, 4, weighted);
    add(tally, bins, weights, 5, weighted);
    add(tally, bins, weights, 6, weighted);
    add(tally, bins, weights, 7, weighted);
    bins += 32;
    weights += 64;
  } while (bins !== end);
}

/** Adds each point's weight to its bin's float64, or if `weights` is 0, counts it in a u64. */
function tallyPoints(block: Block, tally: usize, weights: usize): void {
  if (weights) addEach(block, tally, weights, true);
  else addEach(block, tally, 0, false);
}

function tallyRuns(axis: Index, block: Block, tally: usize, weights: usize): void {
  for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
    const total = tally + (binOfRank(axis, run.rank) << 3);
    if (weights) {
      let sum = load<f64>(total);
      for (let at = run.start, end = run.end; at < end; at++) sum += load<f64>(weights + (at << 3));
      store<f64>(total, sum);
    } else store<u64>(total, load<u64>(total) + <u64>(run.end - run.start));
  }
}

/** Columns: the keys of each axis, weights, the tally. */
export function tallyBins(image: Index, scratch: usize, axes: i32, closed: Closed): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const weights = columnOf(block, axes);
    const tally = columnOf(block, axes + 1);
    if (locate(image, block, axes, closed)) tallyRuns(image, block, tally, weights);
    else tallyPoints(block, tally, weights);
  }
}

/** Turns counts into u32, in place. Returns a bin that overflows, or -1. */
export function narrowCounts(tally: usize, bins: i32): i32 {
  for (let bin = 0; bin < bins; bin++) {
    const total = load<u64>(tally + ((<usize>bin) << 3));
    if (total >> 32) return bin;
    store<u32>(tally + ((<usize>bin) << 2), <u32>total);
  }
  return -1;
}
