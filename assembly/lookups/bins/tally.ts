// Histograms. A tally has a 64-bit total for each ordinal.

import { columnOf, nextBlock, reachOn, startBatch } from "../../core/batch";
import { Block } from "../../core/block";
import { splitKeys } from "../../search/keys";
import { Index } from "../../search/layout";
import { nextStreak, ordinalsOf, searchAxis, streakOf } from "./axis";
import { Closed } from "./protocol";

/** @inline */
function add(tally: usize, ordinals: usize, weights: usize, lane: usize, weighted: bool): void {
  const total = tally + (load<u32>(ordinals + 4 * lane) << 3);
  if (weighted) store<f64>(total, load<f64>(total) + load<f64>(weights + 8 * lane));
  else store<u64>(total, load<u64>(total) + 1);
}

/** @inline */
function addEach(block: Block, tally: usize, weights: usize, weighted: bool): void {
  const end = ordinalsOf(block) + block.wordBytes;
  let ordinals = ordinalsOf(block);
  do {
    add(tally, ordinals, weights, 0, weighted);
    add(tally, ordinals, weights, 1, weighted);
    add(tally, ordinals, weights, 2, weighted);
    add(tally, ordinals, weights, 3, weighted);
    add(tally, ordinals, weights, 4, weighted);
    add(tally, ordinals, weights, 5, weighted);
    add(tally, ordinals, weights, 6, weighted);
    add(tally, ordinals, weights, 7, weighted);
    ordinals += 32;
    weights += 64;
  } while (ordinals !== end);
}

function addStreaks(block: Block, tally: usize, weights: usize): void {
  for (const streak = streakOf(block); nextStreak(block); ) {
    const total = tally + (streak.ordinal << 3);
    if (weights) {
      let sum = load<f64>(total);
      for (let at = streak.start, end = streak.end; at < end; at++) sum += load<f64>(weights + (at << 3));
      store<f64>(total, sum);
    } else store<u64>(total, load<u64>(total) + <u64>(streak.end - streak.start));
  }
}

/**
 * Adds each located point's weight to its bin's float64, or without weights, counts it in a u64.
 * Columns: the keys of each axis, weights, the tally.
 */
export function tallyBlock(block: Block, axes: i32, inStreaks: bool): void {
  const weights = columnOf(block, axes);
  const tally = columnOf(block, axes + 1);
  if (inStreaks) addStreaks(block, tally, weights);
  else if (weights) addEach(block, tally, weights, true);
  else addEach(block, tally, 0, false);
}

/** A table is one axis, closed on the left. */
export function histogram(table: Index, scratch: usize): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    reachOn(block);
    tallyBlock(
      block,
      1,
      searchAxis(table, block, splitKeys(table, block, 0), ordinalsOf(block), Closed.Left),
    );
  }
}

/** Turns the counts of some bins into u32, in place. Returns a bin that overflows, or -1. */
export function narrowCounts(counts: usize, bins: i32): i32 {
  for (let bin = 0; bin < bins; bin++) {
    const total = load<u64>(counts + ((<usize>bin) << 3));
    if (total >> 32) return bin;
    store<u32>(counts + ((<usize>bin) << 2), <u32>total);
  }
  return -1;
}
