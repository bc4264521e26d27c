// What the hashes share. A hash is any function of a target that never decreases. The builder places
// the knots with the very same arithmetic, so a target has passed every knot of an earlier bucket and
// none of a later one, whatever rounding does. Only the knots of its own bucket need a compare.

import { Block, cursorsOf, marksOf, touchWindows } from "../../core/block";
import { gatherWords } from "../../core/lanes";
import { addressOf, Index, i32At, knotsOf, LONG_TABLE, setI32 } from "../layout";
import { bisect, settle, stepsFor } from "./bisect";
import { LISTED_STEP_COST, markLanes, narrowMarked } from "./marks";
import { SCAN_KNOTS, scan } from "./scan";

/** Marks the start of a bucket that holds more than `window` knots. */
const CROWDED = 1 << 31;

/** Touching the two ends of a wider window fetches lines that its bisection may never read. */
const TOUCHED_KNOTS = 16;

// Relative costs per target, in units of one bisection step over a block.
const START_COST: f32 = 1.6;
const SCAN_COST: f32 = 1.7;
const LISTING_COST: f32 = 0.6;

@unmanaged
export class BucketIndex extends Index {
  /** For each bucket, its first knot. */
  startsAt: u32;
  /** Knots that every target bisects. */
  window: i32;
  /** Knots in the fullest bucket. Targets in buckets that exceed `window` take extra steps first. */
  widest: i32;
}

/**
 * Completes `starts`, which holds 0 for an empty bucket and, one word later than any other bucket,
 * the position after its last knot. Builders fill it that way because it takes no branch.
 */
export function fillEmptyBuckets(starts: usize, buckets: i32, first: i32): void {
  let start = first;
  for (let bucket = 0; bucket <= buckets; bucket++) {
    start = max(start, i32At(starts, bucket));
    setI32(starts, bucket, start);
  }
}

/** @inline */
export function clearBuckets(starts: usize, buckets: i32): void {
  memory.fill(starts, 0, (<usize>(buckets + 1)) << 2);
}

/** The bisection steps that bring a window of knots down to one scan. @inline */
function stepsBeforeScan(window: i32): i32 {
  return stepsFor(window / (SCAN_KNOTS + 1));
}

/**
 * Sets the window that makes these buckets cheapest, if targets fall as the table's entries do, and returns
 * that cost. `tally` is room for 32 words.
 */
export function chooseWindow(index: BucketIndex, starts: usize, buckets: i32, tally: usize): f32 {
  memory.fill(tally, 0, 128);
  let widest = 0;
  for (let bucket = 0; bucket < buckets; bucket++) {
    const size = i32At(starts, bucket + 1) - i32At(starts, bucket);
    widest = max(widest, size);
    if (size <= SCAN_KNOTS) continue;
    setI32(tally, stepsBeforeScan(size), i32At(tally, stepsBeforeScan(size)) + size);
  }
  if (widest > 1) widest = min(max(widest, SCAN_KNOTS), index.length);
  index.widest = widest;
  index.window = widest;
  if (widest < SCAN_KNOTS) return START_COST + <f32>stepsFor(widest);

  const mostSteps = stepsBeforeScan(widest);
  let least = <f32>mostSteps;
  let listed = 0;
  for (let steps = mostSteps - 1; steps >= 0; steps--) {
    listed += i32At(tally, steps + 1);
    const extraSteps = <f32>(mostSteps - steps + 1) * (<f32>listed / <f32>index.length);
    const cost = <f32>steps + LISTING_COST + LISTED_STEP_COST * extraSteps;
    if (cost < least) {
      least = cost;
      index.window = ((SCAN_KNOTS + 1) << steps) - 1;
    }
  }
  return START_COST + least + SCAN_COST;
}

/** Turns positions into byte offsets, each far enough back that its window ends inside the knots. */
export function sealBuckets(index: BucketIndex, buckets: i32): void {
  const starts = addressOf(index) + index.startsAt;
  const window = index.window;
  const lastStart = index.length - window;
  const lastCrowdedStart = index.length - index.widest;
  for (let bucket = 0; bucket < buckets; bucket++) {
    const start = i32At(starts, bucket);
    const crowded = i32At(starts, bucket + 1) - start > window;
    const sealed = select((min(start, lastCrowdedStart) << 3) | CROWDED, min(start, lastStart) << 3, crowded);
    setI32(starts, bucket, sealed);
  }
}

/** The address of the window for a sealed start. @inline */
export function windowAt(knots: usize, start: i32): usize {
  return knots + <usize>(start & ~CROWDED);
}

/** Replaces four cursors with the addresses of their windows, and returns their sealed starts. @inline */
function loadStartLanes(cursors: usize, knots: v128): v128 {
  const starts = gatherWords(
    load<u32>(cursors),
    load<u32>(cursors, 4),
    load<u32>(cursors, 8),
    load<u32>(cursors, 12),
  );
  v128.store(cursors, i32x4.add(knots, v128.and(starts, i32x4.splat(~CROWDED))));
  return starts;
}

/** @inline */
function loadStart(cursor: usize, knots: usize): u32 {
  const start = load<u32>(load<u32>(cursor));
  store<u32>(cursor, windowAt(knots, start));
  return start >> 31;
}

/** The scalar twin of `loadStartLanes`. It returns a bit for each crowded bucket. @inline */
function loadFourStarts(cursors: usize, knots: usize): u32 {
  const near = loadStart(cursors, knots) + (loadStart(cursors + 4, knots) << 1);
  return near + ((loadStart(cursors + 8, knots) + (loadStart(cursors + 12, knots) << 1)) << 2);
}

/** Points each cursor at its window, and marks those whose bucket is crowded. */
function loadStarts(block: Block, knots: usize, marks: usize): void {
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  do {
    if (ASC_FEATURE_SIMD) {
      const near = loadStartLanes(cursors, i32x4.splat(<i32>knots));
      const far = loadStartLanes(cursors + 16, i32x4.splat(<i32>knots));
      markLanes(marks, near, far);
    } else {
      store<u8>(marks, loadFourStarts(cursors, knots) + (loadFourStarts(cursors + 16, knots) << 4));
    }
    marks++;
    cursors += 32;
  } while (cursors !== end);
}

/** Finishes a search whose cursors point at their buckets' starts. */
export function searchBuckets(index: BucketIndex, block: Block): void {
  loadStarts(block, knotsOf(index), marksOf(block, 0));
  if (index.length > LONG_TABLE && index.window <= TOUCHED_KNOTS) touchWindows(block, index.window);
  if (index.widest > index.window) narrowMarked(index, block, marksOf(block, 0), index.widest, index.window);
  const scans = index.window >= SCAN_KNOTS;
  bisect(block, index.window, scans ? SCAN_KNOTS : 0);
  if (scans) scan(block);
  settle(index, block);
}

/** Completes an index whose starts were filled as `fillEmptyBuckets` describes. */
export function finishBuckets(index: BucketIndex, buckets: i32): void {
  const starts = addressOf(index) + index.startsAt;
  fillEmptyBuckets(starts, buckets, 0);
  chooseWindow(index, starts, buckets, addressOf(index) + index.bytes);
  sealBuckets(index, buckets);
}
