// A word is a leaf of 4 bytes, made so that adding a position carries into the upper half exactly when
// its fraction has reached that of the bucket's knot. The upper half is then the rank, with no compare.
// Equal fractions say nothing, and leave 0 in the lower half. A bucket of several knots sets the sign.

import { Block, cursorsOf } from "../../../core/block";
import { capped, fromHighWord, gatherWords, highWord } from "../../../core/lanes";
import { addressOf, f64At, knotsOf } from "../../layout";
import { BitHashIndex } from "./layout";
import { keyLanes, positionLanes } from "./root";

export const MAX_WORD_RANK = 0x7fff;

/** Up to this shift, fractions are even, so adding 1 neither carries nor leaves 0. */
export const MAX_WORD_SHIFT = 15;

/** Four times the targets that a stream takes between two looks for a doubt. */
export const STRIP_BYTES: usize = 64 * 4;

/** The word of a bucket that starts at `first` and has `size` knots. `position` is the first one's. @inline */
export function wordFor(bucket: i32, first: i32, size: i32, position: i32): i32 {
  const level = ((first - bucket) << 16) + 1;
  return size === 1 ? ((first + 1) << 16) - position : size ? level + i32.MIN_VALUE : level;
}

/** @inline */
export function sumOne(words: usize, position: u32): i32 {
  return position + load<i32>(words + ((position >> 16) << 2));
}

/** @inline */
export function sumLanes(words: usize, positions: usize): v128 {
  const gathered = gatherWords(
    words + ((<usize>load<u16>(positions, 2)) << 2),
    words + ((<usize>load<u16>(positions, 6)) << 2),
    words + ((<usize>load<u16>(positions, 10)) << 2),
    words + ((<usize>load<u16>(positions, 14)) << 2),
  );
  return i32x4.add(gathered, v128.load(positions));
}

/** Answers eight targets from their positions. A doubt makes its lane of `least` 0. @inline */
function readWords(words: usize, positions: usize, out: usize, signs: v128, base: v128, least: v128): v128 {
  const near = sumLanes(words, positions);
  const far = sumLanes(words, positions + 16);
  v128.store(out, i32x4.add(i32x4.dot_i16x8_s(near, signs), base));
  v128.store(out, i32x4.add(i32x4.dot_i16x8_s(far, signs), base), 16);
  return i16x8.min_u(least, i16x8.min_u(near, far));
}

/**
 * Answers strip after strip, from words with no crowded bucket, and returns four times the targets before
 * the first strip with a doubt. Hashing each strip while reading the last keeps more of the processor busy.
 */
export function streamWords(index: BitHashIndex, block: Block): usize {
  const reach = block.reachBytes & -STRIP_BYTES;
  if (!reach) return 0;
  const words = addressOf(index) + index.wordsAt;
  const offset = index.offset;
  const origin = index.floor;
  const scale = 0x10000 >> index.shift;
  const flip = block.flip;
  const bias = block.bias;
  // An answer that would be negative is that of the next rank, so keys are clamped to that rank's instead.
  const floor = bias < 0 ? max(highWord(f64At(knotsOf(index), 0) + offset), origin) + 1 : origin;
  const isCapped = flip && bias <= index.length;
  const top = isCapped ? highWord(f64At(knotsOf(index), index.length - 1) + offset) - 1 : highWord(index.cap);
  const cap = fromHighWord(top);
  const end = cursorsOf(block) + STRIP_BYTES;
  let done: usize = 0;
  if (ASC_FEATURE_SIMD) {
    do {
      const keys = keyLanes(block.targets + 2 * done, offset, cap, floor, false, 0);
      v128.store(cursorsOf(block) + done, positionLanes(keys, origin, scale));
      done = (done + 16) % STRIP_BYTES;
    } while (done);
  }
  do {
    let out = block.out + done;
    let cursors = cursorsOf(block);
    if (ASC_FEATURE_SIMD) {
      // A dot product takes each upper half, with the sign of the table's direction.
      const signs = i32x4.splat((flip | 1) << 16);
      const base = i32x4.splat(bias + flip);
      let targets = block.targets + 2 * (done + STRIP_BYTES);
      let least = i32x4.splat(1);
      if (done + STRIP_BYTES !== reach) {
        do {
          least = readWords(words, cursors, out, signs, base, least);
          const later = keyLanes(targets + 32, offset, cap, floor, false, 0);
          v128.store(cursors, positionLanes(keyLanes(targets, offset, cap, floor, false, 0), origin, scale));
          v128.store(cursors, positionLanes(later, origin, scale), 16);
          targets += 64;
          out += 32;
          cursors += 32;
        } while (cursors !== end);
      }
      for (; cursors !== end; out += 32, cursors += 32)
        least = readWords(words, cursors, out, signs, base, least);
      if (!i32x4.all_true(least)) break;
    } else {
      // Reading a sum back as an integer is quicker than moving it between registers.
      for (let sum = cursors, at = block.targets + 2 * done; sum !== end + STRIP_BYTES; sum += 16, at += 16) {
        store<f64>(sum, load<f64>(at) + offset);
        store<f64>(sum, load<f64>(at, 8) + offset, 8);
      }
      do {
        const near = sumOne(words, (max(floor, capped(load<i32>(cursors, 4), top)) - origin) * scale);
        if (!(near & 0xffff)) return done;
        store<i32>(out, ((near >> 16) ^ flip) + bias);
        const far = sumOne(words, (max(floor, capped(load<i32>(cursors, 12), top)) - origin) * scale);
        if (!(far & 0xffff)) return done;
        store<i32>(out, ((far >> 16) ^ flip) + bias, 4);
        out += 8;
        cursors += 16;
      } while (cursors !== end + STRIP_BYTES);
    }
    done += STRIP_BYTES;
  } while (done !== reach);
  return done;
}
