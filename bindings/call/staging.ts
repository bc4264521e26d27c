// Takes a batch through its kernel chunk by chunk. An array that lives outside the arena's memory, or whose
// elements are narrower than the kernel's, moves through its window.

import { BatchWord, Element } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { bufferOf, type Column, ELEMENT_SHIFTS, offsetOf } from "../input/columns.js";
import type { Arena } from "../memory/arena.js";
import type { Batch } from "./batch.js";
import { copyIn, copyOut } from "./copy.js";

/** Targets per call where nothing is staged. V8 cannot switch to optimised code in the middle of a call. */
const CALL_TARGETS = 1 << 16;

type Kernel = (...args: number[]) => number | undefined;

/** Notes the addresses of the arrays that are in a workspace's own memory. Tells whether any needs its window. */
function findInPlace({ buffer }: Arena, columns: readonly Column[]): boolean {
  let isStaged = false;
  for (const column of columns) {
    column.inPlaceAt = column.isVerbatim && bufferOf(column.array) === buffer ? offsetOf(column.array) : 0;
    isStaged ||= !column.inPlaceAt || column.element >= Element.Float32;
  }
  return isStaged;
}

/** The address of a target's part of an array, if that is in the arena's own memory. Otherwise 0. */
function inPlace({ isWorkspace }: Arena, { inPlaceAt, element, width }: Column, target: number): number {
  return isWorkspace && inPlaceAt ? inPlaceAt + target * width * (1 << ELEMENT_SHIFTS[element]) : 0;
}

/** Float32 widen from their own array, or from the second half of their window. */
function widen(arena: Arena, kernels: Kernels, input: Column, start: number, count: number): void {
  const own = inPlace(arena, input, start);
  const from = own || input.windowAt + 4 * count;
  if (!own) copyIn(arena.view(Element.Float32), from >>> 2, input, start, count);
  kernels._widen(input.windowAt, from, count);
}

function narrow(kernels: Kernels, output: Column, to: number, from: number, elements: number): void {
  const kernel = output.written === Element.Float64 ? kernels._narrowValues : kernels._narrowIndices;
  kernel(output.element, to, from, elements);
}

/** Takes the results of `count` targets from the column's window to its array, which is not in place. */
export function deliver(
  arena: Arena,
  kernels: Kernels,
  output: Column,
  from: number,
  count: number,
  start: number = 0,
): void {
  const { element, width } = output;
  if (element >= Element.Float32) narrow(kernels, output, from, from, count * width);
  copyOut(arena.view(element), from >>> ELEMENT_SHIFTS[element], output, start * width, count * width);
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
  const most = !arena.isWorkspace || findInPlace(arena, given) ? layout.windowTargets : CALL_TARGETS;
  if (arena.described !== layout.number) words.set(layout.words);
  arena.described = layout.number;
  words[BatchWord.Columns] = precheck ? inputs.length : layout.columns.length;
  while (start < end) {
    const count = Math.min(most, end - start);
    // The kernel uses these words up.
    words[BatchWord.Left] = count;
    for (let at = 0; at < given.length; at++) {
      const column = given[at];
      const { element, windowAt } = column;
      const own = element < Element.Float32 ? inPlace(arena, column, start) : 0;
      words[column.addressWord] = own || windowAt;
      if (own || at >= inputs.length) continue;
      if (element === Element.Float32) widen(arena, kernels, column, start, count);
      else copyIn(arena.view(element), windowAt >>> 3, column, start, count);
    }
    const unanswered =
      parameters.length > 1
        ? kernel(batch.address, scratch, ...parameters)
        : kernel(batch.address, scratch, parameters[0]);
    if (unanswered) return start + count - unanswered;
    for (let at = 0; !precheck && at < outputs.length; at++) {
      const output = outputs[at];
      const own = inPlace(arena, output, start);
      if (!own) deliver(arena, kernels, output, output.windowAt, count, start);
      else if (output.element >= Element.Float32)
        narrow(kernels, output, own, output.windowAt, count * output.width);
    }
    start += count;
  }
  return -1;
}
