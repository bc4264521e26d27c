import { answerWithRanks, BLOCK_TARGETS, Block, restoreAnswers, touchWindows } from "../../../core/block";
import { addressOf, Index, LONG_TABLE } from "../../layout";
import { searchBuckets } from "../../passes/buckets";
import { doubtsOf } from "../../passes/doubts";
import { resume, searchWindows, settleDoubts } from "../../passes/windows";
import { BitHashIndex, Leaf, OUTLINE_STRIDE } from "./layout";
import { readLeaves } from "./leaves";
import { hashTargets } from "./nodes";
import { STRIP_BYTES, streamWords } from "./words";

/** Targets that defeat a stream come in crowds, so this many blocks go by before the next try. */
const SKIPPED_BLOCKS = 8;

function searchLevels(index: BitHashIndex, block: Block): void {
  if (index.outlineAt) {
    const answers = answerWithRanks(block);
    searchLevels(changetype<BitHashIndex>(addressOf(index) + index.outlineAt), block);
    resume(index, block, index.window, OUTLINE_STRIDE);
    restoreAnswers(block, answers);
    searchWindows(index, block);
    return;
  }
  hashTargets(index, block);
  if (min<i32>(4 * index.length, index.bytes - index.levelsAt) > LONG_TABLE) touchWindows(block, 1);
  if (index.leaf === Leaf.Start) searchBuckets(index, block);
  else {
    const doubts = readLeaves(index, block);
    if (doubts !== doubtsOf(block)) settleDoubts(index, block, doubts);
  }
}

/** Moves a block on through its reach. @inline */
function advance(block: Block, bytes: usize): void {
  block.targets += 2 * bytes;
  block.out += bytes;
  block.reachBytes -= bytes;
}

/** Answers the block's whole reach. Where a stream stops, the levels take a strip, and it starts again. */
function searchReach(index: BitHashIndex, block: Block): void {
  const streams = index.wordsAt !== 0 && index.leaf === Leaf.Value;
  const reach = block.reachBytes;
  const ahead = block.aheadBytes;
  do {
    const tries = streams && --block.skips < 0;
    const streamed: usize = tries ? streamWords(index, block) : 0;
    advance(block, streamed);
    block.wordBytes = min(block.reachBytes, streamed ? STRIP_BYTES : <usize>BLOCK_TARGETS * 4);
    if (block.reachBytes < min(reach, <usize>BLOCK_TARGETS * 8)) block.aheadBytes = 0;
    if (tries) block.skips = streamed ? 0 : SKIPPED_BLOCKS;
    if (block.wordBytes) searchLevels(index, block);
    advance(block, block.wordBytes);
  } while (block.reachBytes);
  advance(block, -reach);
  block.wordBytes = reach;
  block.aheadBytes = ahead;
}

/** @inline */
export function searchBitHash(base: Index, block: Block): void {
  const index = changetype<BitHashIndex>(base);
  if (block.reachBytes >= STRIP_BYTES) searchReach(index, block);
  else searchLevels(index, block);
}
