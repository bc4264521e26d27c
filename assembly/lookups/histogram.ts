// A tally has length + 2 counters: below the table, its length - 1 bins, its top edge, and above it.

import { Block, ranksOf } from "../core/block";
import { f64At, Index, i32At, knotsOf, setI32 } from "../search/layout";
import { ranksToEntries, rankTargets } from "../search/rank";

export function tallyBytes(length: i32): u32 {
  return (length + 2) << 2;
}

export function startTally(index: Index, tally: usize): void {
  memory.fill(tally, 0, tallyBytes(index.length));
}

/** @inline */
function increment(entries: usize): void {
  const counter = load<u32>(entries);
  store<u32>(counter, load<u32>(counter) + 1);
}

export function tallyTargets(index: Index, block: Block, tally: usize): void {
  let entries = ranksOf(block, 0);
  const end = entries + block.wordBytes;
  rankTargets(index, block, block.xs, entries);
  ranksToEntries(block, f64At(knotsOf(index), index.length - 1), tally, 2);
  do {
    increment(entries);
    increment(entries + 4);
    increment(entries + 8);
    increment(entries + 12);
    entries += 16;
  } while (entries !== end);
}

/** Returns the address of the bins' counts, in the order of the caller's table. */
export function finishTally(index: Index, tally: usize): usize {
  const bins = index.length - 1;
  setI32(tally, bins, i32At(tally, bins) + i32At(tally, bins + 1));
  for (let front = 1, back = bins; index.descending && front < back; front++, back--) {
    const swapped = i32At(tally, front);
    setI32(tally, front, i32At(tally, back));
    setI32(tally, back, swapped);
  }
  return tally + 4;
}
