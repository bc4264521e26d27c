// The checks of an output array.

import { Element } from "../../assembly/core/protocol.js";
import {
  arrayClass,
  type Column,
  checkAttached,
  checkLength,
  ELEMENT_KINDS,
  ELEMENT_SHIFTS,
  typedArrayKind,
} from "./columns.js";
import { describe } from "./errors.js";
import type { TypedArray } from "./types.js";

/** Takes the caller's array, which must hold one of the given elements. */
export function holdOutput(
  column: Column,
  value: unknown,
  elements: readonly Element[],
  length: number,
): void {
  const kind = typedArrayKind(value);
  for (let at = 0; at < elements.length; at++) {
    if (kind !== ELEMENT_KINDS[elements[at]]) continue;
    column.hold(value as TypedArray, kind, elements[at]);
    if (column.length === 0) checkAttached(column.name, value as TypedArray);
    checkLength(column.name, column, length);
    return;
  }
  const kinds = elements.map((element) => ELEMENT_KINDS[element]).join(" or ");
  throw new TypeError(`${column.name}: expected ${kinds}, got ${describe(value)}`);
}

export function holdNewArray(column: Column, element: Element, length: number): void {
  const kind = ELEMENT_KINDS[element];
  column.hold(new (element === Element.Float64 ? Float64Array : arrayClass(kind))(length), kind, element);
}

/** Reading an array's `buffer` is slow, so that comes last. */
export function checkApart(output: Column, other: Column): void {
  const ours = output.array as TypedArray;
  const theirs = other.array;
  if (!ArrayBuffer.isView(theirs)) return;
  const offset = ours.byteOffset;
  const otherOffset = theirs.byteOffset;
  const isAhead = offset < otherOffset;
  const gap = isAhead ? otherOffset - offset : offset - otherOffset;
  if ((gap && gap >= (isAhead ? ours : theirs).byteLength) || ours.buffer !== theirs.buffer) return;
  if (output.length === 0 || other.length === 0) return;
  const at = isAhead ? gap >>> ELEMENT_SHIFTS[output.element] : 0;
  throw new RangeError(
    `${output.name}: expected memory of its own, got an overlap with ${other.name} from index ${at}`,
  );
}
