import { HEADER_BYTES, LINE_BYTES } from "../core/protocol";

/** A table with more knots than this is too long for the cache. */
export const LONG_TABLE = 1 << 19;

/**
 * The header of an index. Algorithms extend it, within HEADER_BYTES. Fields that end in `At` are
 * offsets from the header, so an index can be copied anywhere.
 *
 * Knots always ascend. A target's rank is the number of knots that it has passed, and every answer
 * follows from the rank.
 */
@unmanaged
export class Index {
  algorithm: i32;
  bytes: u32;
  /** Entries in the caller's table. */
  length: i32;
  descending: bool;
}

/** @inline */
export function addressOf<T>(header: T): usize {
  return changetype<usize>(header);
}

/** @inline */
export function knotsOf(index: Index): usize {
  return addressOf(index) + <usize>HEADER_BYTES;
}

/** @inline */
export function f64At(array: usize, position: i32): f64 {
  return load<f64>(array + ((<usize>position) << 3));
}

/** @inline */
export function i32At(array: usize, position: i32): i32 {
  return load<i32>(array + ((<usize>position) << 2));
}

/** @inline */
export function setI32(array: usize, position: i32, value: i32): void {
  store<i32>(array + ((<usize>position) << 2), value);
}

/** @inline */
export function wholeLines(bytes: u32): u32 {
  return (bytes + LINE_BYTES - 1) & -LINE_BYTES;
}

/** Appends a part to the index, and returns its offset. */
export function append(index: Index, bytes: u32): u32 {
  const at = index.bytes;
  index.bytes = at + wholeLines(bytes);
  return at;
}

/** Sizes the index to its header and its knots. @inline */
export function keepKnotsAlone(index: Index): void {
  index.bytes = HEADER_BYTES + wholeLines(index.length << 3);
}
