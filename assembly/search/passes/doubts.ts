// A pass notes the few targets that it leaves in doubt, without a branch. They are then listed by the
// addresses of their answers, and take their extra steps alone.
//
// The scalar build writes that list as it goes. The SIMD build marks a byte to a group, and lists later.

import { Block, marksOf, notesOf } from "../../core/block";

/** Where a pass starts to note its doubts. @inline */
export function doubtsOf(block: Block): usize {
  return ASC_FEATURE_SIMD ? marksOf(block) : notesOf(block);
}

/** Notes a group's doubts from the sign bits of two vectors, and returns the next place. @inline */
export function noteLanes(doubts: usize, near: v128, far: v128): usize {
  store<u8>(doubts, i16x8.bitmask(i16x8.narrow_i32x4_s(near, far)));
  return doubts + 1;
}

/** The scalar twin of `noteLanes`. @inline */
export function noteOne(doubts: usize, out: usize, inDoubt: bool): usize {
  if (!inDoubt) return doubts;
  store<u32>(doubts, out);
  return doubts + 4;
}

/** Lists the first of the marked targets from `out` on, and returns the other marks. @inline */
function listOne(list: usize, out: usize, bits: u64): u64 {
  store<u32>(list, out + ((<usize>ctz(bits)) << 2));
  return bits & (bits - 1);
}

/**
 * Lists the doubts that were noted up to `end`, in the block's notes. Returns the end of the list, or 0
 * if they are so many that a pass over the block is quicker.
 */
export function listFew(block: Block, end: usize): usize {
  let list = notesOf(block);
  if (!ASC_FEATURE_SIMD) return end - list > block.wordBytes >> 1 ? 0 : end;

  store<u64>(end, 0);
  let out = block.out;
  let marks = marksOf(block);
  do {
    let bits = load<u64>(marks);
    const listEnd = list + ((<usize>popcnt(bits)) << 2);
    if (listEnd - notesOf(block) > (3 * block.wordBytes) >> 3) return 0;
    // Writing a few entries too many costs less than a branch that cannot be foreseen.
    do {
      bits = listOne(list, out, bits);
      bits = listOne(list + 4, out, bits);
      bits = listOne(list + 8, out, bits);
      bits = listOne(list + 12, out, bits);
      bits = listOne(list + 16, out, bits);
      bits = listOne(list + 20, out, bits);
      list += 24;
    } while (bits);
    list = listEnd;
    out += 64 * 4;
    marks += 8;
  } while (marks < end);
  return list;
}
