import { answer, asideOf, BLOCK_TARGETS, Block, notesOf, ranksOf, touchWindows } from "../../../core/block";
import { addressOf, f64At, Index, knotsOf, LONG_TABLE } from "../../layout";
import { searchBuckets } from "../../passes/buckets";
import { listFew } from "../../passes/doubts";
import { sift } from "../../passes/scan";
import { rankFrom, resume, searchWindows, settleDoubts } from "../../passes/windows";
import { BitHashIndex, Leaf, levelOf, RUN_KNOTS, widthOn } from "./layout";
import { readLeaf, readLeaves } from "./leaves";
import { hashTargets, positionOn } from "./nodes";
import { STRIP_BYTES, streamWords } from "./words";

/** Targets that defeat a stream or a plateau come in crowds, so this many blocks go by before the next try. */
const SKIPPED_BLOCKS = 8;

function searchLevels(index: BitHashIndex, block: Block): void {
  if (index.outlineAt) {
    const flip = block.flip;
    const bias = block.bias;
    block.flip = block.bias = 0;
    searchLevels(changetype<BitHashIndex>(addressOf(index) + index.outlineAt), block);
    resume(index, block, index.window, RUN_KNOTS);
    block.flip = flip;
    block.bias = bias;
    searchWindows(index, block);
    return;
  }
  hashTargets(index, block);
  if (min<i32>(4 * index.length, index.bytes - index.levelsAt) > LONG_TABLE) touchWindows(block, 1);
  if (index.leaf === Leaf.Start) searchBuckets(index, block);
  else settleDoubts(index, block, readLeaves(index, block));
}

/** Returns false if too many targets are off the plateau. The others form a block of their own. */
function searchAroundPlateau(index: BitHashIndex, block: Block): bool {
  const common = answer(block.ties ? index.plateauEnd : index.plateauStart, block.flip, block.bias);
  const listEnd = listFew(block, sift(block, f64At(knotsOf(index), index.plateauStart), common));
  if (listEnd <= notesOf(block)) return listEnd !== 0;
  const others = changetype<Block>(asideOf(block));
  memory.copy(addressOf(others), addressOf(block), offsetof<Block>());
  others.targets = ranksOf(others, 0);
  others.out = ranksOf(others, 1);
  // The last group is filled up with whatever the scratch holds, which is as good as any target.
  others.wordBytes = (listEnd - notesOf(block) + 31) & -32;
  for (let list = notesOf(block), target = others.targets; list !== listEnd; list += 4, target += 8) {
    store<f64>(target, load<f64>(block.targets + ((load<usize>(list) - block.out) << 1)));
  }
  searchLevels(index, others);
  for (let list = notesOf(block), out = others.out; list !== listEnd; list += 4, out += 4) {
    store<i32>(load<usize>(list), load<i32>(out));
  }
  return true;
}

/** Moves a block on through its reach. @inline */
function advance(block: Block, bytes: usize): void {
  block.targets += 2 * bytes;
  block.out += bytes;
  block.reachBytes -= bytes;
}

/** Answers the block's whole reach. Where a stream stops, the levels take a strip, and it starts again. */
export function searchBitHash(base: Index, block: Block): void {
  const index = changetype<BitHashIndex>(base);
  const streams = index.wordsAt && index.leaf === Leaf.Value;
  const reach = block.reachBytes;
  const ahead = block.aheadBytes;
  do {
    const tries = (streams || index.plateauEnd) && --block.skips < 0;
    const streamed: usize = tries && streams ? streamWords(index, block) : 0;
    advance(block, streamed);
    block.wordBytes = min(block.reachBytes, streamed ? STRIP_BYTES : <usize>BLOCK_TARGETS * 4);
    if (block.reachBytes < min(reach, <usize>BLOCK_TARGETS * 8)) block.aheadBytes = 0;
    const sifted = tries && index.plateauEnd && searchAroundPlateau(index, block);
    if (tries) block.skips = streamed || sifted ? 0 : SKIPPED_BLOCKS;
    if (block.wordBytes && !sifted) searchLevels(index, block);
    advance(block, block.wordBytes);
  } while (block.reachBytes);
  advance(block, -reach);
  block.wordBytes = reach;
  block.aheadBytes = ahead;
}

/** The rank of a lone target, without the fixed cost of a block's passes. */
export function rankByBitHash(base: Index, target: f64, ties: bool): i32 {
  const index = changetype<BitHashIndex>(base);
  if (index.outlineAt) {
    const run = rankByBitHash(changetype<Index>(addressOf(index) + index.outlineAt), target, ties);
    return rankFrom(index, run * RUN_KNOTS, target, ties);
  }
  const position = positionOn(index, index.depth, target);
  const leaves = levelOf(index, index.depth);
  const leaf = leaves + ((<usize>(position >> 16)) << widthOn(index, index.depth));
  if (index.leaf === Leaf.Start) return rankFrom(index, load<i32>(leaf), target, ties);
  const cursor = index.leaf === Leaf.Word ? <u32>position : <u32>leaf;
  const result = readLeaf(index.leaf, leaves, cursor, (<u32>position) << 16, target, ties);
  return result < 0 ? rankFrom(index, result & i32.MAX_VALUE, target, ties) : result;
}
