// The checks of an input array.

import { Element, MAX_KNOTS } from "../../assembly/core/protocol.js";
import { Column, checkAttached, typedArrayKind } from "./columns.js";
import { describe } from "./errors.js";
import { startReading, stopReading } from "./reentry.js";
import { containerRemedy, elementRemedy } from "./remedies.js";
import type { Numbers, TypedArray } from "./types.js";

/** Checks that a value is an array, without reading its elements. Returns its class, if it is a typed one. */
export function checkArray(name: string, value: unknown): string | undefined {
  const kind = typedArrayKind(value);
  if (kind) {
    if ((value as TypedArray).length === 0) checkAttached(name, value as TypedArray);
  } else if (!Array.isArray(value)) {
    throw new TypeError(
      `${name}: expected an array of numbers or a typed array, got ${describe(value)}${containerRemedy(value)}`,
    );
  }
  return kind;
}

/** Checks a table's type and length, before any entry is read. Its order is checked as it is indexed. */
export function checkTableLength(name: string, value: unknown, least: number): void {
  checkArray(name, value);
  const { length } = value as Numbers;
  if (length < least || length > MAX_KNOTS) {
    throw new RangeError(`${name}: expected from ${least} to ${MAX_KNOTS} entries, got ${length}`);
  }
}

export function wrongElement(
  name: string,
  expected: string,
  array: readonly unknown[],
  at: number,
): TypeError {
  const got = at in array ? describe(array[at]) : "a hole";
  return new TypeError(`${name}: expected ${expected} at index ${at}, got ${got}${elementRemedy(array[at])}`);
}

function checkPlainNumbers(name: string, array: readonly unknown[]): void {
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
    if (typeof array[at] !== "number") throw wrongElement(name, "a number", array, at);
  }
}

function checkSafeIntegers(name: string, array: TypedArray): void {
  for (let at = 0; at < array.length; at++) {
    if (!Number.isSafeInteger(Number(array[at]))) {
      throw new RangeError(`${name}: expected a safe integer at index ${at}, got ${describe(array[at])}`);
    }
  }
}

export function holdsBigInts(kind: string): boolean {
  return kind === "BigInt64Array" || kind === "BigUint64Array";
}

function readPlainNumbers(name: string, array: Numbers): void {
  startReading(name);
  try {
    checkPlainNumbers(name, array as unknown[]);
  } finally {
    stopReading();
  }
}

/** Takes an input whose every element converts to a float64 exactly. `kind` is what `checkArray` gave. */
export function holdNumbers(column: Column, array: Numbers, kind: string | undefined): Column {
  if (kind === undefined) readPlainNumbers(column.name, array);
  else if (holdsBigInts(kind)) checkSafeIntegers(column.name, array as TypedArray);
  return column.hold(array, kind ?? "number", kind === "Float32Array" ? Element.Float32 : Element.Float64);
}

export function numberColumn(name: string, value: unknown): Column {
  return holdNumbers(new Column(name), value as Numbers, checkArray(name, value));
}
