// What the hashes share. A hash is any function of a target that never decreases. The builder places
// the knots with the very same arithmetic, so a target has passed every knot of an earlier bucket and
// none of a later one, whatever rounding does. Only the knots of its own bucket need a compare.

import { bisect, settle, stepOne, stepsFor } from "./bisect";
import { Block, cursorsOf, notesOf } from "./block";
import { addressOf, Index, i32At, knotsOf, setI32 } from "./layout";

/** Marks the start of a bucket that holds more than `window` knots. */
const CROWDED = 1 << 31;

// Relative costs per target, in units of one bisection step over a block.
const START_COST: f32 = 1;
const LISTING_COST: f32 = 0.8;
const LISTED_STEP_COST: f32 = 2;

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

/**
 * Sets the window that makes these buckets cheapest, if targets fall as the knots do, and returns
 * that cost. `tally` is room for 32 words.
 */
export function chooseWindow(index: BucketIndex, starts: usize, buckets: i32, tally: usize): f32 {
  memory.fill(tally, 0, 128);
  let widest = 0;
  for (let bucket = 0; bucket < buckets; bucket++) {
    const size = i32At(starts, bucket + 1) - i32At(starts, bucket);
    widest = max(widest, size);
    setI32(tally, stepsFor(size), i32At(tally, stepsFor(size)) + size);
  }
  const mostSteps = stepsFor(widest);
  let least = <f32>mostSteps;
  let listed = 0;
  index.widest = widest;
  index.window = widest;
  for (let steps = mostSteps - 1; steps > 0; steps--) {
    listed += i32At(tally, steps + 1);
    const extraSteps = <f32>(mostSteps - steps + 1) * (<f32>listed / <f32>index.count);
    const cost = <f32>steps + LISTING_COST + LISTED_STEP_COST * extraSteps;
    if (cost < least) {
      least = cost;
      index.window = (1 << steps) - 1;
    }
  }
  return START_COST + least;
}

/** Turns positions into byte offsets, each far enough back that its window ends inside the knots. */
export function sealBuckets(index: BucketIndex, buckets: i32): void {
  const starts = addressOf(index) + index.startsAt;
  const window = index.window;
  const lastStart = index.count - window;
  const lastCrowdedStart = index.count - index.widest;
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

/** @inline */
function loadStart(cursor: usize, knots: usize): void {
  store<u32>(cursor, knots + load<u32>(load<u32>(cursor)));
}

function loadStarts(block: Block, knots: usize): void {
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  do {
    loadStart(cursors, knots);
    loadStart(cursors + 4, knots);
    loadStart(cursors + 8, knots);
    loadStart(cursors + 12, knots);
    cursors += 16;
  } while (cursors !== end);
}

/** Writes the cursor's address at the end of the list, and keeps it there if its bucket is crowded. @inline */
function loadStartAndList(cursor: usize, knots: usize, listEnd: usize): usize {
  const start = load<i32>(load<u32>(cursor));
  store<u32>(cursor, windowAt(knots, start));
  store<u32>(listEnd, cursor);
  return listEnd + <usize>((start >>> 31) << 2);
}

/** @inline */
function stepListed(block: Block, listEnd: usize, step: u32, lastStart: u32, ties: bool): void {
  // A cursor takes 4 bytes and a target 8, so twice the one's address leads to the other's.
  const toTarget = block.targets - (cursorsOf(block) << 1);
  for (let list = notesOf(block); list !== listEnd; list += 4) {
    const cursor = load<u32>(list);
    store<u32>(cursor, min(stepOne(cursor, toTarget + (cursor << 1), step, ties), lastStart));
  }
}

/** Loads the starts, then narrows the crowded buckets alone, until they fit the common window. */
function loadAndThinStarts(index: BucketIndex, block: Block): void {
  const knots = knotsOf(index);
  let listEnd = notesOf(block);
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  do {
    listEnd = loadStartAndList(cursors, knots, listEnd);
    listEnd = loadStartAndList(cursors + 4, knots, listEnd);
    listEnd = loadStartAndList(cursors + 8, knots, listEnd);
    listEnd = loadStartAndList(cursors + 12, knots, listEnd);
    cursors += 16;
  } while (cursors !== end);
  if (listEnd === notesOf(block)) return;

  const window = index.window;
  for (let outcomes = index.widest + 1; outcomes > window + 1; ) {
    const half = outcomes >> 1;
    outcomes -= half;
    const lastStart = <u32>knots + ((index.count - max(window, outcomes - 1)) << 3);
    if (block.ties) stepListed(block, listEnd, half << 3, lastStart, true);
    else stepListed(block, listEnd, half << 3, lastStart, false);
  }
}

/** Finishes a search whose cursors point at their buckets' starts. */
export function searchBuckets(index: BucketIndex, block: Block): void {
  if (index.window === index.widest) loadStarts(block, knotsOf(index));
  else loadAndThinStarts(index, block);
  bisect(block, index.window);
  settle(index, block);
}

/** Completes an index whose starts were filled as `fillEmptyBuckets` describes. */
export function finishBuckets(index: BucketIndex, buckets: i32): void {
  const starts = addressOf(index) + index.startsAt;
  fillEmptyBuckets(starts, buckets, 0);
  chooseWindow(index, starts, buckets, addressOf(index) + index.bytes);
  sealBuckets(index, buckets);
}
