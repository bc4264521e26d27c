// The rank of a target: how many of the ascending knots it has passed.

import { askFor, BLOCK_TARGETS, Block, MAX_RUNS } from "../core/block";
import { weighHash } from "./algorithms/auto";
import { searchBlock } from "./algorithms/list";
import { f64At, Index } from "./layout";
import { MERGE_COST, mayMerge, searchWindowInOrder } from "./merge";
import { rankByCall } from "./one";
import { inOrder } from "./order";
import { answerRuns, isNear, listRuns } from "./runs";

export { rankByCall, rankOne } from "./one";

/** What the order of a block's targets gave. */
enum Found {
  Nothing,
  Answers,
  Runs,
}

// Costs in bisection steps over a block: what runs take for each target, what a look-up that walks them saves,
// and how many knots a block may cross for one such step.
const RUN_COST: f32 = ASC_FEATURE_SIMD ? 1.6 : 1;
const WALK_SAVING: f32 = 1.8;
const KNOTS_PER_STEP: f32 = ASC_FEATURE_SIMD ? 6 : 10;

/** Ordered targets may soon come in runs, so a hash takes only so many. A look at the knots may wait for memory. */
const ORDERED_REACH_BYTES: usize = 32 * BLOCK_TARGETS * 4;

function searchInOrder(index: Index, block: Block, saving: f32): Found {
  const head = f64At(block.targets, 0);
  const tail = f64At(block.targets, BLOCK_TARGETS - 1);
  // The first few targets give away nearly every shuffled block.
  if (!inOrder(block.targets, 9, head > tail)) return Found.Nothing;

  // The axes of a grid take turns, so the previous rank may be from a longer table.
  let rank = min(block.previous, index.length);
  if (!isNear(index, rank, MAX_RUNS / 2, head, block.ties)) rank = rankByCall(index, head, block.ties);
  block.previous = rank;
  const repaid = <i32>((min(index.cost, MERGE_COST) + saving - RUN_COST) * KNOTS_PER_STEP);
  if (repaid > 0 && isNear(index, rank, repaid, tail, block.ties) && listRuns(index, block, head > tail))
    return Found.Runs;
  block.reachBytes = min(block.reachBytes, ORDERED_REACH_BYTES);
  return mayMerge(index) && searchWindowInOrder(index, block) ? Found.Answers : Found.Nothing;
}

/** Lists the block's runs and returns true, or else answers its targets as `rankBlock` does. */
export function findRunsOrAnswers(index: Index, block: Block, walksRuns: bool): bool {
  if (index.length === 0) {
    memory.fill(block.out, 0, block.wordBytes);
    return false;
  }
  let found = Found.Nothing;
  // Only "auto" looks at the order, and a short batch would not repay the look.
  if (index.cost > 0 && block.wordBytes === BLOCK_TARGETS * 4) {
    found = searchInOrder(index, block, walksRuns ? WALK_SAVING : 0);
    // The next block may be in order, even if this one is not.
    if (mayMerge(index)) block.reachBytes = block.wordBytes;
  }
  // A look-up has room for the ranks of one block.
  if (walksRuns) block.reachBytes = block.wordBytes;
  if (index.expected) weighHash(index, <i32>(block.wordBytes >> 2), found !== Found.Nothing);
  if (found === Found.Nothing) searchBlock(index, block);
  return found === Found.Runs;
}

/** Answers the block's targets as its `ties`, `flip` and `bias` say. @inline */
export function rankBlock(index: Index, block: Block): void {
  if (findRunsOrAnswers(index, block, false)) answerRuns(block);
}

/** Writes to `ranks` how many knots are at or below each target, plus `bias`. */
export function rankTargets(index: Index, block: Block, targets: usize, ranks: usize, bias: i32 = 0): void {
  block.targets = targets;
  block.out = ranks;
  askFor(block, true, 0, bias);
  rankBlock(index, block);
}
