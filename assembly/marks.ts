// A pass marks the few targets that need more work, a byte to a group, without a branch.

import { Block, marksOf } from "./block";

/** Marks a group's targets by the sign bits of two vectors. @inline */
export function markLanes(marks: usize, near: v128, far: v128): void {
  store<u8>(marks, i16x8.bitmask(i16x8.narrow_i32x4_s(near, far)));
}

/** Writes `origin + 4 * position` to `list` for each marked target, and returns the end of the list. */
export function listMarked(block: Block, list: usize, origin: usize): usize {
  const marks = marksOf(block);
  store<u64>(marks + (block.wordBytes >> 5), 0);
  for (let first: usize = 0; first < block.wordBytes; first += 64 * 4) {
    for (let marked = load<u64>(marks + (first >> 5)); marked; marked &= marked - 1) {
      store<u32>(list, origin + first + ((<usize>ctz(marked)) << 2));
      list += 4;
    }
  }
  return list;
}
