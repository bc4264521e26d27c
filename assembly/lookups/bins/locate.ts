// The bins of a block's points, on any number of axes. They are numbered row-major.

import { reachOn } from "../../core/batch";
import { Block, ranksOf } from "../../core/block";
import { GROUP_TARGETS } from "../../core/protocol";
import { splitKeys } from "../../search/keys";
import { f64At } from "../../search/layout";
import { inOrder } from "../../search/order";
import { fillWords } from "../../search/runs";
import { binsOf, nextStreak, STEP_BYTES, searchAxis, streakOf } from "./axis";
import { divideAxis } from "./even";
import { Bins, firstAxis, nextAxis } from "./layout";

/** Writes the bin of each key of the block's streaks. */
export function fillStreaks(block: Block, bins: usize): void {
  for (const streak = streakOf(block); nextStreak(streak); )
    fillWords(block, bins, streak.start, streak.end, streak.bin);
}

/** Takes in a further axis of `length` bins, which makes `none` in all. Its own bins are in place of the ranks. */
function joinAxis(block: Block, length: u32, none: u32): void {
  const end = binsOf(block) + block.wordBytes;
  let bins = binsOf(block);
  let further = ranksOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      const own = v128.load(further);
      const joined = i32x4.add(i32x4.mul(v128.load(bins), i32x4.splat(length)), own);
      v128.store(bins, i32x4.min_u(v128.or(joined, i32x4.eq(own, i32x4.splat(length))), i32x4.splat(none)));
    } else {
      const own = load<u32>(further);
      store<u32>(bins, min<u32>((load<u32>(bins) * length + own) | -(<u32>(own === length)), none));
    }
    bins += STEP_BYTES;
    further += STEP_BYTES;
  } while (bins !== end);
}

/** Such keys may come in streaks, which save more than arithmetic does. @inline */
function startsInOrder(floats: usize): bool {
  return inOrder(floats, GROUP_TARGETS, f64At(floats, 0) > f64At(floats, GROUP_TARGETS - 1));
}

/**
 * The block's first columns are the axes' keys. If it returns true, there is one axis, and the points come in
 * streaks. Otherwise their bins are at `binsOf`, where padding is in none.
 */
export function locate(bins: Bins, block: Block): bool {
  const isOneAxis = bins.axes === 1;
  if (isOneAxis) reachOn(block);
  for (let k = 0, size = 1, axis = firstAxis(bins); k < bins.axes; k++, axis = nextAxis(axis)) {
    const own = k ? ranksOf(block) : binsOf(block);
    const floats = splitKeys(axis, block, k);
    const divides = (bins.evenAxes >> k) & 1 && !block.padded && !(isOneAxis && startsInOrder(floats));
    if (
      !(divides && divideAxis(axis, block, floats, own)) &&
      searchAxis(axis, block, floats, own, bins.closed)
    ) {
      if (isOneAxis) return true;
      fillStreaks(block, own);
    }
    size *= axis.length - 1;
    if (k) joinAxis(block, axis.length - 1, size);
  }
  return false;
}
