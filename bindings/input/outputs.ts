// The checks of an output array.

import { Element } from "../../assembly/core/protocol.js";
import {
  arrayClass,
  bufferOf,
  type Column,
  checkAttached,
  checkLength,
  ELEMENT_KINDS,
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

export function newArray(element: Element, length: number): TypedArray {
  return new (element === Element.Float64 ? Float64Array : arrayClass(ELEMENT_KINDS[element]))(length);
}

function endOf({ byteOffset, length, elementBytes }: Column): number {
  return byteOffset + length * elementBytes;
}

function overlapError(output: Column, other: Column): RangeError {
  const at = Math.floor(Math.max(other.byteOffset - output.byteOffset, 0) / output.elementBytes);
  return new RangeError(
    `${output.name}: expected memory of its own, got an overlap with ${other.name} from index ${at}`,
  );
}

/** Checks that an output overlaps none of the first `count` of some other arrays. */
export function checkApart(output: Column, others: readonly Column[], count: number): void {
  for (let k = 0; k < count; k++) {
    const other = others[k];
    const start = Math.max(output.byteOffset, other.byteOffset);
    if (start < endOf(output) && start < endOf(other) && bufferOf(output.array) === bufferOf(other.array))
      throw overlapError(output, other);
  }
}
