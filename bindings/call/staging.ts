// Takes a batch through its kernel chunk by chunk. An array that lives outside the arena's memory, or whose
// elements are narrower than the kernel's, moves through a window.

import {
  BatchWord,
  ColumnWord,
  Element,
  GROUP_TARGETS,
  LINE_BYTES,
  MAX_COLUMNS,
  TAIL_NOTE_BYTES,
} from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { ABSENT, type Column, ELEMENT_SHIFTS } from "../input/columns.js";
import type { TypedArray } from "../input/types.js";
import { type Arena, STAGING_BYTES } from "../memory/arena.js";
import type { Batch, Pass } from "./batch.js";
import { addressIn } from "./building.js";
import { copyIn, copyOut } from "./copy.js";

/** Targets staged at a time: enough to hide the cost of a copy, and few enough to stay in the second-level cache. */
const WINDOW_TARGETS = 16384;

/** Targets per call where nothing is staged. V8 cannot switch to optimised code in the middle of a call. */
const CALL_TARGETS = 1 << 16;

/** The staging area, less what it takes to align each column's window and the totals, and to note them in the tail. */
const WINDOW_BYTES = STAGING_BYTES - (MAX_COLUMNS + 1) * (LINE_BYTES + TAIL_NOTE_BYTES);

const COLUMNS_END = BatchWord.FirstColumn + MAX_COLUMNS * ColumnWord.Count;

/** A window has 8 bytes for each element. */
export function bytesPerTarget({ columns }: Pass): number {
  let bytes = 0;
  for (let at = 0; at < columns.length; at++)
    if (columns[at].array !== ABSENT) bytes += 8 * columns[at].width;
  return bytes;
}

/** The room that a batch needs beyond the cached images: none, unless it has very many totals or fields. */
export function spareBytes(batch: Batch, targetBytes: number): number {
  const least = batch.totalsBytes + 2 * GROUP_TARGETS * targetBytes;
  return 2 * least < WINDOW_BYTES ? 0 : least + STAGING_BYTES;
}

/** The totals come first, and then the windows. */
export function totalsAt(arena: Arena, batch: Batch): number {
  return spareBytes(batch, bytesPerTarget(batch)) ? arena.free : arena.staging;
}

function wholeLines(bytes: number): number {
  return bytes + (-bytes & (LINE_BYTES - 1));
}

/** Gives a column its part of a chunk, and returns the address that the kernel sees. */
function stageIn(arena: Arena, kernels: Kernels, column: Column, start: number, count: number): number {
  const { element, inPlaceAt, windowAt } = column;
  if (column.written !== undefined || !windowAt) return windowAt || inPlaceAt;
  // Float32 widen from the second half of their window.
  const at = element === Element.Float32 ? windowAt + 4 * count : windowAt;
  if (!inPlaceAt) copyIn(arena.view(element), at >>> ELEMENT_SHIFTS[element], column, start, count);
  if (element === Element.Float32) kernels._widen(windowAt, inPlaceAt || at, count);
  return windowAt;
}

/** Narrows an output's window, and copies it to the array. `start` and `count` are in elements. */
export function stageOut(arena: Arena, kernels: Kernels, column: Column, start: number, count: number): void {
  const { element, inPlaceAt, windowAt } = column;
  if (element >= Element.Float32) {
    const narrow = column.written === Element.Float64 ? kernels._narrowValues : kernels._narrowIndices;
    narrow(element, inPlaceAt || windowAt, windowAt, count);
  }
  if (!inPlaceAt) copyOut(arena.view(element), windowAt >>> ELEMENT_SHIFTS[element], column, start, count);
}

/** The address of a target's part of an array that is in the arena's own memory, or else 0. */
function addressInPlace(arena: Arena, column: Column, target: number): number {
  const array = column.array as TypedArray;
  if (!column.isVerbatim || array.buffer !== arena.buffer) return 0;
  return array.byteOffset + target * column.width * 2 ** ELEMENT_SHIFTS[column.element];
}

/** Runs the targets from `start` to `end` through a pass. Returns the one that its kernel refused, or -1. */
export function runChunks(arena: Arena, batch: Batch, pass: Pass, start: number, end: number): number {
  const { source, parameters, totalsBytes } = batch;
  const { columns } = pass;
  const { words } = arena;
  const targetBytes = bytesPerTarget(batch);
  const spare = spareBytes(batch, targetBytes);
  const totals = spare ? arena.free : arena.staging;
  const windows = totals + wholeLines(totalsBytes);
  // The tail takes the room of one more group.
  const room =
    WINDOW_BYTES + (spare ? GROUP_TARGETS * targetBytes : -totalsBytes - GROUP_TARGETS * targetBytes);
  let most = WINDOW_TARGETS * targetBytes <= room ? WINDOW_TARGETS : (room / targetBytes) & -GROUP_TARGETS;
  const kernels = arena.kernels(source.program);
  const kernel = kernels[pass.kernel] as (...args: number[]) => number | undefined;
  const image = addressIn(arena, source);
  while (start < end) {
    const count = Math.min(most, end - start);
    let free = windows;
    let record = BatchWord.FirstColumn;
    for (let at = 0; at < columns.length; at++, record += ColumnWord.Count) {
      const column = columns[at];
      if (column.array === ABSENT) {
        words[record + ColumnWord.Address] = words[record + ColumnWord.TargetBytes] = 0;
        continue;
      }
      const { element, width, written } = column;
      const seen = written ?? (element === Element.Float32 ? Element.Float64 : element);
      column.inPlaceAt = arena.isWorkspace ? addressInPlace(arena, column, start) : 0;
      column.windowAt = column.inPlaceAt && element < Element.Float32 ? 0 : free;
      if (column.windowAt) free += wholeLines(8 * width * count);
      words[record + ColumnWord.Address] = stageIn(arena, kernels, column, start, count);
      words[record + ColumnWord.TargetBytes] = width << ELEMENT_SHIFTS[seen];
      words[record + ColumnWord.Element] = seen;
      words[record + ColumnWord.IsOutput] = written === undefined ? 0 : 1;
    }
    // A kernel that serves several operations may look for columns that this one lacks.
    for (let rest = record; rest < COLUMNS_END; rest += ColumnWord.Count)
      words[rest + ColumnWord.Address] = 0;
    if (totalsBytes) words[record + ColumnWord.Address] = totals;
    words[BatchWord.Left] = count;
    words[BatchWord.Columns] = columns.length;
    words[BatchWord.Tail] = free;
    if (free === windows) most = CALL_TARGETS;
    const unanswered = kernel(image, arena.scratch, ...parameters);
    if (unanswered) return start + count - unanswered;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      if (column.written !== undefined && column.array !== ABSENT)
        stageOut(arena, kernels, column, start * column.width, count * column.width);
    }
    start += count;
  }
  return -1;
}
