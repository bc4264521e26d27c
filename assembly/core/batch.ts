// Cuts a batch into blocks, whatever its columns. Every operation has the form
//
//   for (const block = startBatch(scratch); nextBlock(block); ) { ... columnOf(block, 0) ... }

import { BLOCK_TARGETS, Block, blockIn, scratchOf } from "./block";
import { BatchWord, ColumnWord, Element, GROUP_TARGETS, SCRATCH_BYTES, TAIL_NOTE_BYTES } from "./protocol";

const COLUMN_BYTES: usize = 4 * ColumnWord.Count;

/** @inline */
function wordOf(record: usize, word: i32): usize {
  return load<usize>(record + 4 * word);
}

/** @inline */
function setWord(record: usize, word: i32, value: usize): void {
  store<usize>(record + 4 * word, value);
}

/** @inline */
function recordOf(scratch: usize, column: i32): usize {
  return scratch + 4 * BatchWord.FirstColumn + COLUMN_BYTES * column;
}

/** The address of the block's part of a column, or 0 if that array is not given. @inline */
export function columnOf(block: Block, column: i32): usize {
  return wordOf(recordOf(scratchOf(block), column), ColumnWord.Address);
}

/** @inline */
export function elementOf(block: Block, column: i32): Element {
  return <Element>wordOf(recordOf(scratchOf(block), column), ColumnWord.Element);
}

/** Targets from the start of this block to the end of the batch. Padding does not count. @inline */
export function targetsLeft(block: Block): usize {
  return wordOf(scratchOf(block), BatchWord.Left);
}

/** What a kernel returns to stop its batch at a target of this block. Otherwise it returns 0 or nothing. @inline */
export function refusal(block: Block, target: usize): usize {
  return targetsLeft(block) - target;
}

/** @inline */
function describeColumn(
  record: usize,
  address: usize,
  stride: usize,
  element: Element,
  isOutput: bool,
): void {
  setWord(record, ColumnWord.Address, address);
  setWord(record, ColumnWord.Stride, stride);
  setWord(record, ColumnWord.Element, element);
  setWord(record, ColumnWord.IsOutput, <usize>isOutput);
}

/** Describes a batch of float64 targets and int32 answers, as the binding would. */
export function describeColumns(scratch: usize, count: u32, targets: usize, answers: usize): void {
  setWord(scratch, BatchWord.Left, count);
  setWord(scratch, BatchWord.Columns, 2);
  setWord(scratch, BatchWord.Tail, scratch + SCRATCH_BYTES - 2 * (TAIL_NOTE_BYTES + 8 * GROUP_TARGETS));
  describeColumn(recordOf(scratch, 0), targets, 8, Element.Float64, false);
  describeColumn(recordOf(scratch, 1), answers, 4, Element.Int32, true);
}

/** @inline */
export function startBatch(scratch: usize): Block {
  const block = blockIn(scratch);
  block.padded = false;
  block.wordBytes = 0;
  block.previous = 0;
  block.skips = 0;
  return block;
}

/**
 * Moves the last few targets into a whole group, so that no kernel reads or writes past an array. With
 * `back`, it returns their results. Meanwhile each group's own array is noted in the word before it.
 */
function moveTail(scratch: usize, end: usize, count: usize, back: bool): void {
  let group = wordOf(scratch, BatchWord.Tail);
  for (let record = recordOf(scratch, 0); record !== end; record += COLUMN_BYTES) {
    const stride = wordOf(record, ColumnWord.Stride);
    if (!stride) continue;
    const bytes = count * stride;
    group += TAIL_NOTE_BYTES;
    if (!back) {
      store<usize>(group - 4, wordOf(record, ColumnWord.Address));
      setWord(record, ColumnWord.Address, group);
    }
    const array = load<usize>(group - 4);
    if (wordOf(record, ColumnWord.IsOutput)) {
      for (let at: usize = 0; back && at < bytes; at += 4) store<u32>(array + at, load<u32>(group + at));
    } else if (!back) {
      // Inputs are 64 bits wide. The padding repeats targets, which brings no new case with it.
      for (let at: usize = 0; at < stride * GROUP_TARGETS; at += 8) {
        store<u64>(group + at, load<u64>(at < bytes ? array + at : group + at - bytes));
      }
    }
    group += stride * GROUP_TARGETS;
  }
}

/** Leaves the block behind, which has `wordBytes / 4` targets, and tells whether there is another. */
export function nextBlock(block: Block): bool {
  const scratch = scratchOf(block);
  const end = recordOf(scratch, <i32>wordOf(scratch, BatchWord.Columns));
  if (block.padded) {
    moveTail(scratch, end, targetsLeft(block), true);
    return false;
  }
  const done = block.wordBytes >> 2;
  const left = targetsLeft(block) - done;
  if (!left) return false;
  setWord(scratch, BatchWord.Left, left);
  for (let record = recordOf(scratch, 0); done && record !== end; record += COLUMN_BYTES) {
    setWord(
      record,
      ColumnWord.Address,
      wordOf(record, ColumnWord.Address) + done * wordOf(record, ColumnWord.Stride),
    );
  }
  block.padded = left < <usize>GROUP_TARGETS;
  if (block.padded) moveTail(scratch, end, left, false);
  block.wordBytes = min<usize>(max<usize>(left & -GROUP_TARGETS, GROUP_TARGETS), BLOCK_TARGETS) << 2;
  block.reachBytes = block.wordBytes;
  block.aheadBytes = left >= <usize>(2 * BLOCK_TARGETS) ? <usize>(BLOCK_TARGETS * 8) : 0;
  return true;
}
