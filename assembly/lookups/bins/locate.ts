// The ordinals of a block's points, on any number of axes. They count row-major.

import { reachOn } from "../../core/batch";
import { Block, ranksOf } from "../../core/block";
import { GROUP_TARGETS } from "../../core/protocol";
import { splitKeys } from "../../search/keys";
import { f64At } from "../../search/layout";
import { inOrder } from "../../search/order";
import { fillWords } from "../../search/runs";
import { rankByRuler } from "../axis/ruler";
import { nextStreak, ordinalsOf, searchAxis, streakOf } from "./axis";
import { Bins, firstAxis, nextAxis, rulerOf } from "./layout";

/** Writes the ordinal of each key of the block's streaks. */
export function fillStreaks(block: Block, ordinals: usize): void {
  for (const streak = streakOf(block); nextStreak(block); )
    fillWords(block, ordinals, streak.start, streak.end, streak.ordinal);
}

/** @inline */
function joinFour(ordinals: usize, further: usize, length: v128, beyond: v128): void {
  const toLast = i32x4.sub(length, v128.load(further));
  const joined = i32x4.sub(i32x4.mul(v128.load(ordinals), length), toLast);
  v128.store(ordinals, i32x4.min_u(v128.or(joined, i32x4.ge_u(toLast, length)), beyond));
}

/**
 * Takes in a further axis of `length` bins, whose own ordinals are in place of the ranks. A bin so far ends with the
 * ordinal `length` times its own. A point that either lacks comes to 0, or else is held at `beyond`.
 */
function joinAxis(block: Block, length: u32, beyond: u32): void {
  const end = ordinalsOf(block) + block.wordBytes;
  let ordinals = ordinalsOf(block);
  let further = ranksOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      joinFour(ordinals, further, i32x4.splat(length), i32x4.splat(beyond));
      joinFour(ordinals + 16, further + 16, i32x4.splat(length), i32x4.splat(beyond));
    } else {
      const toLast = length - load<u32>(further);
      const joined = load<u32>(ordinals) * length - toLast;
      store<u32>(ordinals, min<u32>(joined | -(<u32>(toLast >= length)), beyond));
    }
    ordinals += ASC_FEATURE_SIMD ? 32 : 4;
    further += ASC_FEATURE_SIMD ? 32 : 4;
  } while (ordinals !== end);
}

/** Such keys may come in streaks, which save more than arithmetic does. @inline */
function startsInOrder(floats: usize): bool {
  return inOrder(floats, GROUP_TARGETS, f64At(floats, 0) > f64At(floats, GROUP_TARGETS - 1));
}

/**
 * The block's first columns are the axes' keys. If it returns true, there is one axis, and the points come in
 * streaks. Otherwise their ordinals are at `ordinalsOf`, where padding is in no bin.
 */
export function locate(bins: Bins, block: Block): bool {
  const isOneAxis = bins.axes === 1;
  if (isOneAxis) reachOn(block);
  for (let k = 0, size = 1, axis = firstAxis(bins); k < bins.axes; k++, axis = nextAxis(axis)) {
    const length = axis.length - 1;
    const own = k ? ranksOf(block) : ordinalsOf(block);
    const floats = splitKeys(axis, block, k);
    const needsSearch = block.padded || (isOneAxis && startsInOrder(floats));
    const isRuled = !needsSearch && rankByRuler(rulerOf(bins, k), block, floats, own, 0);
    if (!isRuled && searchAxis(axis, block, floats, own, bins.closed)) {
      if (isOneAxis) return true;
      fillStreaks(block, own);
    }
    size *= length;
    if (k) joinAxis(block, length, size + 1);
  }
  return false;
}
