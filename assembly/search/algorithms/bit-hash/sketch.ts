// The leaf of a table too long for the cache. Most targets are answered from it alone, so they wait for
// memory once and never read a knot.
//
//   [ a key for each of the bucket's first 12 knots: i8 | the bucket's first knot: i32 ]
//
// A key tells how far into its bucket a value lies, and never decreases as the value grows. So unequal
// keys order a target and a knot for certain. Real compares decide for two kinds of target:
//
//   tied      its key equals that of up to SCAN_KNOTS knots, which are then its window
//   overrun   its key has reached the twelfth, so its window is the whole bucket

import { Block, cursorsOf, GROUP_TARGETS, marksOf, notesOf, touchWindows } from "../../../core/block";
import { firstHalves, highWords, lowWords, secondHalves } from "../../../core/lanes";
import { addressOf, append, f64At, i32At, knotsOf } from "../../layout";
import { bisectOne, settle } from "../../passes/bisect";
import { narrowMarked, pullBack, scanMarked } from "../../passes/marks";
import { SCAN_KNOTS, scan } from "../../passes/scan";
import { BitHashIndex, ENTRY_BYTES, nodeAt } from "./layout";
import { bucketAt, bucketOn, fractionAt, positionIn } from "./refine";

const KEYS = 12;

/** Fills the places of absent knots. No value has this key. */
const NO_KEY = 127;

const EACH_BYTE: u64 = u64.MAX_VALUE / 255;
const SAMPLE_KNOTS: u32 = 2048;

/** @inline */
function keyOfFraction(fraction: u32): i32 {
  return min(<i32>(fraction >> 24) - 128, NO_KEY - 1);
}

/** `keyOfFraction` in four lanes, each key in all four bytes of its lane. @inline */
function keysOfFractions(fractions: v128): v128 {
  const bytes = i32x4.mul(i32x4.shr_u(fractions, 24), i32x4.splat(0x01010101));
  return i8x16.min_s(v128.xor(bytes, i8x16.splat(-128)), i8x16.splat(<i8>(NO_KEY - 1)));
}

/** A knot's bucket, with its key as a last byte. */
function bucketAndKey(index: BitHashIndex, knot: i32): i64 {
  const value = f64At(knotsOf(index), knot);
  const node = nodeAt(index, index.depth - 1, bucketOn(index, index.depth - 1, value));
  const position = positionIn(node, value);
  return ((<i64>bucketAt(node, position)) << 8) | <u8>keyOfFraction(fractionAt(node, position));
}

/** Estimates the share of knots that would overrun their sketches, once all nodes are fitted. */
export function overrunShare(index: BitHashIndex): f32 {
  let overruns = 0;
  for (let sample: u32 = 0; sample < SAMPLE_KNOTS; sample++) {
    // Steps of the golden ratio, which no period in the table keeps pace with.
    const knot = KEYS + <i32>((<u64>(sample * 0x9e3779b9) * <u64>(index.length - KEYS)) >> 32);
    const own = bucketAndKey(index, knot);
    const isTwelfth = bucketAndKey(index, knot - KEYS + 1) >> 8 === own >> 8;
    overruns += <i32>(isTwelfth || bucketAndKey(index, knot - SCAN_KNOTS) === own);
  }
  return <f32>overruns / <f32>SAMPLE_KNOTS;
}

/** Writes one node's sketches. It takes no branch, as no bucket's size can be foreseen. */
function writeKeys(node: usize, knots: usize, knot: i32, end: i32, sketches: usize): void {
  let first = knot;
  for (let previous = -1; knot < end; knot++) {
    const position = positionIn(node, f64At(knots, knot));
    const bucket = bucketAt(node, position);
    const key = keyOfFraction(fractionAt(node, position));
    const sketch = sketches + <usize>(bucket * ENTRY_BYTES);
    first = select(first, knot, bucket === previous);
    previous = bucket;
    // A key that has no place lands on the first knot, which is written after it.
    store<i8>(sketch + min(knot - first, KEYS), key);
    store<i32>(sketch, first, KEYS);
  }
}

/** Repeats to the end a key that more knots share than one scan decides, so that its targets overrun. @inline */
function overrunLongTies(sketch: usize, size: i32): void {
  const differences = load<u64>(sketch) ^ load<u64>(sketch, SCAN_KNOTS);
  const firstZero = <i32>ctz((differences - EACH_BYTE) & ~differences & (EACH_BYTE << 7)) >> 3;
  if (firstZero + SCAN_KNOTS < min(size, KEYS)) {
    memory.fill(sketch + firstZero, load<u8>(sketch + firstZero), KEYS - firstZero);
  }
}

/** Appends a sketch for each bucket, and one to end the last. `starts` are those of the last level of nodes. */
export function writeSketches(index: BitHashIndex, starts: usize, nodes: i32, buckets: i32): void {
  const sketches = addressOf(index) + append(index, (buckets + 1) * ENTRY_BYTES);
  // This also gives an empty bucket a first knot beyond any table.
  memory.fill(sketches, <u8>NO_KEY, (buckets + 1) * ENTRY_BYTES);
  for (let at = 0; at < nodes; at++) {
    const node = nodeAt(index, index.depth - 1, at);
    writeKeys(node, knotsOf(index), i32At(starts, at), i32At(starts, at + 1), sketches);
  }
  let widest = SCAN_KNOTS;
  for (let bucket = buckets, end = index.length; bucket >= 0; bucket--) {
    const sketch = sketches + <usize>(bucket * ENTRY_BYTES);
    const first = min(load<i32>(sketch, KEYS), end);
    store<i32>(sketch, first, KEYS);
    overrunLongTies(sketch, end - first);
    widest = max(widest, end - first);
    end = first;
  }
  index.sketched = true;
  index.widest = widest;
}

/** Points four cursors at their windows. Returns four i16 masks for no doubt, then four for no overrun. @inline */
function readLanes(cursors: usize, fractions: usize, knots: v128): v128 {
  const a = v128.load(load<u32>(cursors));
  const b = v128.load(load<u32>(cursors, 4));
  const c = v128.load(load<u32>(cursors, 8));
  const d = v128.load(load<u32>(cursors, 12));
  const front = lowWords(firstHalves(a, b), firstHalves(c, d));
  const middle = highWords(firstHalves(a, b), firstHalves(c, d));
  const back = lowWords(secondHalves(a, b), secondHalves(c, d));
  const firsts = highWords(secondHalves(a, b), secondHalves(c, d));

  const keys = keysOfFractions(v128.load(fractions));
  const below = i8x16.add(
    i8x16.add(i8x16.gt_s(keys, front), i8x16.gt_s(keys, middle)),
    i8x16.gt_s(keys, back),
  );
  // The product's top byte is the sum of a lane's four bytes.
  const passed = i32x4.shr_u(i32x4.mul(i8x16.neg(below), i32x4.splat(0x01010101)), 24);
  const equal = v128.or(v128.or(i8x16.eq(keys, front), i8x16.eq(keys, middle)), i8x16.eq(keys, back));
  const within = i32x4.shr_s(i8x16.gt_s(back, keys), 31);
  v128.store(cursors, i32x4.add(knots, i32x4.shl(i32x4.add(firsts, v128.and(passed, within)), 3)));
  return i16x8.narrow_i32x4_s(v128.and(within, i32x4.eq(equal, i32x4.splat(0))), within);
}

/** The scalar twin of `readLanes`. It returns 1 for a doubt, plus 256 for an overrun. @inline */
function readOne(cursor: usize, fraction: usize, knots: usize): u32 {
  const sketch = load<u32>(cursor);
  const key = keyOfFraction(load<u32>(fraction));
  // Keys are small enough for the sign of a difference to order them.
  let passed = (((load<i8>(sketch, 3) - key) >> 31) & 4) + (((load<i8>(sketch, 7) - key) >> 31) & 4);
  passed += ((load<i8>(sketch + passed, 1) - key) >> 31) & 2;
  passed += (load<i8>(sketch + passed) - key) >>> 31;
  const within = (key - load<i8>(sketch, KEYS - 1)) >> 31;
  store<u32>(cursor, knots + ((load<u32>(sketch, KEYS) + (passed & within)) << 3));
  return <u32>(key === load<i8>(sketch + passed)) | (0x101 & ~within);
}

/** Points each cursor at its window, and marks the targets that are in doubt and those that overrun. */
function readSketches(block: Block, knots: usize): void {
  const end = cursorsOf(block) + block.wordBytes;
  let cursors = cursorsOf(block);
  let fractions = notesOf(block);
  let group: usize = 0;
  do {
    let marks: u32 = 0;
    if (ASC_FEATURE_SIMD) {
      const near = readLanes(cursors, fractions, i32x4.splat(<i32>knots));
      const far = readLanes(cursors + 16, fractions + 16, i32x4.splat(<i32>knots));
      marks = ~i8x16.bitmask(i8x16.narrow_i16x8_s(firstHalves(near, far), secondHalves(near, far)));
    } else {
      for (let at = GROUP_TARGETS - 1; at >= 0; at--) {
        marks = (marks << 1) + readOne(cursors + (at << 2), fractions + (at << 2), knots);
      }
    }
    store<u8>(marksOf(block, 0) + group, marks);
    store<u8>(marksOf(block, 1) + group, marks >> 8);
    group++;
    cursors += 32;
    fractions += 32;
  } while (cursors !== end);
}

/** Finishes a search whose cursors point at their sketches, and whose notes hold their fractions. */
export function searchSketches(index: BitHashIndex, block: Block): void {
  touchWindows(block, 1);
  readSketches(block, knotsOf(index));
  const fewOverran = narrowMarked(index, block, marksOf(block, 1), index.widest, SCAN_KNOTS);
  if (!(fewOverran && scanMarked(index, block, marksOf(block, 0)))) {
    pullBack(index, block, SCAN_KNOTS);
    touchWindows(block, SCAN_KNOTS);
    scan(block);
  }
  settle(index, block);
}

/** How many knots a lone target passes. It bisects its bucket, which ends where the next one starts. @inline */
export function passedInSketch(index: BitHashIndex, sketch: usize, target: f64, ties: bool): i32 {
  const first = load<i32>(sketch, KEYS);
  const size = load<i32>(sketch, ENTRY_BYTES + KEYS) - first;
  return first + bisectOne(knotsOf(index) + ((<usize>first) << 3), size, target, ties);
}
