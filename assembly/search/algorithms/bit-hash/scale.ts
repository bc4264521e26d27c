// Picks the root's scale: the offset, mirrored or not, that spreads the knots most evenly.

import { fromHighWord, highWord, INFINITY_WORD } from "../../../core/lanes";
import { f64At, knotsOf, leapRepeats } from "../../layout";
import { rankIn } from "../../passes/windows";
import { BitHashIndex } from "./layout";
import { keyOf } from "./root";

const CANDIDATES = 13;
const BINADE_KEYS = 1 << 20;

/** Unmirrored keys of negative sums are out of order, and share the first bucket. @inline */
function knotKey(index: BitHashIndex, knot: i32): i32 {
  const word = highWord(f64At(knotsOf(index), knot) + index.offset);
  return index.mirrored ? keyOf(word, true, index.gap) : max(word, 0);
}

/** Sets the scale of a candidate, and the keys that it spans. */
function setScale(index: BitHashIndex, candidate: i32): void {
  const knots = knotsOf(index);
  const last = index.length - 1;
  const inner = <i32>(last > 2);
  const low = f64At(knots, inner);
  const range = f64At(knots, last - inner) - low;
  index.mirrored = candidate >= 10;
  index.offset = index.gap = 0;
  // The first is linear, with all the inner knots in one binade.
  if (candidate === 0) index.offset = fromHighWord((highWord(range) & INFINITY_WORD) + BINADE_KEYS) - low;
  // These are linear over the lowest 1/2, 1/4, 1/8, ... of the knots, and logarithmic above. The next is all so.
  else if (candidate < 9) index.offset = f64At(knots, (last >> candidate) + 2 * inner) - 2 * low;
  else if (index.mirrored) {
    // These are logarithmic on both sides of 0, the median or the last knot, down to the nearest other.
    const centre = candidate === 10 ? 0 : f64At(knots, last >> (12 - candidate));
    const below = centre - f64At(knots, rankIn(index, 0, index.length, centre, false) - 1);
    const above = f64At(knots, rankIn(index, 0, index.length, centre, true)) - centre;
    index.offset = 0 - centre;
    index.gap = max(highWord(min(below, above)) - BINADE_KEYS, 0);
  }
  // The end buckets catch an outermost knot that is far from the inner ones, so it needs no room.
  const firstKey = knotKey(index, 0);
  const lastKey = knotKey(index, last);
  let lowKey = knotKey(index, inner);
  let highKey = knotKey(index, last - inner);
  const near = <u32>(highKey - lowKey) >> 1;
  if (<u32>(lowKey - firstKey) <= near) lowKey = firstKey;
  highKey = max(<u32>(lastKey - highKey) <= near ? lastKey : highKey, 0);
  index.lowKey = lowKey;
  index.highKey = highKey;
  index.suitsWords = lowKey === firstKey && highKey === lastKey && !index.mirrored;
}

export function chooseScale(index: BitHashIndex): void {
  const knots = knotsOf(index);
  const samples = min(32 + (index.length >> 5), 1024);
  const stride = 1 + index.length / samples;
  let best = 0;
  for (let candidate = 0, least = u32.MAX_VALUE; candidate < CANDIDATES; candidate++) {
    setScale(index, candidate);
    if (!isFinite(index.offset)) continue;
    // A scale that spans few keys wastes their precision.
    const bucketKeys = <f32>(max<u32>(index.highKey - index.lowKey, BINADE_KEYS / 2) / (32 * samples));
    // How much sampled neighbours share buckets. A float's bits stand in for its logarithm.
    let crowding: u32 = 1;
    for (let knot = stride; knot < index.length && crowding < least; knot += stride) {
      const keys: u32 = knotKey(index, knot) - knotKey(index, knot - stride);
      const sharing = bucketKeys / (<f32>keys + bucketKeys / 64) + 1;
      const differ = f64At(knots, knot) !== f64At(knots, knot - stride);
      if (differ)
        crowding += (reinterpret<u32>(sharing) - reinterpret<u32>(<f32>1)) >> (index.suitsWords ? 6 : 5);
    }
    if (crowding < least) best = candidate;
    least = min(least, crowding);
  }
  setScale(index, best);
}

/** Gives the root the fewest buckets that part all values, within a budget and a shift. Returns their number. */
export function sizeRoot(index: BitHashIndex, budget: i32, maxShift: i32): i32 {
  const knots = knotsOf(index);
  const lowKey = index.lowKey;
  const highKey = index.highKey;
  // The root folds the shift to a byte offset into its own, and has a bucket beyond each end of the keys.
  let finest = 4;
  while ((highKey >> finest) - (lowKey >> finest) + 3 > budget) finest++;
  let closest: u32 = 1 << maxShift;
  for (let knot = 1; knot < index.length && closest >> finest; knot++) {
    if (f64At(knots, knot) === f64At(knots, knot - 1)) knot = leapRepeats(knots, knot, index.length);
    else closest = min<u32>(closest, knotKey(index, knot) ^ knotKey(index, knot - 1));
  }
  index.partsAll = closest >> finest > 0;
  const shift = max(finest, 31 - <i32>clz(closest));
  const first = max((lowKey >> shift) - 1, index.mirrored ? i32.MIN_VALUE >> shift : 0);
  const last = (highKey >> shift) + 1;
  index.shift = shift;
  index.floor = first << shift;
  index.cap = fromHighWord(<i32>min<i64>(((<i64>last) << shift) + index.gap, INFINITY_WORD));
  return last - first + 1;
}
