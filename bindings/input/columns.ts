// A column is one of the caller's arrays, once it is checked. All checks run before anything is written.

import type { Element } from "../../assembly/core/protocol.js";
import { describe } from "./errors.js";
import type { Keys, TypedArray } from "./types.js";

/** The class of each `Element`, and the base-2 logarithm of its size. */
export const ELEMENT_KINDS = [
  "Float64Array",
  "Int32Array",
  "Uint32Array",
  "BigInt64Array",
  "BigUint64Array",
  "Float32Array",
  "Uint8ClampedArray",
  "Uint16Array",
  "Uint8Array",
];
export const ELEMENT_SHIFTS = [3, 2, 2, 3, 3, 2, 0, 1, 0];

export interface Column {
  readonly name: string;
  readonly array: Keys;
  /** The class of a typed array, or the type of a plain array's elements. */
  readonly kind: string;
  /** What it is in linear memory, and whether that is its own kind. If not, it is converted as it is copied there. */
  readonly element: Element;
  readonly verbatim: boolean;
  readonly length: number;
  /** Elements for each target. */
  readonly width: number;
  readonly isOutput: boolean;
  /** While a chunk runs: whether the array is used where it is, the chunk's address, and that which the kernel sees. */
  inPlace: boolean;
  address: number;
  wideAddress: number;
}

export function newColumn(
  name: string,
  array: Keys,
  kind: string,
  element: Element,
  width: number,
  isOutput: boolean,
): Column {
  const verbatim = kind === ELEMENT_KINDS[element];
  return {
    name,
    array,
    kind,
    element,
    verbatim,
    length: array.length,
    width,
    isOutput,
    inPlace: false,
    address: 0,
    wideAddress: 0,
  };
}

/** The constructor for a class name, which is this realm's own and no subclass. */
export function arrayClass(kind: string): Float64ArrayConstructor {
  return globalThis[kind as "Float64Array"];
}

/** The class of a typed array from any realm, or undefined for anything else. */
export function typedArrayKind(value: unknown): string | undefined {
  const kind = ArrayBuffer.isView(value) ? ((value as Uint8Array)[Symbol.toStringTag] as string) : undefined;
  return kind === "DataView" ? undefined : kind;
}

/** The milliseconds of a Date from any realm. Anything else throws. */
export function timeOf(date: unknown): number {
  return Date.prototype.getTime.call(date);
}

export function checkAttached(name: string, array: TypedArray): void {
  if (array.length > 0) return;
  try {
    (array as Uint8Array).values();
  } catch {
    throw new TypeError(
      `${name}: expected an array with its memory, got one whose buffer is detached or has shrunk`,
    );
  }
}

export function checkLength(name: string, array: { length: number }, length: number): void {
  if (array.length !== length)
    throw new RangeError(`${name}: expected length ${length}, got ${array.length}`);
}

/** An output for `count` targets, of one of the given elements, if the caller has passed one. */
export function optionalOutput(
  name: string,
  value: unknown,
  elements: readonly Element[],
  count: number,
  width: number = 1,
): Column | undefined {
  if (value === undefined) return undefined;
  const kind = typedArrayKind(value);
  for (let at = 0; at < elements.length; at++) {
    if (kind !== ELEMENT_KINDS[elements[at]]) continue;
    const column = newColumn(name, value as TypedArray, kind, elements[at], width, true);
    if (column.length === 0) checkAttached(name, value as TypedArray);
    checkLength(name, column, count * width);
    return column;
  }
  const kinds = elements.map((element) => ELEMENT_KINDS[element]).join(" or ");
  throw new TypeError(`${name}: expected ${kinds}, got ${describe(value)}`);
}

/** The caller's `out`, or else a new array of the first of the given elements. */
export function resultColumn(
  out: unknown,
  elements: readonly Element[],
  count: number,
  width: number = 1,
): Column {
  const array = out === undefined ? new (arrayClass(ELEMENT_KINDS[elements[0]]))(count * width) : out;
  return optionalOutput("out", array, elements, count, width) as Column;
}

export function checkApart(output: Column, other: Column | undefined): void {
  const ours = output.array as TypedArray;
  const theirs = other?.array;
  if (!ArrayBuffer.isView(theirs) || ours.buffer !== theirs.buffer) return;
  const start = Math.max(ours.byteOffset, theirs.byteOffset);
  if (start < Math.min(ours.byteOffset + ours.byteLength, theirs.byteOffset + theirs.byteLength)) {
    const at = (start - ours.byteOffset) >>> ELEMENT_SHIFTS[output.element];
    throw new RangeError(
      `${output.name}: expected memory of its own, got an overlap with ${other?.name} from index ${at}`,
    );
  }
}

export function checkNoOutput(name: string, value: unknown): void {
  if (value !== undefined)
    throw new TypeError(`${name}: expected none with a single number, got ${describe(value)}`);
}

export function checkNoOutputs(options: object | undefined, names: readonly string[]): void {
  for (const name of names) checkNoOutput(name, options?.[name as keyof object]);
}
