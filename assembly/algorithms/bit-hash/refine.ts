// A node spreads the knots of one bucket over finer buckets, linearly from its first knot to its last.
// That resolves clusters at any magnitude. To fit one v128, the scale's low bits hold the rest:
//
//   [ origin: f64 | first bucket: 32, last bucket from there: 16, the scale's leading 16 bits ]
//
// The whole second half is used as the scale, by the builder too, so those bits do no harm.

import { Block, cursorsOf } from "../../block";
import { clearBuckets, fillEmptyBuckets } from "../../buckets";
import {
  cappedWord,
  firstHalves,
  fromHighWord,
  highWord,
  highWords,
  lowWords,
  secondHalves,
} from "../../lanes";
import { f64At, i32At, knotsOf, setI32 } from "../../layout";
import { BitHashIndex, ENTRY_BYTES, levelOf, widthOf } from "./layout";

const LAST_MASK = 0xffff;

/** The high word of a sum with this counts in whole steps, from SHIFTER_WORD. */
const SHIFTER: f64 = 1048576;
const SHIFTER_WORD = 0x41300000;

/** Rounding a scale up to 16 bits, and the bits below them, raise it by less than this factor. */
const SCALE_SLACK: f64 = 1.13;

/** A node's choice of bucket for a value. @inline */
export function refinedBucket(node: usize, value: f64): i32 {
  const position = (value - load<f64>(node)) * load<f64>(node, 8) + SHIFTER;
  const word = max(cappedWord(position, i32.MAX_VALUE), SHIFTER_WORD);
  return load<i32>(node, 8) + min(word - SHIFTER_WORD, <i32>load<u16>(node, 12));
}

/** Fits a node to the knots from `first` to `last`, and returns how many buckets it uses. @inline */
function fitNode(node: usize, knots: usize, first: i32, last: i32, allowance: f64, base: i32): i32 {
  while (first < last && !isFinite(f64At(knots, first))) first++;
  while (first < last && !isFinite(f64At(knots, last))) last--;
  const range = first < last ? f64At(knots, last) - f64At(knots, first) : 0;
  let origin: f64 = 0;
  let word = highWord(1);
  let extra = 0;
  if (range > 0 && range < Infinity) {
    // Buckets narrower than the closest pair of knots gain nothing.
    let closest = range;
    for (
      let knot = first;
      knot < last && allowance > <f64>(last - first) && range < closest * allowance;
      knot++
    ) {
      closest = min(f64At(knots, knot + 1) - f64At(knots, knot), closest);
    }
    const wanted = min(
      max(range / closest, <f64>(last - first)),
      min(allowance, LAST_MASK - 1) / SCALE_SLACK,
    );
    origin = f64At(knots, first);
    word = (highWord(min(wanted / range, 1e300)) | LAST_MASK) + 1;
    extra = <i32>min(range * fromHighWord(word | LAST_MASK), min(allowance, LAST_MASK));
  }
  store<f64>(node, origin);
  store<i32>(node, base, 8);
  store<i32>(node, word | extra, 12);
  return extra + 1;
}

/**
 * Writes a node for each of the buckets in `starts`, and the starts of the finer buckets to `finer`.
 * Returns their number, which is at most `buckets + density * index.count`.
 */
export function refineBuckets(
  index: BitHashIndex,
  starts: usize,
  buckets: i32,
  density: f64,
  nodes: usize,
  finer: usize,
): i32 {
  const knots = knotsOf(index);
  let total = 0;
  for (let bucket = 0; bucket < buckets; bucket++) {
    const first = i32At(starts, bucket);
    const end = i32At(starts, bucket + 1);
    const node = nodes + <usize>(bucket * ENTRY_BYTES);
    total += fitNode(node, knots, first, end - 1, density * <f64>(end - first), total);
  }
  clearBuckets(finer, total);
  for (let bucket = 0; bucket < buckets; bucket++) {
    const node = nodes + <usize>(bucket * ENTRY_BYTES);
    for (let knot = i32At(starts, bucket), end = i32At(starts, bucket + 1); knot < end; knot++) {
      setI32(finer, refinedBucket(node, f64At(knots, knot)) + 1, knot + 1);
    }
  }
  fillEmptyBuckets(finer, total, 0);
  return total;
}

/** @inline */
function positionLanes(targets: v128, origins: v128, scales: v128): v128 {
  const position = f64x2.add(f64x2.mul(f64x2.sub(targets, origins), scales), f64x2.splat(SHIFTER));
  return f64x2.pmin(f64x2.splat(2 * SHIFTER), position);
}

/** Moves every cursor from its node on `level` to its bucket on the next. */
export function refine(index: BitHashIndex, block: Block, level: i32): void {
  const next = <i32>levelOf(index, level + 1);
  const width = widthOf(index, level + 1);
  let targets = block.targets;
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  if (ASC_FEATURE_SIMD) {
    const zero = i32x4.splat(SHIFTER_WORD);
    const lastMask = i32x4.splat(LAST_MASK);
    const origin = i32x4.splat(next);
    const bucketBytes = i32x4.splat(1 << width);
    do {
      const a = v128.load(load<u32>(cursors));
      const b = v128.load(load<u32>(cursors, 4));
      const c = v128.load(load<u32>(cursors, 8));
      const d = v128.load(load<u32>(cursors, 12));
      const near = secondHalves(a, b);
      const far = secondHalves(c, d);
      const words = highWords(
        positionLanes(v128.load(targets), firstHalves(a, b), near),
        positionLanes(v128.load(targets, 16), firstHalves(c, d), far),
      );
      const steps = i32x4.sub(i32x4.max_s(words, zero), zero);
      const within = i32x4.min_s(steps, v128.and(highWords(near, far), lastMask));
      const buckets = i32x4.add(lowWords(near, far), within);
      v128.store(cursors, i32x4.add(origin, i32x4.mul(buckets, bucketBytes)));
      targets += 32;
      cursors += 16;
    } while (cursors !== end);
  } else {
    do {
      store<i32>(cursors, next + (refinedBucket(load<u32>(cursors), load<f64>(targets)) << width));
      targets += 8;
      cursors += 4;
    } while (cursors !== end);
  }
}
