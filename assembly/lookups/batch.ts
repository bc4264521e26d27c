// Cuts a batch into blocks, for every operation.

import { BLOCK_TARGETS, Block, GROUP_TARGETS, paddedGroupOf } from "../core/block";
import { Operation } from "../core/protocol";
import { Index } from "../search/layout";
import { searchTargets } from "../search/rank";
import { Curve, curveAtTargets } from "./curve/curve";
import { Surface } from "./grid/grid";
import { surfaceAtPoints } from "./grid/surface";
import { tallyTargets } from "./histogram";

/** @inline */
function runBlock(operation: Operation, image: usize, block: Block, tally: usize): void {
  if (operation <= Operation.Right) searchTargets(changetype<Index>(image), operation, block);
  else if (operation === Operation.Histogram) tallyTargets(changetype<Index>(image), block, tally);
  else if (operation === Operation.Curve) curveAtTargets(changetype<Curve>(image), block);
  else surfaceAtPoints(changetype<Surface>(image), block);
}

/** @inline */
function partOf(array: usize, skipped: usize): usize {
  return array ? array + skipped : 0;
}

/** Fills a group with `count` targets, and the rest of it with `filler`. */
function pad(group: usize, targets: usize, count: usize, filler: f64): usize {
  for (let at: usize = 0; at < <usize>GROUP_TARGETS; at++) {
    store<f64>(group + (at << 3), at < count ? load<f64>(targets + (at << 3)) : filler);
  }
  return group;
}

function copyWords(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 4) store<u32>(to + at, load<u32>(from + at));
}

/** Runs the last few targets as a padded group, so that no kernel reads or writes past an array. */
function runTail(operation: Operation, image: usize, block: Block, tally: usize, count: usize): void {
  const results = block.results;
  const slopesX = block.slopesX;
  const slopesY = block.slopesY;
  // A histogram does not count NaN. The others run fastest on a target that they have just seen.
  const filler = operation === Operation.Histogram ? NaN : load<f64>(block.xs);
  block.xs = pad(paddedGroupOf(block, 0), block.xs, count, filler);
  if (block.ys) block.ys = pad(paddedGroupOf(block, 1), block.ys, count, load<f64>(block.ys));
  block.results = paddedGroupOf(block, 2);
  if (slopesX) block.slopesX = paddedGroupOf(block, 3);
  if (slopesY) block.slopesY = paddedGroupOf(block, 4);
  block.wordBytes = GROUP_TARGETS * 4;
  block.reachBytes = GROUP_TARGETS * 4;
  block.aheadBytes = 0;
  runBlock(operation, image, block, tally);
  if (operation === Operation.Histogram) return;
  copyWords(results, block.results, count << resultWidth(operation));
  if (slopesX) copyWords(slopesX, block.slopesX, count << 3);
  if (slopesY) copyWords(slopesY, block.slopesY, count << 3);
}

/** @inline */
function resultWidth(operation: Operation): usize {
  return operation >= Operation.Curve ? 3 : 2;
}

/** `ys`, `slopesX` and `slopesY` are 0 where not given. A histogram adds to the tally at `results`. */
export function runBatch(
  operation: Operation,
  image: usize,
  scratch: usize,
  count: usize,
  xs: usize,
  ys: usize,
  results: usize,
  slopesX: usize,
  slopesY: usize,
): void {
  const block = changetype<Block>(scratch);
  block.previous = 0;
  block.blocksToSkip = 0;
  block.nextSkip = 0;
  for (let done: usize = 0; done < count; ) {
    const size = min<usize>((count - done) & -GROUP_TARGETS, BLOCK_TARGETS);
    block.xs = xs + (done << 3);
    block.ys = partOf(ys, done << 3);
    block.results = results + (done << resultWidth(operation));
    block.slopesX = partOf(slopesX, done << 3);
    block.slopesY = partOf(slopesY, done << 3);
    if (size === 0) {
      runTail(operation, image, block, results, count - done);
      return;
    }
    block.wordBytes = size << 2;
    block.aheadBytes = count - done >= <usize>(2 * BLOCK_TARGETS) ? <usize>(BLOCK_TARGETS * 8) : 0;
    block.reachBytes = operation <= Operation.Right ? ((count - done) & -GROUP_TARGETS) << 2 : size << 2;
    runBlock(operation, image, block, results);
    done += block.wordBytes >> 2;
  }
}

/** Widens float32 targets, exactly. */
export function widen(to: usize, from: usize, count: usize): void {
  let done: usize = 0;
  if (ASC_FEATURE_SIMD) {
    for (; done + 4 <= count; done += 4) {
      const four = from + (done << 2);
      v128.store(to + (done << 3), f64x2.promote_low_f32x4(v128.load64_zero(four)));
      v128.store(to + (done << 3), f64x2.promote_low_f32x4(v128.load64_zero(four, 8)), 16);
    }
  }
  for (; done < count; done++) store<f64>(to + (done << 3), <f64>load<f32>(from + (done << 2)));
}
