// Takes a batch through its kernel chunk by chunk. An array that lives outside the arena's memory moves
// through a window, and a narrow one through a second window of float64 or int32.

import {
  BatchWord,
  ColumnWord,
  Element,
  GROUP_TARGETS,
  LINE_BYTES,
  MAX_COLUMNS,
  TAIL_NOTE_BYTES,
} from "../../assembly/core/protocol.js";
import { type Column, ELEMENT_SHIFTS } from "../input/columns.js";
import type { TypedArray } from "../input/types.js";
import { STAGING_BYTES } from "../memory/arena.js";
import type { Batch } from "./batch.js";
import type { Site } from "./building.js";
import { copyIn, copyOut } from "./copy.js";

/** Targets staged at a time: enough to hide the cost of a copy, and few enough to stay in the second-level cache. */
const WINDOW_TARGETS = 16384;

/** Targets per call where nothing is staged. V8 cannot switch to optimised code in the middle of a call. */
const CALL_TARGETS = 1 << 16;

/** The staging area, less what it takes to align two windows of each column and to note it in the tail. */
const WINDOW_BYTES = STAGING_BYTES - MAX_COLUMNS * (2 * LINE_BYTES + TAIL_NOTE_BYTES);

/** The room that a batch needs beyond the cached images: none, unless it has very many totals or fields. */
export function spareBytes({ totals, bytesPerTarget }: Batch): number {
  const least = (totals ? totals.bytes + LINE_BYTES : 0) + 2 * GROUP_TARGETS * bytesPerTarget;
  return 2 * least < WINDOW_BYTES ? 0 : least + STAGING_BYTES;
}

function wholeLines(bytes: number): number {
  return bytes + (-bytes & (LINE_BYTES - 1));
}

/** Describes a chunk to the kernel and brings its inputs. Its windows start at `free`, and it returns their end. */
function stageIn(
  { arena, kernels }: Site,
  { columns }: Batch,
  start: number,
  count: number,
  free: number,
): number {
  const { words } = arena;
  let record = BatchWord.FirstColumn;
  for (let at = 0; at < columns.length; at++, record += ColumnWord.Count) {
    const column = columns[at];
    words[record + ColumnWord.Address] = 0;
    words[record + ColumnWord.Stride] = 0;
    if (column === undefined) continue;
    const { array, element, width, isOutput } = column;
    const shift = ELEMENT_SHIFTS[element];
    const elements = count * width;
    column.inPlace = arena.isWorkspace && column.verbatim && (array as TypedArray).buffer === arena.buffer;
    if (column.inPlace) column.address = (array as TypedArray).byteOffset + start * (width << shift);
    else {
      column.address = free;
      if (!isOutput) copyIn(arena.view(element), free >>> shift, column, start * width, elements);
      free += wholeLines(count * (width << shift));
    }
    const wide =
      element < Element.Float32 ? element : element < Element.Uint16 ? Element.Float64 : Element.Int32;
    column.wideAddress = wide === element ? column.address : free;
    if (wide !== element) {
      if (!isOutput) kernels._widen(free, column.address, elements);
      free += wholeLines(elements * 8);
    }
    words[record + ColumnWord.Address] = column.wideAddress;
    words[record + ColumnWord.Stride] = width << ELEMENT_SHIFTS[wide];
    words[record + ColumnWord.Element] = wide;
    words[record + ColumnWord.IsOutput] = isOutput ? 1 : 0;
  }
  words[BatchWord.Left] = count;
  words[BatchWord.Columns] = columns.length;
  words[BatchWord.Tail] = free;
  return free;
}

function stageOut({ arena, kernels }: Site, column: Column, start: number, count: number): void {
  const { element, width, address } = column;
  if (element >= Element.Float32) kernels._narrow(element, address, column.wideAddress, count * width);
  if (!column.inPlace)
    copyOut(
      arena.view(element),
      address >>> ELEMENT_SHIFTS[element],
      column.array,
      start * width,
      count * width,
    );
}

/** Runs the targets from `start` to `end`. Returns the one that the kernel refused, or -1. */
export function runChunks(site: Site, batch: Batch, start: number, end: number): number {
  const { arena, address } = site;
  const { columns, totals, parameters, bytesPerTarget } = batch;
  const spare = spareBytes(batch);
  const base = spare ? arena.free : arena.staging;
  const windows = totals ? base + wholeLines(totals.bytes) : base;
  if (totals) {
    arena.view(Element.Uint8).fill(0, base, windows);
    arena.words[BatchWord.FirstColumn + columns.length * ColumnWord.Count + ColumnWord.Address] = base;
  }
  // The tail takes the room of one more group.
  const room =
    (spare ? spare - STAGING_BYTES : 0) + WINDOW_BYTES - (windows - base) - GROUP_TARGETS * bytesPerTarget;
  let most =
    WINDOW_TARGETS * bytesPerTarget <= room ? WINDOW_TARGETS : (room / bytesPerTarget) & -GROUP_TARGETS;
  const kernel = site.kernels[batch.kernel] as (...args: number[]) => number | undefined;
  while (start < end) {
    const count = Math.min(most, end - start);
    if (stageIn(site, batch, start, count, windows) === windows) most = CALL_TARGETS;
    const unanswered = kernel(address, arena.scratch, ...parameters);
    if (unanswered) return start + count - unanswered;
    for (let at = 1; at < columns.length; at++) {
      const column = columns[at];
      if (column?.isOutput) stageOut(site, column, start, count);
    }
    start += count;
  }
  totals?.collect(site, base);
  return -1;
}
