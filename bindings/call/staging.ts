// Takes a batch through its kernel chunk by chunk. An array that lives outside the arena's memory, or whose
// elements are narrower than the kernel's, moves through its window.

import { BatchWord, Element } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { type Column, setArray } from "../input/columns.js";
import type { Arena } from "../memory/arena.js";
import type { Batch } from "./batch.js";
import { copyIn } from "./copy.js";
import type { Layout } from "./layout.js";

type Kernel = (...args: number[]) => number | undefined;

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

/** Results narrow into their own array, or within their window. */
function narrow(kernels: Kernels, output: Column, start: number, count: number): void {
  const { element, width, windowAt, inPlaceAt, written } = output;
  const kernel = written === Element.Float64 ? kernels._narrowValues : kernels._narrowIndices;
  kernel(element, inPlaceAt ? addressOf(output, start) : windowAt, windowAt, count * width);
}

/** Describes a batch in the scratch, and finds its kernel. Both serve until another batch comes. */
function describe(arena: Arena, kernels: Kernels, { layout, kernel }: Batch, precheck?: keyof Kernels): void {
  setArray(arena.words, layout.words, 0);
  if (precheck) arena.words[BatchWord.Columns] = layout.inputs.length;
  arena.described = precheck ? 0 : layout.number;
  arena.describedFor = kernels;
  arena.kernel = kernels[precheck ?? kernel];
}

/** Where the kernel finds a column's part of a chunk. */
function chunkOf(column: Column, start: number): number {
  return column.inPlaceAt === 0 || column.element >= Element.Float32
    ? column.windowAt
    : addressOf(column, start);
}

function stage(arena: Arena, kernels: Kernels, layout: Layout, start: number, count: number): void {
  const { inputs, given } = layout;
  const { words } = arena;
  // The kernel uses these words up.
  words[BatchWord.Left] = count;
  for (let at = 0; at < given.length; at++) words[given[at].addressWord] = chunkOf(given[at], start);
  for (let at = 0; at < inputs.length; at++) {
    const input = inputs[at];
    if (input.element === Element.Float32) widen(arena, kernels, input, start, count);
    else if (input.inPlaceAt === 0)
      copyIn(arena.view(input.element), input.windowAt >>> 3, input, start, count);
  }
}

function deliver(arena: Arena, kernels: Kernels, { outputs }: Layout, start: number, count: number): void {
  for (let at = 0; at < outputs.length; at++) {
    const output = outputs[at];
    const { array, element, width, windowAt, inPlaceAt } = output;
    if (element >= Element.Float32) narrow(kernels, output, start, count);
    if (inPlaceAt === 0) setArray(array, arena.part(element, windowAt, count * width), start * width);
  }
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
  const kernels = arena.kernels(batch.source.program);
  if (arena.described !== layout.number || arena.describedFor !== kernels || precheck !== undefined)
    describe(arena, kernels, batch, precheck);
  const kernel = arena.kernel as Kernel;
  while (start < end) {
    const count = Math.min(layout.chunkTargets, end - start);
    stage(arena, kernels, layout, start, count);
    // Spreading them would cost as much as a small batch's kernel.
    const unanswered = kernel(
      batch.address,
      arena.scratch,
      parameters[0],
      parameters[1],
      parameters[2],
      parameters[3],
      parameters[4],
    );
    if (unanswered) return start + count - unanswered;
    if (precheck === undefined) deliver(arena, kernels, layout, start, count);
    start += count;
  }
  return -1;
}
