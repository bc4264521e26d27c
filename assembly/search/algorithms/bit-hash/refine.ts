// A node spreads the knots of one bucket over finer buckets, linearly from its first knot to its last.
// That resolves clusters at any magnitude. To fit one v128, the scale's low bits hold the rest:
//
//   [ origin: f64 | first bucket: 32, last bucket from there: 16, the scale's leading 16 bits ]
//
// The whole second half is used as the scale, by the builder too, so those bits do no harm.

import { Block, cursorsOf, notesOf } from "../../../core/block";
import {
  cappedWord,
  firstHalves,
  fromHighWord,
  highWord,
  highWords,
  lowWords,
  secondHalves,
} from "../../../core/lanes";
import { f64At } from "../../layout";
import { BitHashIndex, levelOf, nodeAt, widthOf } from "./layout";
import { rootBucket } from "./root";

const LAST_MASK = 0xffff;

/** The high word of a sum with this counts in whole steps, from SHIFTER_WORD. */
const SHIFTER: f64 = 1048576;
const SHIFTER_WORD = 0x41300000;

/** Rounding a scale up to 16 bits, and the bits below them, raise it by less than this factor. */
const SCALE_SLACK: f64 = 1.13;

/** Where a value lies among a node's buckets, plus SHIFTER. @inline */
export function positionIn(node: usize, value: f64): f64 {
  return (value - load<f64>(node)) * load<f64>(node, 8) + SHIFTER;
}

/** @inline */
export function bucketAt(node: usize, position: f64): i32 {
  const word = max(cappedWord(position, i32.MAX_VALUE), SHIFTER_WORD);
  return load<i32>(node, 8) + min(word - SHIFTER_WORD, <i32>load<u16>(node, 12));
}

/** How far into its bucket a position lies, from 0 to 2^32 - 1. @inline */
export function fractionAt(node: usize, position: f64): u32 {
  const word = cappedWord(position, i32.MAX_VALUE);
  const fraction = select(
    -1,
    <i32>reinterpret<u64>(position),
    word > SHIFTER_WORD + <i32>load<u16>(node, 12),
  );
  return select(0, fraction, word < SHIFTER_WORD);
}

/** A node's choice of bucket for a value. @inline */
export function refinedBucket(node: usize, value: f64): i32 {
  return bucketAt(node, positionIn(node, value));
}

/** Fits a node to the knots from `first` to `last`, and returns how many buckets it uses. @inline */
export function fitNode(node: usize, knots: usize, first: i32, last: i32, allowance: f64, base: i32): i32 {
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

/** @inline */
function positionLanes(targets: v128, origins: v128, scales: v128): v128 {
  const position = f64x2.add(f64x2.mul(f64x2.sub(targets, origins), scales), f64x2.splat(SHIFTER));
  return f64x2.pmin(f64x2.splat(2 * SHIFTER), position);
}

/** @inline */
function refineBlock(index: BitHashIndex, block: Block, level: i32, withFractions: bool): void {
  const toNote = notesOf(block) - cursorsOf(block);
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
      const nearPositions = positionLanes(v128.load(targets), firstHalves(a, b), near);
      const farPositions = positionLanes(v128.load(targets, 16), firstHalves(c, d), far);
      const words = highWords(nearPositions, farPositions);
      const steps = i32x4.sub(i32x4.max_s(words, zero), zero);
      const within = i32x4.min_s(steps, v128.and(highWords(near, far), lastMask));
      if (withFractions) {
        const fractions = v128.or(lowWords(nearPositions, farPositions), i32x4.gt_s(steps, within));
        v128.store(cursors + toNote, v128.andnot(fractions, i32x4.gt_s(zero, words)));
      }
      const buckets = i32x4.add(lowWords(near, far), within);
      v128.store(cursors, i32x4.add(origin, i32x4.mul(buckets, bucketBytes)));
      targets += 32;
      cursors += 16;
    } while (cursors !== end);
  } else {
    do {
      const node = load<u32>(cursors);
      const position = positionIn(node, load<f64>(targets));
      const bucket = bucketAt(node, position);
      if (withFractions) store<u32>(cursors + toNote, fractionAt(node, position));
      store<i32>(cursors, next + (bucket << width));
      targets += 8;
      cursors += 4;
    } while (cursors !== end);
  }
}

/** Moves every cursor from its node on `level` to its bucket on the next. For sketches, it notes the fractions. */
export function refine(index: BitHashIndex, block: Block, level: i32): void {
  if (index.sketched && level + 1 === index.depth) refineBlock(index, block, level, true);
  else refineBlock(index, block, level, false);
}

/** The bucket of one value on a level. @inline */
export function bucketOn(index: BitHashIndex, level: i32, value: f64): i32 {
  let bucket = rootBucket(index, value);
  for (let above = 0; above < level; above++) {
    bucket = refinedBucket(nodeAt(index, above, bucket), value);
  }
  return bucket;
}
