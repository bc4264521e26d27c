// Cuts a batch into blocks, whatever its columns. Every operation has the form
//
//   for (const block = startBatch(scratch); nextBlock(block); ) { ... columnOf(block, 0) ... }

import { BLOCK_TARGETS, Block, blockIn, scratchOf, tailOf } from "./block";
import { BatchWord, ColumnWord, Element, GROUP_TARGETS, MAX_COLUMNS, TAIL_NOTE_BYTES } from "./protocol";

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

/**
 * Lets the search of this block run on beyond it: for answers that go straight to a column, or for runs that the
 * look-up will walk, whatever they hold. Call it before `splitKeys`. @inline
 */
export function reachOn(block: Block): void {
  block.reachBytes = max(block.wordBytes, (targetsLeft(block) & -GROUP_TARGETS) << 2);
}

/** What a kernel returns to stop its batch at a target of this block. Otherwise it returns 0 or nothing. @inline */
export function refusal(block: Block, target: usize): usize {
  return targetsLeft(block) - target;
}

/** Describes a column of one element a target, as the binding would. Outputs come after the inputs. */
export function describeColumn(scratch: usize, column: i32, address: usize, element: Element): void {
  const record = recordOf(scratch, column);
  setWord(record, ColumnWord.Address, address);
  setWord(record, ColumnWord.TargetBytes, element === Element.Int32 ? 4 : 8);
  setWord(record, ColumnWord.Element, element);
}

/** Describes a batch of some inputs and one output, whose columns are yet to be described. It has no others. */
export function describeBatch(scratch: usize, count: u32, inputs: i32, tail: usize): void {
  memory.fill(scratch, 0, recordOf(0, MAX_COLUMNS));
  setWord(scratch, BatchWord.Left, count);
  setWord(scratch, BatchWord.Columns, inputs + 1);
  setWord(scratch, BatchWord.Tail, tail);
  setWord(recordOf(scratch, inputs), ColumnWord.IsOutput, 1);
}

/** Describes a batch of float64 targets and int32 answers, within the scratch of a search. */
export function describeColumns(scratch: usize, count: u32, targets: usize, answers: usize): void {
  describeBatch(scratch, count, 1, tailOf(blockIn(scratch)));
  describeColumn(scratch, 0, targets, Element.Float64);
  describeColumn(scratch, 1, answers, Element.Int32);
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

/** Inputs are 64 bits wide. The padding repeats the last target, which brings no new case with it. @inline */
function padGroup(group: usize, array: usize, last: usize): void {
  for (let at: usize = 0; at !== 8 * GROUP_TARGETS; at += ASC_FEATURE_SIMD ? 16 : 8) {
    const from = array + min(at, last);
    // A vector that is read soon after must be written whole, or the processor waits.
    if (ASC_FEATURE_SIMD)
      v128.store(group + at, v128.load_lane<u64>(array + min(at + 8, last), v128.load_zero<u64>(from), 1));
    else store<u64>(group + at, load<u64>(from));
  }
}

/**
 * Moves the last few targets into a whole group, so that no kernel reads or writes past an array. Meanwhile each
 * group's own array is noted in the word before it.
 */
function enterTail(scratch: usize, end: usize, count: usize): void {
  let group = wordOf(scratch, BatchWord.Tail);
  for (let record = recordOf(scratch, 0); record !== end; record += COLUMN_BYTES) {
    const targetBytes = wordOf(record, ColumnWord.TargetBytes);
    if (!targetBytes) continue;
    const array = wordOf(record, ColumnWord.Address);
    group += TAIL_NOTE_BYTES;
    store<usize>(group - 4, array);
    setWord(record, ColumnWord.Address, group);
    if (!wordOf(record, ColumnWord.IsOutput)) padGroup(group, array, 8 * (count - 1));
    group += targetBytes * GROUP_TARGETS;
  }
}

/** Returns their results. */
function leaveTail(scratch: usize, end: usize, count: usize): void {
  for (let record = recordOf(scratch, 0); record !== end; record += COLUMN_BYTES) {
    const bytes = count * wordOf(record, ColumnWord.TargetBytes);
    if (!bytes || !wordOf(record, ColumnWord.IsOutput)) continue;
    const group = wordOf(record, ColumnWord.Address);
    const array = load<usize>(group - 4);
    for (let at: usize = 0; at !== bytes; at += 4) store<u32>(array + at, load<u32>(group + at));
  }
}

/** @inline */
function advanceColumns(scratch: usize, end: usize, targets: usize): void {
  for (let record = recordOf(scratch, 0); record !== end; record += COLUMN_BYTES) {
    const bytes = targets * wordOf(record, ColumnWord.TargetBytes);
    setWord(record, ColumnWord.Address, wordOf(record, ColumnWord.Address) + bytes);
  }
}

/** Leaves the block behind, which has `wordBytes / 4` targets, and tells whether there is another. */
export function nextBlock(block: Block): bool {
  const scratch = scratchOf(block);
  const end = recordOf(scratch, <i32>wordOf(scratch, BatchWord.Columns));
  if (block.padded) {
    leaveTail(scratch, end, targetsLeft(block));
    return false;
  }
  const done = block.wordBytes >> 2;
  const left = targetsLeft(block) - done;
  if (!left) return false;
  setWord(scratch, BatchWord.Left, left);
  if (done) advanceColumns(scratch, end, done);
  const padded = left < <usize>GROUP_TARGETS;
  const wordBytes = (padded ? <usize>GROUP_TARGETS : min<usize>(left & -GROUP_TARGETS, BLOCK_TARGETS)) << 2;
  block.padded = padded;
  block.wordBytes = wordBytes;
  block.reachBytes = wordBytes;
  block.aheadBytes = left >= <usize>(2 * BLOCK_TARGETS) ? <usize>(BLOCK_TARGETS * 8) : 0;
  if (padded) enterTail(scratch, end, left);
  return true;
}
