// Inputs that may also hold 64-bit integers or dates.

import { Element } from "../../assembly/core/protocol.js";
import { Column, ELEMENT_KINDS, ONE_KEY, timeOf } from "./columns.js";
import { checkArray, holdNumbers, holdsBigInts, wrongElement } from "./numbers.js";
import { startReading, stopReading } from "./reentry.js";
import type { Key, Keys, Numbers } from "./types.js";

/** What an input may hold. Each takes what those before it do. */
export enum Accepts {
  Numbers,
  Dates,
  Keys,
}

export function isDate(value: unknown): value is Date {
  return !ArrayBuffer.isView(value) && hasTime(value);
}

function hasTime(value: unknown): boolean {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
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

/** The 64-bit type that holds a key, signed if both do. */
export function elementOfBigInt(name: string, key: bigint, where: string = ""): Element {
  if (BigInt.asIntN(64, key) === key) return Element.BigInt64;
  if (BigInt.asUintN(64, key) === key) return Element.BigUint64;
  throw new RangeError(`${name}: expected a bigint from -2^63 to 2^64 - 1${where}, got ${key}n`);
}

/** The 64-bit type that holds the whole array. */
function checkBigInts(name: string, array: readonly unknown[]): Element {
  let negativeAt = -1;
  let unsignedAt = -1;
  for (let at = 0; at < array.length; at++) {
    const key = array[at];
    if (typeof key !== "bigint") throw wrongElement(name, "a bigint, like the first,", array, at);
    if (BigInt.asIntN(64, key) !== key) {
      elementOfBigInt(name, key, ` at index ${at}`);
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

/** Takes a plain array if it holds dates or bigints, and tells whether it did. */
function holdPlainKeys(column: Column, keys: Keys, accepts: Accepts): boolean {
  const { name } = column;
  startReading(name);
  try {
    const first = keys[0];
    if (typeof first === "bigint" && accepts === Accepts.Keys)
      column.hold(keys, "bigint", checkBigInts(name, keys as bigint[]));
    else if (isDate(first)) column.hold(keys, "Date", checkDates(name, keys as Date[]));
    else return false;
    return true;
  } finally {
    stopReading();
  }
}

/** Takes an input, whose elements are all of one kind. */
export function holdInput(column: Column, value: unknown, accepts: Accepts): Column {
  const kind = checkArray(column.name, value);
  if (kind === undefined) {
    if (accepts !== Accepts.Numbers && holdPlainKeys(column, value as Keys, accepts)) return column;
  } else if (accepts === Accepts.Keys && holdsBigInts(kind))
    return column.hold(value as Keys, kind, ELEMENT_KINDS.indexOf(kind));
  return holdNumbers(column, value as Numbers, kind);
}

export function keyColumn(name: string, value: unknown, accepts: Accepts = Accepts.Keys): Column {
  return holdInput(new Column(name), value, accepts);
}

/** Takes a value if it is one key, which then serves every target. Tells whether it did. */
export function broadcastKey(column: Column, key: unknown): boolean {
  if (!isKey(key)) return false;
  const element = typeof key === "bigint" ? elementOfBigInt(column.name, key) : Element.Float64;
  column.hold([key] as Keys, ONE_KEY, element);
  return true;
}

/** A date as its ISO form, which does not depend on the time zone. */
export function showKey(key: unknown): unknown {
  return (key as Partial<Date>).toJSON?.() ?? key;
}
