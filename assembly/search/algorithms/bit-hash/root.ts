// The root: the paper's exponent hash, with mantissa bits added and an offset that sets the scale.

import { Block, cursorsOf, NOTE_OFFSET } from "../../../core/block";
import { cappedWord, highWord, highWords } from "../../../core/lanes";
import { addressOf } from "../../layout";
import { BitHashIndex, Leaf, levelOf, widthOn } from "./layout";

/** An integer that never decreases as the number with this high word grows. @inline */
export function keyOf(word: i32, mirrored: bool, gap: i32): i32 {
  return mirrored ? max((word & 0x7fffffff) - gap, 0) ^ (word >> 31) : word;
}

/** How far a value's key is above the floor. @inline */
export function rootHeight(index: BitHashIndex, value: f64, mirrored: bool): u32 {
  const word = cappedWord(
    value + index.offset,
    load<i32>(addressOf(index), offsetof<BitHashIndex>("cap") + 4),
  );
  return max(mirrored ? keyOf(word, true, index.gap) : word, index.floor) - index.floor;
}

/** @inline */
export function rootPosition(index: BitHashIndex, value: f64): u64 {
  return ((<u64>rootHeight(index, value, index.mirrored)) << 16) >> index.shift;
}

/** The keys of the four targets at an address, from the floor to the cap. @inline */
export function keyLanes(at: usize, offset: f64, cap: f64, floor: i32, mirrored: bool, gap: i32): v128 {
  let keys = highWords(
    f64x2.pmin(f64x2.splat(cap), f64x2.add(v128.load(at), f64x2.splat(offset))),
    f64x2.pmin(f64x2.splat(cap), f64x2.add(v128.load(at, 16), f64x2.splat(offset))),
  );
  if (mirrored) {
    const magnitudes = i32x4.max_s(v128.and(keys, i32x4.splat(i32.MAX_VALUE)), i32x4.splat(gap));
    keys = v128.xor(i32x4.sub(magnitudes, i32x4.splat(gap)), i32x4.shr_s(keys, 31));
  }
  return i32x4.max_s(keys, i32x4.splat(floor));
}

/** @inline */
export function positionLanes(keys: v128, origin: i32, scale: i32): v128 {
  return i32x4.mul(i32x4.sub(keys, i32x4.splat(origin)), i32x4.splat(scale));
}

/** @inline */
function hashBlock(index: BitHashIndex, block: Block, leaf: Leaf, mirrored: bool): void {
  const offset = index.offset;
  const cap = index.cap;
  const floor = index.floor;
  const gap = index.gap;
  // One product gives a whole position, for a word, or else a fraction in the leading bits.
  const scale = 1 << ((leaf === Leaf.Word ? 16 : 32) - index.shift);
  // One shift and a mask give an entry's offset in bytes.
  const shift = index.shift - widthOn(index, 0);
  const mask = -1 << (index.shift - shift);
  const origin = <i32>levelOf(index, 0) - (floor >> shift);
  const end = cursorsOf(block) + block.wordBytes;
  let targets = block.targets;
  let cursors = cursorsOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      const keys = keyLanes(targets, offset, cap, floor, mirrored, gap);
      const scaled = positionLanes(keys, floor, scale);
      const entries = i32x4.add(i32x4.splat(origin), v128.and(i32x4.shr_s(keys, shift), i32x4.splat(mask)));
      v128.store(cursors, leaf === Leaf.Word ? scaled : entries);
      if (leaf === Leaf.Sketch) v128.store(cursors, scaled, NOTE_OFFSET);
    } else {
      const key = max(keyOf(cappedWord(load<f64>(targets) + offset, highWord(cap)), mirrored, gap), floor);
      store<i32>(cursors, leaf === Leaf.Word ? (key - floor) * scale : origin + ((key >> shift) & mask));
      if (leaf === Leaf.Sketch) store<i32>(cursors, key * scale, NOTE_OFFSET);
    }
    targets += ASC_FEATURE_SIMD ? 32 : 8;
    cursors += ASC_FEATURE_SIMD ? 16 : 4;
  } while (cursors !== end);
}

/** Points the cursors at their entries. Sketches also get notes of fractions, and words only positions. */
export function hashRoot(index: BitHashIndex, block: Block): void {
  if (index.mirrored) hashBlock(index, block, Leaf.Sketch, true);
  else if (index.leaf === Leaf.Word) hashBlock(index, block, Leaf.Word, false);
  else if (index.leaf === Leaf.Sketch && !index.depth) hashBlock(index, block, Leaf.Sketch, false);
  else hashBlock(index, block, Leaf.Value, false);
}
