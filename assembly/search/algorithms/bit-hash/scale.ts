// Picks the root's scale: the offset, mirrored or not, that spreads the knots best.

import { fromHighWord, highWord, INFINITY_WORD } from "../../../core/lanes";
import { f64At, knotsOf } from "../../layout";
import { bisectOne } from "../../passes/bisect";
import { BitHashIndex } from "./layout";
import { keyOf } from "./root";

/** Scales are compared on about this many knots, at the most. */
const SAMPLE_KNOTS = 2048;

/** The root folds the shift to a byte offset into its own, which needs this much to spare. */
const MIN_SHIFT = 4;
const MAX_SHIFT = 30;
const BINADE_KEYS = 1 << 20;

/** A root that parts all knots in this many buckets stays in the first-level cache: look no further. */
const SMALL_ROOT = 2048;

/** A mirrored root costs more, so it must be better by this factor. */
const MIRROR_HANDICAP: f64 = 1.5;

/** So must one that leaves an outermost knot in an end bucket, where the carry form cannot decide. */
const OUTLIER_HANDICAP: f64 = 2;

const CANDIDATES = 13;

// The keys that the root of the scale on trial has room for.
let lowKey = 0;
let highKey = 0;

/** @inline */
function knotKey(index: BitHashIndex, knot: i32): i32 {
  const sum = f64At(knotsOf(index), knot) + index.offset;
  // Unmirrored keys of negative sums are out of order, and share the first bucket.
  return index.mirrored ? keyOf(highWord(sum), true, index.gap) : max(highWord(sum), 0);
}

/** The two outermost knots need no room: the end buckets catch them, however far out they are. @inline */
function firstInner(index: BitHashIndex): i32 {
  return <i32>(index.length > 3);
}

/** @inline */
function lastInner(index: BitHashIndex): i32 {
  return index.length - 1 - firstInner(index);
}

/** @inline */
function keysBetween(index: BitHashIndex, first: i32, last: i32): u32 {
  return knotKey(index, last) - knotKey(index, first);
}

/** Whether an outermost knot is near enough to the inner ones to get room in the root like them. */
function isNear(index: BitHashIndex, first: i32, last: i32): bool {
  return keysBetween(index, first, last) <= keysBetween(index, firstInner(index), lastInner(index)) >> 1;
}

/** Sets `lowKey` and `highKey` for the present scale, and tells whether they cover all the knots. */
function spanKeys(index: BitHashIndex): bool {
  const first = isNear(index, 0, firstInner(index)) ? 0 : firstInner(index);
  const last = isNear(index, lastInner(index), index.length - 1) ? index.length - 1 : lastInner(index);
  lowKey = knotKey(index, first);
  highKey = max(knotKey(index, last), 0);
  return last - first === index.length - 1;
}

/** Buckets from one below the keys to one above. @inline */
function bucketsAt(shift: i32): i32 {
  return (highKey >> shift) - (lowKey >> shift) + 3;
}

function finestShift(budget: i32): i32 {
  let shift = MIN_SHIFT + max(clz(budget) - clz(bucketsAt(MIN_SHIFT)) - 1, 0);
  while (shift < MAX_SHIFT && bucketsAt(shift) > budget) shift++;
  return shift;
}

/** The greatest shift that leaves no more than `most` knots in a bucket, if that is `finest` or more. */
function partingShift(index: BitHashIndex, finest: i32, most: i32): i32 {
  let closest: u32 = 1 << MAX_SHIFT;
  for (let knot = most; knot < index.length && closest >> finest; knot++) {
    closest = min<u32>(closest, knotKey(index, knot) ^ knotKey(index, knot - most));
  }
  return 31 - <i32>clz(closest);
}

/** Pairs of sampled knots that share a bucket. */
function collisions(index: BitHashIndex, budget: i32): f64 {
  const stride = 1 + index.length / SAMPLE_KNOTS;
  const shift = finestShift(max(budget / stride, 16));
  let pairs = 0;
  let sharing = 0;
  let previous = i32.MIN_VALUE;
  for (let knot = 0; knot < index.length; knot += stride) {
    const bucket = knotKey(index, knot) >> shift;
    sharing = (sharing + 1) & -(<i32>(bucket === previous));
    pairs += sharing;
    previous = bucket;
  }
  return <f64>pairs;
}

/** Logarithmic on both sides of `centre`, down to the nearest knot that differs from it. */
function mirrorAround(index: BitHashIndex, centre: f64): void {
  const knots = knotsOf(index);
  const below = bisectOne(knots, index.length, centre, false) - 1;
  const above = bisectOne(knots, index.length, centre, true);
  const nearest = min(
    below < 0 ? Infinity : centre - f64At(knots, below),
    above < index.length ? f64At(knots, above) - centre : Infinity,
  );
  index.mirrored = true;
  index.offset = 0 - centre;
  index.gap = max(highWord(nearest) - BINADE_KEYS, 0);
}

/** Sets the scale of a candidate, and tells whether it can be used. */
function setScale(index: BitHashIndex, candidate: i32): bool {
  const knots = knotsOf(index);
  const low = f64At(knots, firstInner(index));
  const high = f64At(knots, lastInner(index));
  index.mirrored = false;
  index.gap = 0;
  if (candidate === 0) {
    // Logarithmic. It suits every table in the sense that it is never wrong.
    index.offset = 0;
  } else if (candidate === 1) {
    // Linear: all the inner knots in one binade.
    index.offset = fromHighWord((highWord(high - low) & INFINITY_WORD) + BINADE_KEYS) - low;
  } else if (candidate === 2) {
    // Linear over the first few intervals, and logarithmic above: for a table that starts at 0.
    index.offset = 8 * (low - f64At(knots, 0)) - f64At(knots, 0);
  } else if (candidate === 3) {
    index.offset = 0 - f64At(knots, 0);
  } else if (candidate < 10) {
    // Linear over the lowest 1/4, 1/32, 1/256, ... of the range, and logarithmic above.
    index.offset = (high - low) / <f64>(1 << (3 * candidate - 10)) - low;
  } else if (candidate === 10) {
    if (low >= 0) return false;
    mirrorAround(index, 0);
  } else {
    mirrorAround(index, f64At(knots, candidate === 11 ? index.length >> 1 : index.length - 1));
  }
  return isFinite(index.offset);
}

/**
 * Gives the root its shift and its two ends, and returns its number of buckets: the fewest that hold
 * one knot each, or failing that `most` knots each, or failing that as many as the budget allows.
 */
export function sizeRoot(index: BitHashIndex, budget: i32, most: i32): i32 {
  spanKeys(index);
  const finest = finestShift(budget);
  let shift = partingShift(index, finest, 1);
  if (shift < finest) shift = max(finest, partingShift(index, finest, most));
  const first = (lowKey >> shift) - 1;
  const last = (highKey >> shift) + 1;
  index.shift = shift;
  index.floor = max(first, index.mirrored ? i32.MIN_VALUE >> shift : 0) << shift;
  index.cap = fromHighWord(<i32>min<i64>(((<i64>last) << shift) + index.gap, INFINITY_WORD));
  return last - (index.floor >> shift) + 1;
}

export function chooseScale(index: BitHashIndex, budget: i32): void {
  let best = 0;
  let least = Infinity;
  for (let candidate = 0; candidate < CANDIDATES; candidate++) {
    if (!setScale(index, candidate)) continue;
    const whole = spanKeys(index);
    const finest = finestShift(budget);
    const shift = partingShift(index, finest, 1);
    const handicap = index.mirrored ? MIRROR_HANDICAP : 1;
    // A root that parts all knots scores below 1, by its size, and beats any that does not.
    let score: f64;
    if (shift >= finest) {
      const buckets = bucketsAt(shift);
      if (buckets <= SMALL_ROOT && whole && !index.mirrored) return;
      score = (handicap * (whole ? 1 : OUTLIER_HANDICAP) * <f64>buckets) / <f64>i32.MAX_VALUE;
    } else {
      if (least < 1) continue;
      score = 1 + handicap * collisions(index, budget);
    }
    if (score < least) {
      least = score;
      best = candidate;
    }
  }
  setScale(index, best);
}
