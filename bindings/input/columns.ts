// A column is one of the caller's arrays, once it is checked. All checks run before anything is written.

import { Element } from "../../assembly/core/protocol.js";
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
  "Uint8Array",
  "Uint16Array",
  "Int16Array",
];
export const ELEMENT_SHIFTS = [3, 2, 2, 3, 3, 2, 0, 0, 1, 1];

/** The array of a column that is not given. */
export const ABSENT: Keys = [];

export class Column {
  array: Keys = ABSENT;
  /** The class of a typed array, or the type of a plain array's elements. */
  kind: string = "";
  /** What it is in linear memory. If that is not its own kind, it is converted as it is copied there. */
  element: Element = Element.Float64;
  length: number = 0;
  /** While a chunk runs: the address of its part of the array itself, or 0, and that of its window, or 0. */
  inPlaceAt: number = 0;
  windowAt: number = 0;

  constructor(
    readonly name: string,
    /** Elements for each target. */
    readonly width: number = 1,
    /** For an output, what the kernel writes: Float64 or Int32. */
    readonly written?: Element,
  ) {}

  hold(array: Keys, kind: string, element: Element): this {
    this.array = array;
    this.kind = kind;
    this.element = element;
    this.length = array.length;
    return this;
  }

  /** Whether a kernel could use the array's own bytes. */
  get isVerbatim(): boolean {
    return this.kind === ELEMENT_KINDS[this.element];
  }
}

/** The constructor for a class name, which is this realm's own and no subclass. */
export function arrayClass(kind: string): Float64ArrayConstructor {
  return globalThis[kind as "Float64Array"];
}

const kindOfThis = /* @__PURE__ */ (() =>
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), Symbol.toStringTag)?.get)();

/**
 * The class of a typed array from any realm, or undefined for anything else. Reading the tag as a property
 * would slow down once a program had passed many classes.
 */
export function typedArrayKind(value: unknown): string | undefined {
  return (kindOfThis as () => string | undefined).call(value);
}

/** The milliseconds of a Date from any realm. Anything else throws. */
export function timeOf(date: unknown): number {
  return Date.prototype.getTime.call(date);
}

/** For an array that has no elements, perhaps because it has lost them. */
export function checkAttached(name: string, array: TypedArray): void {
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
