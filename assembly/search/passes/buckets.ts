// The plainest hash table: for each bucket, its first knot.
//
// A hash is any function of a target that never decreases. The builder places the knots with the very
// same arithmetic, so a target has passed every knot of an earlier bucket and none of a later one,
// whatever rounding does. Only the knots of its own bucket need a compare.

import { Block, cursorsOf } from "../../core/block";
import { gatherWords } from "../../core/lanes";
import { addressOf, i32At, knotsOf, setI32 } from "../layout";
import { SCAN_KNOTS } from "./scan";
import { cursorAt, cursorLanes, HashIndex, searchWindows, setWindows } from "./windows";

@unmanaged
export class BucketIndex extends HashIndex {
  /** For each bucket, its first knot. */
  startsAt: u32;
}

/** @inline */
export function clearBuckets(starts: usize, buckets: i32): void {
  memory.fill(starts, 0, (<usize>(buckets + 1)) << 2);
}

/**
 * Completes the starts, which hold 0 for an empty bucket and, one word later than any other bucket,
 * the position after its last knot. Builders fill them that way because it takes no branch.
 */
export function finishBuckets(index: BucketIndex, buckets: i32): void {
  const starts = addressOf(index) + index.startsAt;
  let widest = 0;
  let beyondScan = 0;
  for (let bucket = 1, first = 0; bucket <= buckets; bucket++) {
    const size = max(i32At(starts, bucket) - first, 0);
    widest = max(widest, size);
    beyondScan += max(size - SCAN_KNOTS + 1, 0);
    first += size;
    setI32(starts, bucket, first);
  }
  setWindows(index, widest, beyondScan > index.length >> 3);
}

/** Finishes a search whose cursors point at their buckets' starts. */
export function searchBuckets(index: HashIndex, block: Block): void {
  const knots = knotsOf(index);
  const lastRank = index.length - index.window;
  const end = cursorsOf(block) + block.wordBytes;
  let cursors = cursorsOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      const starts = gatherWords(
        load<u32>(cursors),
        load<u32>(cursors, 4),
        load<u32>(cursors, 8),
        load<u32>(cursors, 12),
      );
      v128.store(cursors, cursorLanes(knots, starts, lastRank));
    } else {
      store<u32>(cursors, cursorAt(knots, load<i32>(load<u32>(cursors)), lastRank));
    }
    cursors += ASC_FEATURE_SIMD ? 16 : 4;
  } while (cursors !== end);
  searchWindows(index, block);
}
