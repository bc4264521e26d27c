// Statistics for each bin. Each total that is wanted takes a pass of its own over a block, but the usual two share one.

import { columnOf, nextBlock, startBatch } from "../../core/batch";
import { Block } from "../../core/block";
import { nextStreak, ordinalsOf, streakOf } from "./axis";
import { Bins } from "./layout";
import { locate } from "./locate";
import { Spread, Total } from "./protocol";
import { addStreak, addTwo } from "./totals";

/** @inline */
function totalOf(total: Total, totals: usize, ordinal: u32): usize {
  return totals + ordinal * (total === Total.Spread ? 8 * Spread.Length : 16);
}

/** @inline */
function addEach(total: Total, block: Block, totals: usize, values: usize): void {
  const end = ordinalsOf(block) + block.wordBytes;
  let ordinals = ordinalsOf(block);
  do {
    addTwo(
      total,
      totalOf(total, totals, load<u32>(ordinals)),
      totalOf(total, totals, load<u32>(ordinals, 4)),
      values,
    );
    ordinals += 8;
    values += 16;
  } while (ordinals !== end);
}

const USUAL = (1 << Total.Sums) | (1 << Total.Extremes);

function addUsual(block: Block, sums: usize, extremes: usize, values: usize): void {
  const end = ordinalsOf(block) + block.wordBytes;
  let ordinals = ordinalsOf(block);
  do {
    const near = load<u32>(ordinals);
    const far = load<u32>(ordinals, 4);
    addTwo(Total.Sums, totalOf(Total.Sums, sums, near), totalOf(Total.Sums, sums, far), values);
    addTwo(
      Total.Extremes,
      totalOf(Total.Extremes, extremes, near),
      totalOf(Total.Extremes, extremes, far),
      values,
    );
    ordinals += 8;
    values += 16;
  } while (ordinals !== end);
}

function addPoints(block: Block, totals: usize, values: usize, wanted: i32, size: u32): void {
  if ((wanted & USUAL) === USUAL) {
    const extremes = totalOf(Total.Sums, totals, size + 2);
    addUsual(block, totals, extremes, values);
    totals = totalOf(Total.Extremes, extremes, size + 2);
    wanted ^= USUAL;
  }
  for (; wanted; wanted &= wanted - 1) {
    const total: Total = ctz(wanted);
    if (total === Total.Sums) addEach(Total.Sums, block, totals, values);
    else if (total === Total.Extremes) addEach(Total.Extremes, block, totals, values);
    else if (total === Total.Ends) addEach(Total.Ends, block, totals, values);
    else addEach(Total.Spread, block, totals, values);
    totals = totalOf(total, totals, size + 2);
  }
}

function addStreaks(block: Block, first: usize, values: usize, wanted: i32, size: u32): void {
  for (const streak = streakOf(block); nextStreak(block); ) {
    if (streak.ordinal === 0 || streak.ordinal > size) continue;
    for (let left = wanted, totals = first; left; left &= left - 1) {
      const total: Total = ctz(left);
      const at = totalOf(total, totals, streak.ordinal);
      addStreak(total, at, values + (streak.start << 3), values + (streak.end << 3));
      totals = totalOf(total, totals, size + 2);
    }
  }
}

/** Columns: the keys of each axis, values, the totals. `wanted` has a bit for each Total. */
export function summarize(bins: Bins, scratch: usize, wanted: i32): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const values = columnOf(block, bins.axes);
    const totals = columnOf(block, bins.axes + 1);
    if (locate(bins, block)) addStreaks(block, totals, values, wanted, bins.size);
    else addPoints(block, totals, values, wanted, bins.size);
  }
}
