// The keys of a single number or point. Its kernel is called as a batch's is, and returns the result.

import { Element, MAX_AXES, POINT_AT, POINT_BYTES, Slot } from "./protocol";

const TWO_TO_32: f64 = 4294967296;

enum Room {
  Slots = POINT_AT,
  Result = Slots + MAX_AXES * 8 * Slot.Count,
  End = Result + 32,
}
if (Room.End > POINT_AT + POINT_BYTES) ERROR("a single point overflows its room");

/** @inline */
function slotOf(scratch: usize, k: i32): usize {
  return scratch + Room.Slots + 8 * Slot.Count * k;
}

/** Whether key k is a float64: a number or a date. Otherwise it is a 64-bit integer. @inline */
export function isFloatKey(scratch: usize, k: i32): bool {
  return load<u64>(slotOf(scratch, k), 8 * Slot.Element) === 0;
}

/** Key k, where that is a float64. @inline */
export function floatKey(scratch: usize, k: i32): f64 {
  return load<f64>(slotOf(scratch, k));
}

/** @inline */
function elementOfKey(scratch: usize, k: i32): Element {
  return <Element>(<i32>load<f64>(slotOf(scratch, k), 8 * Slot.Element));
}

/** Any key is `highOfKey + lowOfKey`, exactly. Of a float64, this is all. @inline */
export function highOfKey(scratch: usize, k: i32): f64 {
  return isFloatKey(scratch, k) ? floatKey(scratch, k) : roundedInteger(scratch, k);
}

/** @inline */
export function lowOfKey(scratch: usize, k: i32): f64 {
  return isFloatKey(scratch, k) ? 0 : remainderOfInteger(scratch, k);
}

function roundedInteger(scratch: usize, k: i32): f64 {
  const bits = load<u64>(slotOf(scratch, k));
  return elementOfKey(scratch, k) === Element.BigInt64 ? <f64>(<i64>bits) : <f64>bits;
}

/** Rounding moves a key by at most 1,024, so its last 32 bits tell. */
function remainderOfInteger(scratch: usize, k: i32): f64 {
  const rounded = roundedInteger(scratch, k);
  const lastBits = rounded - floor(rounded / TWO_TO_32) * TWO_TO_32;
  return <f64>(load<i32>(slotOf(scratch, k)) - <i32>(<u32>lastBits));
}

/** Room for four float64. @inline */
export function resultOf(scratch: usize): usize {
  return scratch + Room.Result;
}
