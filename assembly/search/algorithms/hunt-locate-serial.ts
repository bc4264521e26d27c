// The original hunt and locate: gallop outwards from the previous answer, then bisect the bracket.
// Each target waits for the one before it, so there is no form in lanes.

import { Block, cursorsOf } from "../../core/block";
import { choose, passes } from "../../core/lanes";
import { f64At, Index, knotsOf } from "../layout";
import { settle } from "../passes/bisect";

/** @inline */
function huntFrom(previous: i32, knots: usize, count: i32, target: f64, ties: bool): i32 {
  // The rank lies in [low, high].
  let low = previous;
  let high = previous;
  for (let step = 1; high < count && passes(target, f64At(knots, high), ties); step <<= 1) {
    low = high + 1;
    high = min(high + step, count);
  }
  if (high === previous) {
    for (let step = 1; low > 0 && !passes(target, f64At(knots, low - 1), ties); step <<= 1) {
      high = low - 1;
      low = max(low - step, 0);
    }
  }
  for (let outcomes = high - low + 1; outcomes > 1; ) {
    const half = outcomes >> 1;
    low += choose(passes(target, f64At(knots, low + half - 1), ties), half);
    outcomes -= half;
  }
  return low;
}

/** @inline */
function huntBlock(index: Index, block: Block, ties: bool): void {
  const knots = knotsOf(index);
  const count = index.length;
  const first = f64At(knots, 0);
  const last = f64At(knots, count - 1);
  const end = cursorsOf(block) + block.wordBytes;
  // The two axes of a surface take turns, so the previous rank may be from a longer table.
  let rank = min(block.previous, count);
  let targets = block.targets;
  for (let cursors = cursorsOf(block); cursors !== end; cursors += 4) {
    const target = load<f64>(targets);
    if (!passes(target, first, ties)) rank = 0;
    else if (passes(target, last, ties)) rank = count;
    else rank = huntFrom(rank, knots, count, target, ties);
    store<u32>(cursors, knots + (rank << 3));
    targets += 8;
  }
  block.previous = rank;
}

export function searchHuntLocateSerial(index: Index, block: Block): void {
  if (block.ties) huntBlock(index, block, true);
  else huntBlock(index, block, false);
  settle(index, block);
}
