// Checks of the caller's arrays. All of them run before anything is written.

import { MAX_KNOTS } from "../assembly/core/protocol.js";

/** Any numeric typed array. */
export type TypedArray = ArrayBufferView & ArrayLike<number | bigint>;

/** An array of numbers, or any numeric typed array. BigInts must be safe integers. */
export type Numbers = readonly number[] | TypedArray;

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

/** The class of a typed array from any realm, or undefined for anything else. */
export function typedArrayKind(value: unknown): string | undefined {
  const kind = ArrayBuffer.isView(value) ? ((value as Uint8Array)[Symbol.toStringTag] as string) : undefined;
  return kind === "DataView" ? undefined : kind;
}

function checkAttached(name: string, array: TypedArray): void {
  if (array.length > 0) return;
  try {
    (array as Uint8Array).values();
  } catch {
    throw new TypeError(
      `${name}: expected an array with its memory, got one whose buffer is detached or has shrunk`,
    );
  }
}

/** Checks that a value is an array, without reading its elements. */
export function checkArray(name: string, value: unknown): asserts value is Numbers {
  arraysChecked++;
  if (typedArrayKind(value)) checkAttached(name, value as TypedArray);
  else if (!Array.isArray(value)) {
    throw new TypeError(`${name}: expected an array of numbers or a typed array, got ${describe(value)}`);
  }
}

/** A call made by a getter or a Proxy would overwrite the memory of the call that is reading it. */
let arraysChecked = 0;

function checkPlainElements(name: string, array: readonly unknown[]): void {
  const checkedBefore = arraysChecked;
  const length = array.length;
  let at = 0;
  // Skims four at a time, up to the end or to the four that hold a fault.
  while (
    at + 4 <= length &&
    typeof array[at] === "number" &&
    typeof array[at + 1] === "number" &&
    typeof array[at + 2] === "number" &&
    typeof array[at + 3] === "number"
  ) {
    at += 4;
  }
  for (; at < length; at++) {
    if (typeof array[at] !== "number") {
      throw new TypeError(
        `${name}: expected a number at index ${at}, got ${at in array ? describe(array[at]) : "a hole"}`,
      );
    }
  }
  if (arraysChecked !== checkedBefore) {
    throw new TypeError(
      `${name}: expected stored numbers, got getters that call simd-search: copy the array first`,
    );
  }
}

function checkBigElements(name: string, array: TypedArray): void {
  for (let at = 0; at < array.length; at++) {
    if (!Number.isSafeInteger(Number(array[at]))) {
      throw new RangeError(`${name}: expected a safe integer at index ${at}, got ${describe(array[at])}`);
    }
  }
}

export function holdsBigInts(kind: string): boolean {
  return kind === "BigInt64Array" || kind === "BigUint64Array";
}

/** Checks that every element converts to a float64 exactly. */
export function checkElements(name: string, array: Numbers): void {
  const kind = typedArrayKind(array);
  if (kind === undefined) checkPlainElements(name, array as number[]);
  else if (holdsBigInts(kind)) checkBigElements(name, array as TypedArray);
}

export function checkNumbers(name: string, value: unknown): asserts value is Numbers {
  checkArray(name, value);
  checkElements(name, value);
}

/** Checks a table's type and length. Its order is checked as it is indexed. */
export function checkKnots(name: string, value: unknown, least: number): asserts value is Numbers {
  checkArray(name, value);
  if (value.length < least || value.length > MAX_KNOTS) {
    throw new RangeError(`${name}: expected from ${least} to ${MAX_KNOTS} entries, got ${value.length}`);
  }
  checkElements(name, value);
}

export function checkLength(name: string, array: ArrayLike<unknown>, length: number): void {
  if (array.length !== length)
    throw new RangeError(`${name}: expected length ${length}, got ${array.length}`);
}

export function checkOutput(name: string, value: unknown, kind: string, length: number): void {
  if (typedArrayKind(value) !== kind)
    throw new TypeError(`${name}: expected ${kind}, got ${describe(value)}`);
  // The usual case makes no further call, which matters to a batch of a few targets.
  if (length > 0 && (value as TypedArray).length === length) return;
  checkAttached(name, value as TypedArray);
  checkLength(name, value as TypedArray, length);
}

export function checkApart(
  name: string,
  output: TypedArray | undefined,
  otherName: string,
  other: Numbers | undefined,
): void {
  if (output === undefined || !ArrayBuffer.isView(other) || output.buffer !== other.buffer) return;
  const start = Math.max(output.byteOffset, other.byteOffset);
  if (start < Math.min(output.byteOffset + output.byteLength, other.byteOffset + other.byteLength)) {
    const at = Math.floor(((start - output.byteOffset) * output.length) / output.byteLength);
    throw new RangeError(
      `${name}: expected memory of its own, got an overlap with ${otherName} from index ${at}`,
    );
  }
}

export function checkNoOutput(name: string, value: unknown): void {
  if (value !== undefined)
    throw new TypeError(`${name}: expected none with a single number, got ${describe(value)}`);
}
