import { BatchWord, ColumnWord, LINE_BYTES, MAX_COLUMNS, SCRATCH_BYTES } from "./protocol";

/** Targets that go through one pass before the next pass starts, so that their loads overlap. */
export const BLOCK_TARGETS = 256;

const WORD_ARRAY_BYTES = BLOCK_TARGETS * 4;

/** The size of the description of a batch, in whole lines. */
const BATCH_BYTES =
  (4 * (BatchWord.FirstColumn + MAX_COLUMNS * ColumnWord.Count) + LINE_BYTES - 1) & -LINE_BYTES;

/**
 * One block of a batch. The scratch is laid out as
 *
 *   the batch | Block | cursors | notes | ranks | marks | room aside | ... | keys | LOOKUP_BYTES of room
 *
 * A cursor is a target's address in the index, carried from one pass to the next.
 */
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
  /** A rank's answer is `max((rank ^ flip) + bias, 0)`. */
  flip: i32;
  bias: i32;
  /** The rank of the target before this block. */
  previous: i32;
  /** How many blocks go by before a short cut that failed is tried again. */
  skips: i32;
}

/** @inline */
export function blockIn(scratch: usize): Block {
  return changetype<Block>(scratch + <usize>BATCH_BYTES);
}

/** @inline */
export function scratchOf(block: Block): usize {
  return changetype<usize>(block) - <usize>BATCH_BYTES;
}

/** Two f64 per target, at the end of the search's scratch: the floats of 64-bit keys, then their remainders. @inline */
export function keysOf(block: Block): usize {
  return roomOf(block) - <usize>(2 * BLOCK_TARGETS * 8);
}

/** LOOKUP_BYTES for a look-up's own use, which no search touches. @inline */
export function roomOf(block: Block): usize {
  return scratchOf(block) + <usize>SCRATCH_BYTES;
}

/** @inline */
export function cursorsOf(block: Block): usize {
  return changetype<usize>(block) + <usize>(2 * LINE_BYTES);
}

/** The distance from a target's cursor to its note. */
export const NOTE_OFFSET = WORD_ARRAY_BYTES;

/** A word per target, for an algorithm's own use. @inline */
export function notesOf(block: Block): usize {
  return cursorsOf(block) + <usize>NOTE_OFFSET;
}

/** A word per target and axis, for the ranks that an interpolation or a histogram goes on to use. @inline */
export function ranksOf(block: Block, axis: i32): usize {
  return notesOf(block) + <usize>((1 + axis) * WORD_ARRAY_BYTES);
}

/** A bit per target, and 8 bytes to spare. @inline */
export function marksOf(block: Block): usize {
  return ranksOf(block, 2);
}

/** Room for whatever is set aside: two words and an f64 per target, then what `readAhead` may touch. @inline */
export function asideOf(block: Block): usize {
  return marksOf(block) + <usize>(2 * LINE_BYTES);
}

/**
 * Stands in for the prefetch that WebAssembly lacks. Only a block's first pass reads new targets, so
 * a long later pass touches the next block's, and memory works while it computes. @inline
 */
export function readAhead(targets: usize, aheadBytes: usize): void {
  load<u8>(targets + aheadBytes);
}

/** Asks memory for both ends of a window of knots. @inline */
export function touchWindow(window: usize, knots: i32): void {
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

/** Undoes `answer`. Where two ranks share an answer, a search from either gives the right one. @inline */
export function rankOf(given: i32, flip: i32, bias: i32): i32 {
  return (given - bias) ^ flip;
}

/** @inline */
export function rankOfLanes(answers: v128, flip: v128, bias: v128): v128 {
  return v128.xor(i32x4.sub(answers, bias), flip);
}
