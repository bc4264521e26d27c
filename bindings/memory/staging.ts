// Moves a chunk of the caller's array to or from an arena's window, unless it already lives there.

import { holdsBigInts, type Numbers, type TypedArray, typedArrayKind } from "../checks.js";
import type { Kernels } from "../kernels.js";
import { type Arena, WINDOW_TARGETS, Window } from "./arena.js";

export type Output = Int32Array | Float64Array;

/** The address of an array that lives outside the arena's memory. */
export const ELSEWHERE = -1;

/** Up to this length, a loop copies faster than a new view and `set` do. */
const SHORT_COPY = 48;

function copyPlain(to: Float64Array, from: readonly number[], start: number, count: number): void {
  let at = 0;
  // Four at a time, the engine checks the two arrays a quarter as often.
  for (; at + 4 <= count; at += 4) {
    const first = start + at;
    const a = from[first];
    const b = from[first + 1];
    const c = from[first + 2];
    const d = from[first + 3];
    to[at] = a;
    to[at + 1] = b;
    to[at + 2] = c;
    to[at + 3] = d;
  }
  for (; at < count; at++) to[at] = from[start + at];
}

function part(array: TypedArray, start: number, count: number): Float64Array {
  if (count === array.length) return array as Float64Array;
  // `subarray` would call the constructor of a subclass, which may take other arguments.
  const Kind = globalThis[typedArrayKind(array) as "Float64Array"];
  return new Kind(array.buffer, array.byteOffset + start * Kind.BYTES_PER_ELEMENT, count);
}

/** Copies checked numbers, widening them. */
export function copyNumbers(
  to: Float64Array,
  from: Numbers,
  start: number = 0,
  count: number = from.length,
): void {
  const kind = typedArrayKind(from);
  if (kind === undefined) copyPlain(to, from as number[], start, count);
  else if (holdsBigInts(kind)) for (let at = 0; at < count; at++) to[at] = Number(from[start + at]);
  else to.set(part(from as TypedArray, start, count));
}

/** The address of a chunk of targets as float64. `address` is that of the whole array, or ELSEWHERE. */
export function stageIn(
  arena: Arena,
  kernels: Kernels,
  window: Window,
  array: Numbers,
  address: number,
  start: number,
  count: number,
): number {
  const kind = typedArrayKind(array);
  if (kind === "Float64Array") {
    if (address !== ELSEWHERE) return address + 8 * start;
    // As `copyNumbers` would, without asking the array's kind again.
    arena.windows[window].set(part(array as TypedArray, start, count));
  } else if (kind !== "Float32Array") {
    copyNumbers(arena.windows[window], array, start, count);
  } else if (address !== ELSEWHERE) {
    kernels._widen(arena.windowAt(window), address + 4 * start, count);
  } else {
    arena.narrow.set(part(array as TypedArray, start, count));
    kernels._widen(arena.windowAt(window), arena.windowAt(Window.Narrow), count);
  }
  return arena.windowAt(window);
}

/** Where the kernel should write a chunk of an output. */
export function outputAt(
  arena: Arena,
  window: Window,
  array: Output,
  address: number,
  start: number,
): number {
  return address === ELSEWHERE ? arena.windowAt(window) : address + array.BYTES_PER_ELEMENT * start;
}

export function stageOut(from: Output, array: Output, address: number, start: number, count: number): void {
  if (address !== ELSEWHERE) return;
  if (count <= SHORT_COPY) for (let at = 0; at < count; at++) array[start + at] = from[at];
  else array.set(count === WINDOW_TARGETS ? from : from.subarray(0, count), start);
}
