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

/** The kind of a column whose one key serves every target. */
export const ONE_KEY = "one key";

export class Column {
  /** An option may be left out. Nothing below holds until it is given. */
  isGiven: boolean = false;
  array: Keys = undefined as never;
  /** The class of a typed array, or the type of a plain array's elements. */
  kind: string = "";
  /** What it is in linear memory. If that is not its own kind, it is converted as it is copied there. */
  element: Element = Element.Float64;
  /** Whether that is its own kind, so that a kernel could use the very bytes. */
  isVerbatim: boolean = false;
  length: number = 0;
  /** Where it starts in its buffer, and the size of an element there. Both are 0 unless it is a typed array. */
  byteOffset: number = 0;
  elementBytes: number = 0;
  /** The address of its window, and the word that tells the kernel where it is. */
  windowAt: number = 0;
  addressWord: number = 0;
  /** The address of the array itself, where that is in the memory in which it runs. Otherwise 0. */
  inPlaceAt: number = 0;

  constructor(
    readonly name: string,
    /** Elements for each target. */
    readonly width: number = 1,
    /** For an output, what the kernel writes: Float64 or Int32. */
    readonly written?: Element,
  ) {}

  hold(array: Keys, kind: string, element: Element): this {
    this.isGiven = true;
    this.array = array;
    this.kind = kind;
    this.element = element;
    this.isVerbatim = kind === ELEMENT_KINDS[element];
    this.length = array.length;
    const isTyped = ArrayBuffer.isView(array);
    this.byteOffset = isTyped ? byteOffsetOf(array) : 0;
    this.elementBytes = isTyped ? (array as unknown as Float64Array).BYTES_PER_ELEMENT : 0;
    return this;
  }
}

/** The constructor for a class name, which is this realm's own and no subclass. */
export function arrayClass(kind: string): Float64ArrayConstructor {
  return globalThis[kind as "Float64Array"];
}

/**
 * A getter of typed arrays as a function. Reading the property is slow in Node 20, and in any engine once a program
 * has passed many classes. Binding `call` to the getter is slow in Firefox.
 */
function getterOf<Value>(key: PropertyKey): (array: unknown) => Value {
  const { get } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), key) as {
    get(): Value;
  };
  return (array) => get.call(array);
}

/** The class of a typed array from any realm, or undefined for anything else. */
export const typedArrayKind = /* @__PURE__ */ (() => getterOf<string | undefined>(Symbol.toStringTag))();

/** This is slow, and very slow the first time for an array of 64 bytes or less. */
export const bufferOf = /* @__PURE__ */ getterOf<ArrayBufferLike>("buffer");

export const byteOffsetOf = /* @__PURE__ */ getterOf<number>("byteOffset");

/** `to.set(from, at)`, for the same reasons. */
export const setArray = /* @__PURE__ */ (() => {
  const { set } = Int8Array.prototype;
  return (to: Keys, from: Keys, at: number): void => set.call(to, from as number[], at);
})();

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
