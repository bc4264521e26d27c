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
import { type Column, ELEMENT_BYTES, ELEMENT_KINDS } from "../input/columns.js";
import type { TypedArray } from "../input/types.js";
import { type Arena, STAGING_BYTES } from "../memory/arena.js";
import type { Batch } from "./batch.js";
import type { Site } from "./building.js";
import { copyIn, copyOut } from "./copy.js";

/** Targets staged at a time: enough to hide the cost of a copy, and few enough to stay in the second-level cache. */
const WINDOW_TARGETS = 16384;

/** Targets per call where nothing is staged. V8 cannot switch to optimised code in the middle of a call. */
const CALL_TARGETS = 1 << 16;

/** For aligning two windows of each column, and for its note in the tail. */
const SLACK_BYTES = MAX_COLUMNS * (2 * LINE_BYTES + TAIL_NOTE_BYTES);

/** The address of an array that lives outside the arena's memory. */
const ELSEWHERE = -1;

// For each column of the batch that is running: its address, its window, and its window for the kernel's element.
const addresses: number[] = [];
const windows: number[] = [];
const wideWindows: number[] = [];

/** What the kernel sees in place of an element. */
function wideElement(element: Element): Element {
  if (element < Element.Float32) return element;
  return element < Element.Uint16 ? Element.Float64 : Element.Int32;
}

function wholeLines(bytes: number): number {
  return Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
}

/** The most that a target takes in windows. */
export function bytesPerTarget({ columns }: Batch): number {
  let bytes = 0;
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at];
    if (column)
      bytes += column.width * (ELEMENT_BYTES[column.element] + (column.element < Element.Float32 ? 0 : 8));
  }
  return bytes;
}

/** The room that a batch needs beyond the cached images: none, unless it has very many totals or fields. */
export function spareBytes(batch: Batch, perTarget: number): number {
  const least = (batch.totals?.bytes ?? 0) + 2 * GROUP_TARGETS * perTarget + SLACK_BYTES;
  return least <= STAGING_BYTES / 2 ? 0 : least + STAGING_BYTES;
}

function addressIn(arena: Arena, { array, kind, element }: Column): number {
  const inPlace =
    arena.isWorkspace && kind === ELEMENT_KINDS[element] && (array as TypedArray).buffer === arena.buffer;
  return inPlace ? (array as TypedArray).byteOffset : ELSEWHERE;
}

/** Where a chunk of a column stands, as its own element. */
function chunkAt(at: number, { element, width }: Column, start: number): number {
  return addresses[at] === ELSEWHERE ? windows[at] : addresses[at] + start * width * ELEMENT_BYTES[element];
}

/** Describes a column to the kernel. */
function describe(
  words: Float64Array,
  record: number,
  address: number,
  stride: number,
  element: Element,
  isOutput: boolean,
): void {
  words[record + ColumnWord.Address] = address;
  words[record + ColumnWord.Stride] = stride;
  words[record + ColumnWord.Element] = element;
  words[record + ColumnWord.IsOutput] = isOutput ? 1 : 0;
}

/** Describes a chunk to the kernel, and brings its inputs. */
function stageIn(
  { arena, kernels }: Site,
  { columns }: Batch,
  start: number,
  count: number,
  tail: number,
  totals: number,
): void {
  const words = arena.view(Element.Int32);
  const header = arena.scratch >> 2;
  words[header + BatchWord.Left] = count;
  words[header + BatchWord.Columns] = columns.length;
  words[header + BatchWord.Tail] = tail;
  let record = header + BatchWord.FirstColumn;
  for (let at = 0; at < columns.length; at++, record += ColumnWord.Count) {
    const column = columns[at];
    if (!column) {
      describe(words, record, 0, 0, Element.Float64, false);
      continue;
    }
    const { element, width, isOutput } = column;
    const wide = wideElement(element);
    const chunk = chunkAt(at, column, start);
    describe(
      words,
      record,
      wide === element ? chunk : wideWindows[at],
      width * ELEMENT_BYTES[wide],
      wide,
      isOutput,
    );
    if (isOutput) continue;
    if (addresses[at] === ELSEWHERE) {
      copyIn(
        arena.view(element),
        (chunk / ELEMENT_BYTES[element]) >>> 0,
        column,
        start * width,
        count * width,
      );
    }
    if (wide !== element) kernels._widen(wideWindows[at], chunk, count * width);
  }
  words[record + ColumnWord.Address] = totals;
}

function stageOut({ arena, kernels }: Site, { columns }: Batch, start: number, count: number): void {
  for (let at = 1; at < columns.length; at++) {
    const column = columns[at];
    if (!column?.isOutput) continue;
    const { element, width } = column;
    const chunk = chunkAt(at, column, start);
    if (element >= Element.Float32) kernels._narrow(element, chunk, wideWindows[at], count * width);
    if (addresses[at] === ELSEWHERE) {
      copyOut(
        arena.view(element),
        (chunk / ELEMENT_BYTES[element]) >>> 0,
        column,
        start * width,
        count * width,
      );
    }
  }
}

/** Runs the targets from `start` to `end`. Returns the one that the kernel refused, or -1. */
export function runChunks(site: Site, batch: Batch, perTarget: number, start: number, end: number): number {
  const { arena, kernels, address } = site;
  const { columns, totals, parameters } = batch;
  const spare = spareBytes(batch, perTarget);
  const base = spare ? arena.free : arena.staging;
  const totalsBytes = totals ? wholeLines(totals.bytes) : 0;
  if (totals) arena.view(Element.Uint8).fill(0, base, base + totalsBytes);

  const room = (spare || STAGING_BYTES) - totalsBytes - SLACK_BYTES;
  const fitting = Math.floor(room / perTarget / GROUP_TARGETS - 1) * GROUP_TARGETS;
  const windowTargets = Math.min(end - start, WINDOW_TARGETS, fitting);
  let free = base + totalsBytes;
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at];
    if (!column) continue;
    const elements = windowTargets * column.width;
    addresses[at] = addressIn(arena, column);
    windows[at] = free;
    if (addresses[at] === ELSEWHERE) free += wholeLines(elements * ELEMENT_BYTES[column.element]);
    wideWindows[at] = free;
    if (column.element >= Element.Float32) free += wholeLines(elements * 8);
  }

  const kernel = kernels[batch.kernel] as (...args: number[]) => number | undefined;
  const chunkTargets = free === base + totalsBytes ? CALL_TARGETS : windowTargets;
  for (; start < end; start += chunkTargets) {
    const count = Math.min(chunkTargets, end - start);
    stageIn(site, batch, start, count, free, base);
    const unanswered = kernel(address, arena.scratch, ...parameters);
    if (unanswered) return start + count - unanswered;
    stageOut(site, batch, start, count);
  }
  totals?.collect(site, base);
  return -1;
}
