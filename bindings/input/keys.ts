// Inputs that may also hold 64-bit integers or dates.

import { Element } from "../../assembly/core/protocol.js";
import { type Column, ELEMENT_KINDS, newColumn, timeOf } from "./columns.js";
import { checkArray, holdsBigInts, inputColumn, numberColumn, wrongElement } from "./numbers.js";
import { startReading, stopReading } from "./reentry.js";
import type { Key, Keys } from "./types.js";

function isDate(value: unknown): value is Date {
  if (typeof value !== "object" || value === null || Array.isArray(value) || ArrayBuffer.isView(value))
    return false;
  try {
    timeOf(value);
    return true;
  } catch {
    return false;
  }
}

/** Whether a value is one key, and not an array of them. */
export function isKey(value: unknown): value is Key {
  return typeof value === "number" || typeof value === "bigint" || isDate(value);
}

function checkFits(name: string, key: bigint, where: string): void {
  if (BigInt.asIntN(64, key) !== key && BigInt.asUintN(64, key) !== key) {
    throw new RangeError(`${name}: expected a bigint from -2^63 to 2^64 - 1${where}, got ${key}n`);
  }
}

/** The float64 nearest to one key. */
export function floatOf(name: string, key: Key): number {
  if (typeof key === "object") return timeOf(key);
  if (typeof key === "bigint") checkFits(name, key, "");
  return Number(key);
}

/** What that float leaves over. */
export function remainderOf(key: Key): number {
  return typeof key === "bigint" ? Number(key - BigInt(Number(key))) : 0;
}

/** The 64-bit type that holds the whole array. */
function checkBigInts(name: string, array: readonly unknown[]): Element {
  let negativeAt = -1;
  let unsignedAt = -1;
  for (let at = 0; at < array.length; at++) {
    const key = array[at];
    if (typeof key !== "bigint") throw wrongElement(name, "a bigint, like the first,", array, at);
    if (BigInt.asIntN(64, key) !== key) {
      checkFits(name, key, ` at index ${at}`);
      unsignedAt = at;
    } else if (key < 0) negativeAt = at;
  }
  if (negativeAt >= 0 && unsignedAt >= 0) {
    throw new RangeError(
      `${name}: expected bigints that one 64-bit type holds, got a negative one at index ${negativeAt} and one from 2^63 up at index ${unsignedAt}`,
    );
  }
  return unsignedAt < 0 ? Element.BigInt64 : Element.BigUint64;
}

function checkDates(name: string, array: readonly unknown[]): Element {
  for (let at = 0; at < array.length; at++) {
    if (!isDate(array[at])) throw wrongElement(name, "a Date, like the first,", array, at);
  }
  return Element.Float64;
}

/** `numberColumn`, for an input that may hold any one kind of key. */
export function keyColumn(name: string, value: unknown): Column {
  const keys = value as Keys;
  const kind = checkArray(name, value);
  if (kind) {
    return holdsBigInts(kind)
      ? newColumn(name, keys, kind, ELEMENT_KINDS.indexOf(kind), 1, false)
      : inputColumn(name, keys, kind);
  }
  startReading(name);
  try {
    if (typeof keys[0] === "bigint")
      return newColumn(name, keys, "bigint", checkBigInts(name, keys as bigint[]), 1, false);
    if (isDate(keys[0])) return newColumn(name, keys, "Date", checkDates(name, keys as Date[]), 1, false);
  } finally {
    stopReading();
  }
  return numberColumn(name, value);
}

/** One key as a batch of one. It is checked first, so that no error speaks of an index. */
export function keysOf(name: string, key: Key): Keys {
  floatOf(name, key);
  return [key] as Keys;
}

/** A date as its ISO form, which does not depend on the time zone. */
export function showKey(key: unknown): unknown {
  return (key as Partial<Date>).toJSON?.() ?? key;
}
