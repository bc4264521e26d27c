// Statistics for each bin. Each wanted total takes a pass of its own over a block: point by point, or run by run.
// Both take a bin's values in their order, and so give the same bits.

import { lesser } from "../../core/arithmetic";
import { columnOf, nextBlock, startBatch } from "../../core/batch";
import { Block } from "../../core/block";
import { lowWords } from "../../core/lanes";
import { f64At, Index } from "../../search/layout";
import { firstRun, isRun, nextRun } from "../../search/runs";
import { binOfRank, binsOf, locate, STEP_BYTES } from "./locate";
import { Closed, Spread, Total } from "./protocol";
import { tallyPoints } from "./tally";

/** @inline */
function addressOfTotal(total: Total, totals: usize, bin: u32): usize {
  return totals + bin * (total === Total.Spread ? 8 * Spread.Length : 8);
}

/** The update of Youngs and Cramer (1971). It is as accurate as Welford's, and no sum waits for its division. */
function addToSpread(spread: usize, value: f64): void {
  const before = f64At(spread, Spread.Count);
  if (before === 0) store<f64>(spread, value, 8 * Spread.Origin);
  const count = before + 1;
  const shifted = value - f64At(spread, Spread.Origin);
  const sum = f64At(spread, Spread.Sum) + shifted;
  const excess = count * shifted - sum;
  store<f64>(spread, count, 8 * Spread.Count);
  store<f64>(spread, sum, 8 * Spread.Sum);
  if (before === 0) return;
  store<f64>(
    spread,
    f64At(spread, Spread.Squares) + excess * (excess / (count * before)),
    8 * Spread.Squares,
  );
}

/** Takes in a value that is not NaN. Counts and sums are a tally's. @inline */
function addValue(total: Total, at: usize, value: f64): void {
  if (total === Total.Spread) addToSpread(at, value);
  else if (total === Total.Last) store<f64>(at, value);
  else if (total === Total.First) {
    if (isNaN(load<f64>(at))) store<f64>(at, value);
  } else if (total === Total.Min ? !(value >= load<f64>(at)) : !(value <= load<f64>(at)))
    store<f64>(at, value);
}

/** @inline */
function addEach(total: Total, block: Block, totals: usize, values: usize): void {
  const end = binsOf(block) + block.wordBytes;
  let bins = binsOf(block);
  do {
    addValue(total, addressOfTotal(total, totals, load<u32>(bins)), load<f64>(values));
    addValue(total, addressOfTotal(total, totals, load<u32>(bins, 4)), load<f64>(values, 8));
    bins += 8;
    values += 16;
  } while (bins !== end);
}

function addPoints(total: Total, block: Block, totals: usize, values: usize): void {
  if (total <= Total.Sum) tallyPoints(block, totals, total === Total.Sum ? values : 0);
  else if (total === Total.Min) addEach(Total.Min, block, totals, values);
  else if (total === Total.Max) addEach(Total.Max, block, totals, values);
  else addEach(total, block, totals, values);
}

/** Puts each point whose value is NaN in no bin. */
function skipNaN(block: Block, values: usize, none: u32): void {
  const end = binsOf(block) + block.wordBytes;
  let bins = binsOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      const near = v128.load(values);
      const far = v128.load(values, 16);
      const skipped = lowWords(f64x2.ne(near, near), f64x2.ne(far, far));
      v128.store(bins, i32x4.min_u(v128.or(v128.load(bins), skipped), i32x4.splat(none)));
    } else if (isNaN(load<f64>(values))) store<u32>(bins, none);
    bins += STEP_BYTES;
    values += 2 * STEP_BYTES;
  } while (bins !== end);
}

/** The least of `sign * value`, times `sign`. The first value is not NaN. */
function extremeOf(values: usize, end: usize, sign: f64): f64 {
  let least = sign * load<f64>(values);
  let at = values;
  if (ASC_FEATURE_SIMD) {
    const signs = f64x2.splat(sign);
    let near = f64x2.splat(least);
    let far = near;
    for (; end - at >= 32; at += 32) {
      near = lesser<v128>(near, signs * v128.load(at));
      far = lesser<v128>(far, signs * v128.load(at, 16));
    }
    near = lesser<v128>(near, far);
    least = lesser<f64>(f64x2.extract_lane(near, 0), f64x2.extract_lane(near, 1));
  }
  for (; at !== end; at += 8) least = lesser<f64>(least, sign * load<f64>(at));
  if (ASC_FEATURE_SIMD && least === 0) {
    // Of 0 and -0 the first counts, and lanes have lost their order.
    while (load<f64>(values) !== 0) values += 8;
    return load<f64>(values);
  }
  return sign * least;
}

/** Takes in the values of one bin, of which the first and the last are not NaN. */
function addRun(total: Total, at: usize, values: usize, end: usize): void {
  if (total === Total.Count) {
    let count = load<u64>(at);
    for (; values !== end; values += 8) count += <u64>!isNaN(load<f64>(values));
    store<u64>(at, count);
  } else if (total === Total.Sum) {
    let sum = load<f64>(at);
    for (; values !== end; values += 8) if (!isNaN(load<f64>(values))) sum += load<f64>(values);
    store<f64>(at, sum);
  } else if (total === Total.Spread) {
    for (; values !== end; values += 8) if (!isNaN(load<f64>(values))) addToSpread(at, load<f64>(values));
  } else if (total <= Total.Max) addValue(total, at, extremeOf(values, end, total === Total.Min ? 1 : -1));
  else addValue(total, at, load<f64>(total === Total.First ? values : end - 8));
}

function addRuns(total: Total, axis: Index, block: Block, totals: usize, values: usize): void {
  for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
    const bin = binOfRank(axis, run.rank);
    if (bin === axis.length - 1) continue;
    let start = values + (run.start << 3);
    let end = values + (run.end << 3);
    while (start !== end && isNaN(load<f64>(start))) start += 8;
    if (start === end) continue;
    while (isNaN(load<f64>(end - 8))) end -= 8;
    addRun(total, addressOfTotal(total, totals, bin), start, end);
  }
}

/** Columns: the keys of each axis, values, the totals. `none` is the number of bins, and `wanted` has a bit for each Total. */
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
    if (!inRuns) skipNaN(block, values, none);
    let totals = columnOf(block, axes + 1);
    for (let left = wanted; left; left &= left - 1, totals += 8 * (none + 1)) {
      if (inRuns) addRuns(ctz(left), image, block, totals, values);
      else addPoints(ctz(left), block, totals, values);
    }
  }
}
