// Takes a batch through its kernel chunk by chunk. An array that lives outside the arena's memory, or whose
// elements are narrower than the kernel's, moves through its window.

import { BatchWord, Element } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { bufferOf, type Column, setArray } from "../input/columns.js";
import type { Arena } from "../memory/arena.js";
import type { Batch } from "./batch.js";
import { copyIn } from "./copy.js";
import type { Layout } from "./layout.js";

/** Targets per call where nothing is staged. V8 cannot switch to optimised code in the middle of a call. */
const CALL_TARGETS = 1 << 16;

type Kernel = (...args: number[]) => number | undefined;

/** Notes the addresses of the arrays that are in the arena's own memory. Returns the most targets for a chunk. */
function findInPlace({ buffer, isWorkspace }: Arena, layout: Layout): number {
  let most = CALL_TARGETS;
  layout.isInPlace = isWorkspace;
  for (const column of layout.given) {
    const { array, isVerbatim, element } = column;
    column.inPlaceAt = isVerbatim && bufferOf(array) === buffer ? column.byteOffset : 0;
    if (column.inPlaceAt === 0 || element >= Element.Float32) most = layout.windowTargets;
  }
  return most;
}

/** The address of a target's part of an array that is in place. */
function addressOf({ inPlaceAt, elementBytes, width }: Column, target: number): number {
  return inPlaceAt + target * width * elementBytes;
}

/** Float32 widen from their own array, or from the second half of their window. */
function widen(arena: Arena, kernels: Kernels, input: Column, start: number, count: number): void {
  const from = input.inPlaceAt ? addressOf(input, start) : input.windowAt + 4 * count;
  if (!input.inPlaceAt) copyIn(arena.view(Element.Float32), from >>> 2, input, start, count);
  kernels._widen(input.windowAt, from, count);
}

/** Takes a chunk's results from the window to the array. */
function deliver(arena: Arena, kernels: Kernels, output: Column, start: number, count: number): void {
  const { element, width, windowAt, inPlaceAt } = output;
  if (element >= Element.Float32) {
    const narrow = output.written === Element.Float64 ? kernels._narrowValues : kernels._narrowIndices;
    narrow(element, inPlaceAt ? addressOf(output, start) : windowAt, windowAt, count * width);
  }
  if (inPlaceAt === 0) setArray(output.array, arena.part(element, windowAt, count * width), start * width);
}

/**
 * Runs the targets from `start` to `end` through the batch's kernel, or through a precheck, which has no
 * outputs. Returns the target that it refused, or -1.
 */
export function runChunks(
  arena: Arena,
  batch: Batch,
  start: number,
  end: number,
  precheck?: keyof Kernels,
): number {
  const { layout, parameters } = batch;
  const { inputs, outputs, given } = layout;
  const { words, scratch } = arena;
  const kernels = arena.kernels(batch.source.program);
  const kernel = kernels[precheck ?? batch.kernel] as Kernel;
  const most =
    arena.isWorkspace === true || layout.isInPlace === true
      ? findInPlace(arena, layout)
      : layout.windowTargets;
  if (arena.described !== layout.number) words.set(layout.words);
  arena.described = layout.number;
  words[BatchWord.Columns] = precheck === undefined ? layout.columns.length : inputs.length;
  while (start < end) {
    const count = Math.min(most, end - start);
    // The kernel uses these words up.
    words[BatchWord.Left] = count;
    for (let at = 0; at < given.length; at++) {
      const column = given[at];
      const { element, windowAt } = column;
      const isUsedInPlace = column.inPlaceAt !== 0 && element < Element.Float32;
      words[column.addressWord] = isUsedInPlace ? addressOf(column, start) : windowAt;
      if (isUsedInPlace || at >= inputs.length) continue;
      if (element === Element.Float32) widen(arena, kernels, column, start, count);
      else copyIn(arena.view(element), windowAt >>> 3, column, start, count);
    }
    // Spreading them would cost as much as a small batch's kernel.
    const unanswered = kernel(
      batch.address,
      scratch,
      parameters[0],
      parameters[1],
      parameters[2],
      parameters[3],
      parameters[4],
    );
    if (unanswered) return start + count - unanswered;
    for (let at = 0; precheck === undefined && at < outputs.length; at++)
      deliver(arena, kernels, outputs[at], start, count);
    start += count;
  }
  return -1;
}
