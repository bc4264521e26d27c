// The checks of an output array.

import { Element } from "../../assembly/core/protocol.js";
import {
  arrayClass,
  bufferOf,
  type Column,
  checkAttached,
  checkLength,
  ELEMENT_KINDS,
  ELEMENT_SHIFTS,
  typedArrayKind,
} from "./columns.js";
import { describe } from "./errors.js";
import type { TypedArray } from "./types.js";

function wrongOutput(name: string, value: unknown, elements: readonly Element[]): TypeError {
  const kinds = elements.map((element) => ELEMENT_KINDS[element]).join(" or ");
  return new TypeError(`${name}: expected ${kinds}, got ${describe(value)}`);
}

/** Checks an array of the caller's, and tells which of the given elements it holds. */
export function checkOutput(
  name: string,
  value: unknown,
  elements: readonly Element[],
  length: number,
): Element {
  const kind = typedArrayKind(value);
  let at = 0;
  while (kind !== ELEMENT_KINDS[elements[at]])
    if (++at === elements.length) throw wrongOutput(name, value, elements);
  const array = value as TypedArray;
  if (array.length === 0) checkAttached(name, array);
  checkLength(name, array, length);
  return elements[at];
}

export function holdOutput(
  column: Column,
  value: unknown,
  elements: readonly Element[],
  length: number,
): Column {
  const element = checkOutput(column.name, value, elements, length);
  return column.hold(value as TypedArray, ELEMENT_KINDS[element], element);
}

export function holdNewArray(column: Column, element: Element, length: number): void {
  const kind = ELEMENT_KINDS[element];
  column.hold(new (element === Element.Float64 ? Float64Array : arrayClass(kind))(length), kind, element);
}

function checkRangesApart(output: Column, other: Column): void {
  const start = (output.array as TypedArray).byteOffset;
  const otherStart = (other.array as TypedArray).byteOffset;
  const from = Math.max(start, otherStart);
  const end = start + output.length * (1 << ELEMENT_SHIFTS[output.element]);
  const otherEnd = otherStart + other.length * (other.array as Float64Array).BYTES_PER_ELEMENT;
  if (from >= Math.min(end, otherEnd) || bufferOf(output.array) !== bufferOf(other.array)) return;
  const at = (from - start) >>> ELEMENT_SHIFTS[output.element];
  throw new RangeError(
    `${output.name}: expected memory of its own, got an overlap with ${other.name} from index ${at}`,
  );
}

/** Checks that an output overlaps none of the first `count` of some other arrays. */
export function checkApart(output: Column, others: readonly Column[], count: number = others.length): void {
  let buffer: ArrayBufferLike | undefined;
  for (let k = 0; k < count; k++) {
    const { array } = others[k];
    if (!ArrayBuffer.isView(array)) continue;
    // An array that starts inside its buffer probably shares it, so there the ranges tell sooner than the buffers.
    if (buffer === undefined && (output.array as TypedArray).byteOffset === 0)
      buffer = bufferOf(output.array);
    if (buffer === undefined || buffer === bufferOf(array)) checkRangesApart(output, others[k]);
  }
}
