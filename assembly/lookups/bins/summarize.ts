// Statistics for each bin. Each total that is wanted takes a pass of its own over a block.

import { columnOf, nextBlock, startBatch } from "../../core/batch";
import { Block } from "../../core/block";
import { Index } from "../../search/layout";
import { firstRun, isRun, nextRun } from "../../search/runs";
import { binOfRank, binsOf, locate } from "./locate";
import { Closed, Spread, Total } from "./protocol";
import { addRun, addTwo } from "./totals";

/** @inline */
function totalOf(total: Total, totals: usize, bin: u32): usize {
  return totals + bin * (total === Total.Spread ? 8 * Spread.Length : 16);
}

/** @inline */
function addEach(total: Total, block: Block, totals: usize, values: usize): void {
  const end = binsOf(block) + block.wordBytes;
  let bins = binsOf(block);
  do {
    addTwo(
      total,
      totalOf(total, totals, load<u32>(bins)),
      totalOf(total, totals, load<u32>(bins, 4)),
      values,
    );
    bins += 8;
    values += 16;
  } while (bins !== end);
}

function addPoints(total: Total, block: Block, totals: usize, values: usize): void {
  if (total === Total.Sums) addEach(Total.Sums, block, totals, values);
  else if (total === Total.Extremes) addEach(Total.Extremes, block, totals, values);
  else if (total === Total.Ends) addEach(Total.Ends, block, totals, values);
  else addEach(Total.Spread, block, totals, values);
}

function addRuns(total: Total, axis: Index, block: Block, totals: usize, values: usize): void {
  for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
    const bin = binOfRank(axis, run.rank);
    if (bin !== axis.length - 1)
      addRun(total, totalOf(total, totals, bin), values + (run.start << 3), values + (run.end << 3));
  }
}

/** Columns: the keys of each axis, values, the totals. `none` is the number of bins. `wanted` has a bit for each Total. */
export function summarize(
  image: Index,
  scratch: usize,
  axes: i32,
  closed: Closed,
  none: u32,
  wanted: i32,
): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const values = columnOf(block, axes);
    const inRuns = locate(image, block, axes, closed);
    let totals = columnOf(block, axes + 1);
    for (let left = wanted; left; left &= left - 1) {
      const total: Total = ctz(left);
      if (inRuns) addRuns(total, image, block, totals, values);
      else addPoints(total, block, totals, values);
      totals = totalOf(total, totals, none + 1);
    }
  }
}
