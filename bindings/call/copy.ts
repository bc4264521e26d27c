// Copies part of a column to an array of its element. Positions and counts are in elements.

import { Element } from "../../assembly/core/protocol.js";
import { arrayClass, bufferOf, type Column, ONE_KEY, setArray, timeOf } from "../input/columns.js";
import { holdsBigInts } from "../input/numbers.js";

/** Up to this length, a plain array is copied sooner than a new view is made. */
const SHORT_COPY = 48;

function copyPlain(to: Float64Array, from: readonly number[], start: number, count: number): void {
  let at = 0;
  // Four at a time, the engine checks the two arrays a quarter as often.
  for (; at + 4 <= count; at += 4) {
    const first = start + at;
    const a = from[first];
    const b = from[first + 1];
    const c = from[first + 2];
    const d = from[first + 3];
    to[at] = a;
    to[at + 1] = b;
    to[at + 2] = c;
    to[at + 3] = d;
  }
  for (; at < count; at++) to[at] = from[start + at];
}

function copyAny(
  to: Float64Array,
  at: number,
  { array, kind, element, byteOffset, elementBytes }: Column,
  start: number,
  count: number,
): void {
  if (kind === ONE_KEY) {
    const key = array[0];
    to.fill((typeof key === "object" ? timeOf(key) : key) as number, at, at + count);
  } else if (kind === "number" && count <= SHORT_COPY) {
    for (let done = 0; done < count; done++) to[at + done] = array[start + done] as number;
  } else if (kind === "number") copyPlain(to.subarray(at), array as number[], start, count);
  else if (kind === "bigint" || kind === "Date" || (element === Element.Float64 && holdsBigInts(kind))) {
    const convert = kind === "Date" ? timeOf : kind === "bigint" ? BigInt : Number;
    for (let done = 0; done < count; done++) to[at + done] = convert(array[start + done] as bigint) as number;
  } else {
    // `subarray` would call the constructor of a subclass, which may take other arguments.
    setArray(
      to,
      new (arrayClass(kind))(bufferOf(array) as ArrayBuffer, byteOffset + start * elementBytes, count),
      at,
    );
  }
}

export function copyIn(to: Float64Array, at: number, from: Column, start: number, count: number): void {
  if (count === from.length && from.isVerbatim === true) setArray(to, from.array, at);
  else copyAny(to, at, from, start, count);
}
