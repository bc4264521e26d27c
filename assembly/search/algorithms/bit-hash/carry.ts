// The carry form: a short cut in front of the one-compare leaves, a quarter of their size.
//
// A target's key is scaled so that its bucket fills the upper 16 bits and its place in the bucket the
// lower 16. Each bucket holds one word, made so that the sum of word and key carries into the upper
// half exactly when the key has reached that of the bucket's knot. The upper half is then the answer.
// There are two sets of words: one for insertion points, and one for lowbounds.
//
// Keys are only the leading bits of a target. Unequal keys order two numbers for certain, and equal
// keys say nothing. They leave 0 in the lower half, and the block then goes to the leaves instead.

import { Block, cursorsOf, mayTryShortCut, tookShortCut } from "../../../core/block";
import { cappedWord, choose, gatherWords } from "../../../core/lanes";
import { addressOf, append, f64At, knotsOf, setI32 } from "../../layout";
import { BitHashIndex, capWordOf, ENTRY_BYTES } from "./layout";
import { keyLanes } from "./root";

/** With fewer bits below the bucket, keys are equal too often. With more, they do not fit. */
const LEAST_SHIFT = 10;
const GREATEST_SHIFT = 15;

/** Words that are worth having even if the leaves are smaller. */
const FEW_WORDS = 2048;

/** Short strips keep the reads of targets and the writes of answers flowing side by side. */
const STRIP_BYTES: usize = 128 * 4;

/** The most that the words of a root of this many buckets take. */
export function carryBytes(buckets: i32): u32 {
  return 2 * max(min(buckets, 1 << 14) * ENTRY_BYTES, FEW_WORDS << 2);
}

/** Writes words that give `max(position + bias, 0)`, for positions in the order of the caller's table. */
function writeWords(index: BitHashIndex, table: usize, bias: i32): void {
  const count = index.length;
  const words = index.carryWords;
  let word = 0;
  for (let position = 0; position <= count; position++) {
    let key = (<u32>words) << 16;
    if (position < count) {
      const knot = f64At(knotsOf(index), index.descending ? count - 1 - position : position);
      const clamped = max(cappedWord(knot + index.offset, capWordOf(index)), index.floor);
      key = (clamped - index.carryOrigin) * index.carryScale;
    }
    // Scaled keys are even, so adding 1 neither carries nor leaves 0.
    const short = max(position + bias, 0);
    for (const bucket = <i32>(key >> 16); word < bucket; word++)
      setI32(table, word, ((short - word) << 16) + 1);
    if (position < count && position + bias >= 0) setI32(table, word++, ((short + 1) << 16) - key);
  }
}

/** Appends the words to an index of one-compare leaves, if it can use them. */
export function addCarryForm(index: BitHashIndex, buckets: i32): void {
  if (index.depth > 0 || index.mirrored || index.shift < LEAST_SHIFT) return;
  const shift = min(index.shift, GREATEST_SHIFT);
  const capWord = capWordOf(index);
  const words = ((capWord - index.floor) >> shift) + 1;
  if (<u32>(words << 3) > carryBytes(buckets) || (words | index.length) >> 16) return;

  // For a descending table, the scaled keys run backwards.
  index.carryOrigin = index.descending ? capWord + (1 << shift) - 1 : index.floor;
  index.carryScale = (index.descending ? -1 : 1) << (16 - shift);
  index.carryWords = words;
  index.carryAt = append(index, words << 3);
  writeWords(index, addressOf(index) + index.carryAt, 0);
  writeWords(index, addressOf(index) + index.carryAt + (words << 2), -1);
}

/** @inline */
function wordAt(table: usize, key: usize): usize {
  return table + ((<usize>load<u16>(key, 2)) << 2);
}

/** @inline */
function sumLanes(table: usize, keys: usize): v128 {
  const words = gatherWords(
    wordAt(table, keys),
    wordAt(table, keys + 4),
    wordAt(table, keys + 8),
    wordAt(table, keys + 12),
  );
  return i32x4.add(words, v128.load(keys));
}

/** Answers strip after strip, and returns four times the number of targets before the first doubtful one. */
function carryLanes(index: BitHashIndex, block: Block, table: usize): usize {
  const offset = f64x2.splat(index.offset);
  const cap = f64x2.splat(index.cap);
  const floors = i32x4.splat(index.floor);
  const origin = i32x4.splat(index.carryOrigin);
  const scale = i32x4.splat(index.carryScale);
  let targets = block.targets;
  let out = block.out;
  let done: usize = 0;
  do {
    const stripBytes = min(block.reachBytes - done, STRIP_BYTES);
    const end = cursorsOf(block) + stripBytes;
    let keys = cursorsOf(block);
    do {
      const near = i32x4.max_s(keyLanes(targets, offset, cap, false, origin), floors);
      const far = i32x4.max_s(keyLanes(targets + 32, offset, cap, false, origin), floors);
      v128.store(keys, i32x4.mul(i32x4.sub(near, origin), scale));
      v128.store(keys, i32x4.mul(i32x4.sub(far, origin), scale), 16);
      targets += 64;
      keys += 32;
    } while (keys !== end);

    let least = i32x4.splat(1);
    keys = cursorsOf(block);
    do {
      const near = sumLanes(table, keys);
      const far = sumLanes(table, keys + 16);
      least = i16x8.min_u(least, i16x8.min_u(near, far));
      v128.store(out, i32x4.shr_u(near, 16));
      v128.store(out, i32x4.shr_u(far, 16), 16);
      out += 32;
      keys += 32;
    } while (keys !== end);
    if (!i32x4.all_true(least)) break;
    done += stripBytes;
  } while (done !== block.reachBytes);
  return done;
}

/** @inline */
function addOffsetOne(target: usize, sum: usize, offset: f64): f64 {
  const value = load<f64>(target) + offset;
  store<f64>(sum, value);
  return value;
}

/**
 * Adds the offset to a strip of targets, to be read back as integers. Returns false if there may be a
 * NaN among them: leaving that to the leaves is cheaper than clamping it.
 */
function addOffset(targets: usize, sums: usize, end: usize, offset: f64): bool {
  let total: f64 = 0;
  do {
    const near = addOffsetOne(targets, sums, offset) + addOffsetOne(targets + 8, sums + 8, offset);
    const far = addOffsetOne(targets + 16, sums + 16, offset) + addOffsetOne(targets + 24, sums + 24, offset);
    total += near + far;
    targets += 32;
    sums += 32;
  } while (sums !== end);
  return !isNaN(total);
}

/** Writes an answer, and returns the lower half of its sum. @inline */
function carryOne(word: i32, out: usize, low: i32, high: i32, origin: i32, scale: i32, table: usize): u32 {
  const key = <u32>((max(low, min(high, word)) - origin) * scale);
  const sum = key + load<u32>(table + ((key >> 16) << 2));
  store<i32>(out, sum >> 16);
  return sum & 0xffff;
}

function carryStrip(index: BitHashIndex, sums: usize, out: usize, end: usize, table: usize): bool {
  const low = index.floor;
  const high = capWordOf(index);
  const origin = index.carryOrigin;
  const scale = index.carryScale;
  do {
    if (!carryOne(load<i32>(sums, 4), out, low, high, origin, scale, table)) break;
    if (!carryOne(load<i32>(sums, 12), out + 4, low, high, origin, scale, table)) break;
    if (!carryOne(load<i32>(sums, 20), out + 8, low, high, origin, scale, table)) break;
    if (!carryOne(load<i32>(sums, 28), out + 12, low, high, origin, scale, table)) break;
    sums += 32;
    out += 16;
  } while (out !== end);
  return out === end;
}

/** The scalar twin of `carryLanes`. */
function carryOneByOne(index: BitHashIndex, block: Block, table: usize): usize {
  const sums = cursorsOf(block);
  let done: usize = 0;
  do {
    const stripBytes = min(block.reachBytes - done, STRIP_BYTES);
    const out = block.out + done;
    if (!addOffset(block.targets + (done << 1), sums, sums + (stripBytes << 1), index.offset)) break;
    if (!carryStrip(index, sums, out, out + stripBytes, table)) break;
    done += stripBytes;
  } while (done !== block.reachBytes);
  return done;
}

/** Answers this block or more and returns true, or returns false if the leaves must decide. @inline */
export function searchByCarry(index: BitHashIndex, block: Block): bool {
  if (block.flip !== -(<i32>index.descending) || !mayTryShortCut(block)) return false;
  const lowbounds = block.bias !== (block.flip & (index.length + 1));
  const table = addressOf(index) + index.carryAt + choose(lowbounds, index.carryWords << 2);
  return tookShortCut(
    block,
    ASC_FEATURE_SIMD ? carryLanes(index, block, table) : carryOneByOne(index, block, table),
  );
}
