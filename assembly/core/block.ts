import {
  BatchWord,
  ColumnWord,
  GROUP_TARGETS,
  LINE_BYTES,
  MAX_COLUMNS,
  SCRATCH_BYTES,
  TAIL_NOTE_BYTES,
} from "./protocol";

/** Targets that go through one pass before the next pass starts, so that their loads overlap. */
export const BLOCK_TARGETS = 256;

/** The most runs in a block, and the size of each. See search/runs.ts. */
export const MAX_RUNS = 64;
export const RUN_BYTES = 12;

const WORD_ARRAY_BYTES = BLOCK_TARGETS * 4;
const FLOAT_ARRAY_BYTES = BLOCK_TARGETS * 8;
const BATCH_BYTES = 4 * (BatchWord.FirstColumn + MAX_COLUMNS * ColumnWord.Count);

/** The part of the scratch that searches work in. A look-up's own room follows it. */
enum Scratch {
  /** The description of the batch. */
  Batch = 0,
  /** The Block. */
  State = Batch + ((BATCH_BYTES + LINE_BYTES - 1) & -LINE_BYTES),
  /** Each target's address in the index, carried from one pass to the next. */
  Cursors = State + LINE_BYTES,
  /** A word per target, for an algorithm's own use. */
  Notes = Cursors + WORD_ARRAY_BYTES,
  /** A word per target, for the ranks that a look-up goes on to use. */
  Ranks = Notes + WORD_ARRAY_BYTES,
  /** A bit per target, and 8 bytes to spare. */
  Marks = Ranks + WORD_ARRAY_BYTES,
  /** The knots that a sparse block is merged with: up to one for each target, and their padding. */
  Outline = Marks + LINE_BYTES,
  /** The two parts of each 64-bit key. */
  Floats = Outline + FLOAT_ARRAY_BYTES + LINE_BYTES,
  Remainders = Floats + FLOAT_ARRAY_BYTES,
  /** The last few targets and answers of a batch that a stable export describes. */
  Tail = Remainders + FLOAT_ARRAY_BYTES,
  Runs = Tail + 2 * (TAIL_NOTE_BYTES + 8 * GROUP_TARGETS),
  End = Runs + (MAX_RUNS + 1) * RUN_BYTES,
}

if (Scratch.End > SCRATCH_BYTES) ERROR("a search overflows the scratch");

/** One block of a batch. */
@unmanaged
export class Block {
  /** Whether this is the batch's last few targets, padded to a group. */
  padded: bool;

  /** The remainders of the block's keys, or 0. See search/keys.ts. */
  remainders: usize;

  /** What the search in progress reads, and where its answers go. */
  targets: usize;
  out: usize;
  /** Four times the number of targets. */
  wordBytes: usize;
  /** Four times the targets that a search may take in one go. It then raises `wordBytes` to match. */
  reachBytes: usize;
  /** The distance to the next block's targets, or 0 if no whole block follows. See `readAhead`. */
  aheadBytes: usize;
  /** Whether a target passes a knot that equals it. */
  ties: bool;
  /** A rank's answer is `max((rank ^ flip) + bias, 0)`. The two stand together. */
  flip: i32;
  bias: i32;
  /** The rank of the target before this block. */
  previous: i32;
  /** How many blocks go by before a short cut that failed is tried again. */
  skips: i32;
}

if (<i32>offsetof<Block>() > Scratch.Cursors - Scratch.State)
  ERROR("a block overflows its place in the scratch");

/** @inline */
export function blockIn(scratch: usize): Block {
  return changetype<Block>(scratch + <usize>Scratch.State);
}

/** @inline */
export function scratchOf(block: Block): usize {
  return changetype<usize>(block) - <usize>Scratch.State;
}

/** @inline */
function partOf(block: Block, offset: i32): usize {
  return changetype<usize>(block) + <usize>(offset - Scratch.State);
}

/** LOOKUP_BYTES for a look-up's own use, which no search touches. @inline */
export function roomOf(block: Block): usize {
  return partOf(block, SCRATCH_BYTES);
}

/** @inline */
export function cursorsOf(block: Block): usize {
  return partOf(block, Scratch.Cursors);
}

/** @inline */
export function notesOf(block: Block): usize {
  return partOf(block, Scratch.Notes);
}

/** @inline */
export function ranksOf(block: Block): usize {
  return partOf(block, Scratch.Ranks);
}

/** @inline */
export function marksOf(block: Block): usize {
  return partOf(block, Scratch.Marks);
}

/** @inline */
export function outlineOf(block: Block): usize {
  return partOf(block, Scratch.Outline);
}

/** @inline */
export function floatsOf(block: Block): usize {
  return partOf(block, Scratch.Floats);
}

/** @inline */
export function remaindersOf(block: Block): usize {
  return partOf(block, Scratch.Remainders);
}

/** @inline */
export function tailOf(block: Block): usize {
  return partOf(block, Scratch.Tail);
}

/** @inline */
export function runsOf(block: Block): usize {
  return partOf(block, Scratch.Runs);
}

/** The distance from a target's cursor to its note, and from a key's float to its remainder. */
export const NOTE_OFFSET = WORD_ARRAY_BYTES;
export const TO_REMAINDERS: usize = FLOAT_ARRAY_BYTES;

/**
 * Stands in for the prefetch that WebAssembly lacks. Only a block's first pass reads new targets, so
 * a long later pass touches the next block's, and memory works while it computes. @inline
 */
export function readAhead(targets: usize, aheadBytes: usize): void {
  load<u8>(targets + aheadBytes);
}

/** Asks memory for both ends of a window of knots. @inline */
function touchWindow(window: usize, knots: i32): void {
  load<u8>(window);
  if (knots > 1) load<u8>(window + ((<usize>(knots - 1)) << 3));
}

/**
 * Touches the window at every cursor. So short a loop keeps more loads from memory in flight than a
 * pass that also computes. @inline
 */
export function touchWindows(block: Block, knots: i32): void {
  const end = cursorsOf(block) + block.wordBytes;
  for (let cursors = cursorsOf(block); cursors !== end; cursors += 16) {
    touchWindow(load<u32>(cursors), knots);
    touchWindow(load<u32>(cursors, 4), knots);
    touchWindow(load<u32>(cursors, 8), knots);
    touchWindow(load<u32>(cursors, 12), knots);
  }
}

/** @inline */
export function answer(rank: i32, flip: i32, bias: i32): i32 {
  return max(0, (rank ^ flip) + bias);
}

/** @inline */
export function answerLanes(ranks: v128, flip: v128, bias: v128): v128 {
  return i32x4.max_s(i32x4.add(v128.xor(ranks, flip), bias), i32x4.splat(0));
}

/** Says what the searches that follow are to answer. @inline */
export function askFor(block: Block, ties: bool, flip: i32, bias: i32): void {
  block.ties = ties;
  block.flip = flip;
  block.bias = bias;
}

/** Has the searches that follow answer with plain ranks. It returns `flip` and `bias`, for `restoreAnswers`. @inline */
export function answerWithRanks(block: Block): u64 {
  const both = load<u64>(changetype<usize>(block), offsetof<Block>("flip"));
  restoreAnswers(block, 0);
  return both;
}

/** @inline */
export function restoreAnswers(block: Block, both: u64): void {
  store<u64>(changetype<usize>(block), both, offsetof<Block>("flip"));
}

/** Undoes `answer`. Where two ranks share an answer, a search from either gives the right one. @inline */
export function rankOf(given: i32, flip: i32, bias: i32): i32 {
  return (given - bias) ^ flip;
}

/** @inline */
export function rankOfLanes(answers: v128, flip: v128, bias: v128): v128 {
  return v128.xor(i32x4.sub(answers, bias), flip);
}
