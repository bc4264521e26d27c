// A pass marks the few targets that need more work, a byte to a group, without a branch. They are then
// listed, and take their extra steps alone.

import { Block, cursorsOf, notesOf, touchWindow } from "../../core/block";
import { choose, passes } from "../../core/lanes";
import { Index, knotsOf } from "../layout";
import { bisect, stepToward } from "./bisect";
import { SCAN_KNOTS, scanOne } from "./scan";

/** A bisection step for one listed target, in units of a step for one target of a whole block. */
export const LISTED_STEP_COST: f32 = 3.5;

/** Marks a group's targets by the sign bits of two vectors. @inline */
export function markLanes(marks: usize, near: v128, far: v128): void {
  store<u8>(marks, i16x8.bitmask(i16x8.narrow_i32x4_s(near, far)));
}

/** Clears what follows the block's marks, which must be done before they are listed, and counts them. @inline */
export function countMarked(block: Block, marks: usize): usize {
  store<u64>(marks + (block.wordBytes >> 5), 0);
  let marked: usize = 0;
  for (let at: usize = 0; at < block.wordBytes >> 5; at += 8) marked += <usize>popcnt(load<u64>(marks + at));
  return marked;
}

/** Writes `origin + 4 * position` to `list` for each marked target, and returns the end of the list. */
export function listMarked(block: Block, marks: usize, list: usize, origin: usize): usize {
  for (let first: usize = 0; first < block.wordBytes; first += 64 * 4) {
    for (let marked = load<u64>(marks + (first >> 5)); marked; marked &= marked - 1) {
      store<u32>(list, origin + first + ((<usize>ctz(marked)) << 2));
      list += 4;
    }
  }
  return list;
}

/** The last address from which a window still ends inside the knots. @inline */
function lastWindow(index: Index, window: i32): u32 {
  return <u32>knotsOf(index) + ((index.length - window) << 3);
}

/** A cursor takes 4 bytes and a target 8. @inline */
function targetOf(block: Block, cursor: usize): f64 {
  return load<f64>(block.targets + ((cursor - cursorsOf(block)) << 1));
}

/** @inline */
function stepListed(block: Block, listEnd: usize, last: u32, step: u32, ties: bool): void {
  for (let list = notesOf(block); list !== listEnd; list += 4) {
    const cursor = load<u32>(list);
    const window = min(last, load<u32>(cursor));
    const passed = passes(targetOf(block, cursor), load<f64>(window + (step - 8)), ties);
    store<u32>(cursor, window + choose(passed, step));
  }
}

/** Moves cursors back where a window from them would end beyond the knots. */
export function pullBack(index: Index, block: Block, window: i32): void {
  const last = lastWindow(index, window);
  const end = cursorsOf(block) + block.wordBytes;
  for (let cursors = cursorsOf(block); cursors !== end; cursors += ASC_FEATURE_SIMD ? 16 : 4) {
    if (ASC_FEATURE_SIMD) v128.store(cursors, i32x4.min_u(v128.load(cursors), i32x4.splat(last)));
    else store<u32>(cursors, min(last, load<u32>(cursors)));
  }
}

/** Lists the marked cursors in the notes, and returns the end of the list, or 0 if a pass over the block is quicker. */
function listFew(block: Block, marks: usize): usize {
  if (<f32>(countMarked(block, marks) << 2) * LISTED_STEP_COST > <f32>block.wordBytes) return 0;
  return listMarked(block, marks, notesOf(block), cursorsOf(block));
}

/** Narrows the marked targets' windows to `goal` knots. Returns false if it narrowed every target's instead. */
export function narrowMarked(index: Index, block: Block, marks: usize, window: i32, goal: i32): bool {
  const listEnd = listFew(block, marks);
  if (!listEnd) {
    pullBack(index, block, window);
    bisect(block, window, goal);
    return false;
  }
  while (listEnd !== notesOf(block) && window > goal) {
    const step = stepToward(window, goal);
    if (block.ties) stepListed(block, listEnd, lastWindow(index, window), step << 3, true);
    else stepListed(block, listEnd, lastWindow(index, window), step << 3, false);
    window -= step;
  }
  return true;
}

/** Decides the marked targets' windows, of SCAN_KNOTS each. Returns false, with nothing done, if they are many. */
export function scanMarked(index: Index, block: Block, marks: usize): bool {
  const listEnd = listFew(block, marks);
  if (!listEnd) return false;
  const last = lastWindow(index, SCAN_KNOTS);
  const ties = block.ties;
  for (let list = notesOf(block); list !== listEnd; list += 4) {
    touchWindow(min(last, load<u32>(load<u32>(list))), SCAN_KNOTS);
  }
  for (let list = notesOf(block); list !== listEnd; list += 4) {
    const cursor = load<u32>(list);
    const window = min(last, load<u32>(cursor));
    const target = targetOf(block, cursor);
    store<u32>(
      cursor,
      window + ((ties ? scanOne(window, target, true) : scanOne(window, target, false)) << 3),
    );
  }
  return true;
}
