// The root: the paper's exponent hash, with mantissa bits added and an offset that sets the scale.

import { Block, cursorsOf } from "../../../core/block";
import { cappedWord, highWords } from "../../../core/lanes";
import { BitHashIndex, capWordOf, levelOf, widthOf } from "./layout";

/** An integer that never decreases as the number with this high word grows. @inline */
export function keyOf(word: i32, mirrored: bool, gap: i32): i32 {
  return mirrored ? max((word & 0x7fffffff) - gap, 0) ^ (word >> 31) : word;
}

/** @inline */
export function rootBucket(index: BitHashIndex, value: f64): i32 {
  const key = keyOf(cappedWord(value + index.offset, capWordOf(index)), index.mirrored, index.gap);
  return (max(key, index.floor) >> index.shift) - (index.floor >> index.shift);
}

/** `keyOf` in four lanes. @inline */
export function keyLanes(targets: usize, offset: v128, cap: v128, mirrored: bool, gap: v128): v128 {
  const words = highWords(
    f64x2.pmin(cap, f64x2.add(v128.load(targets), offset)),
    f64x2.pmin(cap, f64x2.add(v128.load(targets, 16), offset)),
  );
  if (!mirrored) return words;
  const magnitudes = i32x4.shr_u(i32x4.add(words, words), 1);
  return v128.xor(i32x4.sub(i32x4.max_s(magnitudes, gap), gap), i32x4.shr_s(words, 31));
}

/** @inline */
function hashBlock(index: BitHashIndex, block: Block, mirrored: bool): void {
  const offset = index.offset;
  const cap = index.cap;
  const floor = index.floor;
  const gap = index.gap;
  // One shift and a mask give the bucket's offset in bytes.
  const shift = index.shift - widthOf(index, 0);
  const mask = -1 << widthOf(index, 0);
  const origin = <i32>levelOf(index, 0) - ((floor >> shift) & mask);
  let targets = block.targets;
  let cursors = cursorsOf(block);
  const end = cursors + block.wordBytes;
  if (ASC_FEATURE_SIMD) {
    const offsets = f64x2.splat(offset);
    const caps = f64x2.splat(cap);
    const floors = i32x4.splat(floor);
    const gaps = i32x4.splat(gap);
    const masks = i32x4.splat(mask);
    const origins = i32x4.splat(origin);
    do {
      const near = i32x4.max_s(keyLanes(targets, offsets, caps, mirrored, gaps), floors);
      const far = i32x4.max_s(keyLanes(targets + 32, offsets, caps, mirrored, gaps), floors);
      v128.store(cursors, i32x4.add(origins, v128.and(i32x4.shr_s(near, shift), masks)));
      v128.store(cursors, i32x4.add(origins, v128.and(i32x4.shr_s(far, shift), masks)), 16);
      targets += 64;
      cursors += 32;
    } while (cursors !== end);
  } else {
    const capWord = capWordOf(index);
    do {
      const near = max(keyOf(cappedWord(load<f64>(targets) + offset, capWord), mirrored, gap), floor);
      const far = max(keyOf(cappedWord(load<f64>(targets, 8) + offset, capWord), mirrored, gap), floor);
      store<i32>(cursors, origin + ((near >> shift) & mask));
      store<i32>(cursors, origin + ((far >> shift) & mask), 4);
      targets += 16;
      cursors += 8;
    } while (cursors !== end);
  }
}

/** Points every cursor at its bucket on the first level. */
export function hashRoot(index: BitHashIndex, block: Block): void {
  if (index.mirrored) hashBlock(index, block, true);
  else hashBlock(index, block, false);
}
