// A word is a leaf of 4 bytes, made so that adding a position carries into the upper half exactly when
// its fraction has reached that of the bucket's knot. The upper half is then the rank, with no compare.
// Equal fractions say nothing, and leave 0 in the lower half. A bucket of several knots sets the sign.

import { answer, answerLanes, Block, cursorsOf } from "../../../core/block";
import { cappedWord, gatherWords, highWord } from "../../../core/lanes";
import { addressOf } from "../../layout";
import { BitHashIndex, Leaf } from "./layout";
import { hashRoot, keyLanes } from "./root";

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

/**
 * Answers strip after strip, from words with no crowded bucket, and returns four times the targets before
 * the first strip with a doubt. Hashing each strip while reading the last keeps more of the processor busy.
 */
export function streamWords(index: BitHashIndex, block: Block): usize {
  const words = addressOf(index) + index.streamAt;
  const offset = index.offset;
  const cap = index.cap;
  const floor = index.floor;
  const scale = 0x10000 >> index.shift;
  const flip = block.flip;
  const bias = block.bias;
  const reach = block.reachBytes & -STRIP_BYTES;
  let done: usize = 0;
  if (ASC_FEATURE_SIMD) hashRoot(index, block, STRIP_BYTES, Leaf.Word);
  do {
    let out = block.out + done;
    if (ASC_FEATURE_SIMD) {
      let targets = block.targets + (min(done + STRIP_BYTES, reach - STRIP_BYTES) << 1);
      let cursors = cursorsOf(block);
      let least = i32x4.splat(1);
      do {
        const near = sumLanes(words, cursors);
        const far = sumLanes(words, cursors + 16);
        const nextNear = i32x4.sub(keyLanes(targets, offset, cap, floor, false, 0), i32x4.splat(floor));
        const nextFar = i32x4.sub(keyLanes(targets + 32, offset, cap, floor, false, 0), i32x4.splat(floor));
        v128.store(cursors, i32x4.mul(nextNear, i32x4.splat(scale)));
        v128.store(cursors, i32x4.mul(nextFar, i32x4.splat(scale)), 16);
        least = i16x8.min_u(least, i16x8.min_u(near, far));
        v128.store(out, answerLanes(i32x4.shr_u(near, 16), i32x4.splat(flip), i32x4.splat(bias)));
        v128.store(out, answerLanes(i32x4.shr_u(far, 16), i32x4.splat(flip), i32x4.splat(bias)), 16);
        targets += 64;
        out += 32;
        cursors += 32;
      } while (cursors !== cursorsOf(block) + STRIP_BYTES);
      if (!i32x4.all_true(least)) break;
    } else {
      let targets = block.targets + (done << 1);
      const end = out + STRIP_BYTES;
      do {
        const key = max(cappedWord(load<f64>(targets) + offset, highWord(cap)), floor);
        const sum = sumOne(words, (key - floor) * scale);
        if (!(sum & 0xffff)) return done;
        store<i32>(out, answer(sum >> 16, flip, bias));
        targets += 8;
        out += 4;
      } while (out !== end);
    }
    done += STRIP_BYTES;
  } while (done !== reach);
  return done;
}
